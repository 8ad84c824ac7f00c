/* SPDX-License-Identifier: GPL-2.0-only */
/* What a person would see on an emulated panel. */
#ifndef SUPPORT_GLASS_H
#define SUPPORT_GLASS_H

#include "rig/emu/chip.h"

struct glass {
	unsigned int width, height;
	bool dots[64][256];
};

void glass_render(struct glass *glass, const struct emu_chip *chip, bool blink_phase);
const char *glass_objection(const struct emu_chip *chip);
bool glass_read_pbm(struct glass *glass, FILE *file);
void glass_write_pbm(const struct glass *glass, FILE *file);
void glass_print_difference(const struct glass *seen, const struct glass *wanted);

static inline bool glass_equal(const struct glass *a, const struct glass *b)
{
	return !memcmp(a, b, sizeof(*a));
}

#endif /* SUPPORT_GLASS_H */
