/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_CHECKS_H
#define ST7920CTL_CHECKS_H

#include "base/path.h"
#include "doctor/finding.h"

/* One device tree node for a panel, and what the kernel made of it. */
struct patient {
	struct path node;
	struct path device;	/* empty if there is none */
	bool on_spi;
};

/* The steps from the tree to the glass. Each returns whether the next makes sense. */
bool check_node(const struct patient *patient);
bool check_wiring(const struct patient *patient);
bool check_driver(const struct patient *patient);
void check_panel(const struct patient *patient);

void check_pins(enum verdict verdict);
void explain_missing_node(void);
void check_module(const char *module);

#endif
