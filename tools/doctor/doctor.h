/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_DOCTOR_H
#define ST7920CTL_DOCTOR_H

#include <stdio.h>

#include "panel/panel.h"

#define CORE_MODULE "/sys/module/st7920_core"

enum verdict { FINE, NOTE, PROBLEM };

void begin_finding(enum verdict verdict);
int problem_count(void);

#define NOTE_INDENT "  note     "
#define ADVICE_INDENT "           "

/* What is so, and under it what to do about it. */
#define finding(verdict, ...) (begin_finding(verdict), printf(__VA_ARGS__), putchar('\n'))
#define advice(...) (fputs(ADVICE_INDENT, stdout), printf(__VA_ARGS__), putchar('\n'))

/* One device tree node for a panel, and what the kernel made of it. */
struct patient {
	struct path node;
	struct path device;	/* empty if there is none */
	bool on_spi;
};

/* Prints its findings under a heading for each panel. Returns the number of problems. */
int examine_panels(void);

/* The steps from the tree to the glass. Each returns whether the next makes sense. */
bool check_node(const struct patient *patient);
bool check_wiring(const struct patient *patient);
bool check_driver(const struct patient *patient);
void check_panel(const struct patient *patient);

void explain_missing_node(void);
void check_module(const char *module);
void check_bus_health(const struct panel *panel);
void check_font_file(const char *attributes);
void check_sharing(struct panel *panel);

#endif
