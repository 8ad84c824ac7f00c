/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_STATUS_LETTERING_H
#define ST7920CTL_STATUS_LETTERING_H

#include "picture/font.h"
#include "picture/picture.h"

#define FONT_SIZES 3

/* The console's fonts, the largest first. Ends the program if they are not installed. */
const struct font *font_of_size(int index);

/* Both flip dots, so that text shows on a filled box too, and stop at the picture's edge. */
void flip_box(struct picture *picture, int left, int top, int width, int height);
/* At most @count characters, of Latin-1. */
void flip_text(struct picture *picture, const struct font *font, int left, int top,
	       const char *text, int count);

#endif
