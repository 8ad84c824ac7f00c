/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture's colour. It is kept about as finely as the dots, so it takes little memory. */
#ifndef ST7920CTL_TINT_H
#define ST7920CTL_TINT_H

#include "picture/picture.h"

/* Means are kept in such parts of a level, so that a hairline still counts in them. */
#define FINE 64

struct tint_axis {
	int first, count;	/* the pixels that can show */
	int step, cells;	/* so many pixels to a cell */
};

struct tint {
	struct tint_axis x, y;
	bool has_colour;
	int16_t (*cells)[2];	/* the means of blue and of red, each less the grey */
	uint16_t *cell_of;	/* for each column of pixels */
	int64_t (*row)[2];	/* each cell's sums over the row being read */
};

/* The tint of a picture whose size and orientation are set. picture_free() frees it. */
struct tint *tint_new(const struct picture *picture, const struct style *style);
void tint_clear(struct tint *tint);
void tint_free(struct tint *tint);

/* Each pixel is added once, in any order. @blue and @red are less the grey. */
static inline void tint_add(const struct tint *tint, int x, int blue, int red, int opacity)
{
	int64_t *sums = tint->row[tint->cell_of[x]];

	sums[0] += blue * opacity;
	sums[1] += red * opacity;
}

/* What was added since the last call belongs to row @y. Does nothing to NULL. */
void tint_end_row(struct tint *tint, int y);

/* The cells under a stretch of pixels, which need not be whole ones */
struct stretch {
	float from, to;
	int first, end;
};

struct stretch tint_stretch(const struct tint_axis *axis, float from, float to);
/* Leaves @blue and @red alone where no cell was kept. */
void tint_mean(const struct tint *tint, const struct stretch *across, const struct stretch *down,
	       int16_t *blue, int16_t *red);

#endif
