/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_FONT_H
#define ST7920CTL_FONT_H

#include <linux/kd.h>

#include "base/util.h"

/* The kernel's limits for KD_FONT_OP_SET, which also pads every glyph to 32 rows. */
#define FONT_MAX_SIDE 32
#define FONT_MAX_GLYPHS 512
#define FONT_MAX_CHARACTERS 8192

/* Holds no pointers, so that it can be kept in a file as it is. */
struct font {
	unsigned int width, height, glyph_count, character_count;
	uint8_t glyphs[FONT_MAX_GLYPHS * FONT_MAX_SIDE * FONT_MAX_SIDE / 8];
	struct unipair characters[FONT_MAX_CHARACTERS];
};

bool font_is_file(const char *name);
/* Takes a name such as "4x6", or a PSF file. Ends the program with a message if it fails. */
void font_load(struct font *font, const char *name);

#endif
