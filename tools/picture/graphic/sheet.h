/* SPDX-License-Identifier: GPL-2.0-only */
/* A graphic in colour, averaged to the size of the dots. */
#ifndef ST7920CTL_SHEET_H
#define ST7920CTL_SHEET_H

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "picture/scale/scale.h"
#include "picture/tint.h"

/* In FINE parts of a level. Blue and red are less the grey. */
struct colour {
	int16_t grey, blue, red, opacity;
};

struct sheet {
	int width, height;
	int left, top;		/* its first pixel, where the layout enlarges */
	struct colour *colours;
	int faintest_line;	/* what a line of one pixel must add to a dot, to count */
	bool enlarged;
	bool shaded;		/* an icon, whose gradients are light and shade */
};

/* Where the layout enlarges, it has a colour for each pixel, until sheet_enlarge(). */
struct sheet sheet_new(const struct picture *picture, const struct view *view,
		       const struct layout *layout);
void sheet_enlarge(struct sheet *sheet, const struct layout *layout);
/* Puts @drawn, which has the sheet's size, in its place among @dots. */
void sheet_place(const struct sheet *sheet, const struct layout *layout,
		 const struct picture *drawn, struct picture *dots);

/* A mix of two colours is as far from each as its shares say. */
static inline int distance(const struct colour *a, const struct colour *b)
{
	int grey = abs(a->grey - b->grey), red = abs(a->red - b->red);
	int blue = abs(a->blue - b->blue), opacity = abs(a->opacity - b->opacity);

	return MAX(MAX(grey, red * 3 / 4), MAX(blue, opacity) / 2);
}

/* Most neighbours are the very same, which is quickly seen. */
static inline bool within(const struct colour *a, const struct colour *b, int reach)
{
	return !memcmp(a, b, sizeof(*a)) || distance(a, b) <= reach;
}

#endif
