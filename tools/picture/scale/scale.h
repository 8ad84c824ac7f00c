/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a picture goes among the dots, and at what size. */
#ifndef ST7920CTL_SCALE_H
#define ST7920CTL_SCALE_H

#include "picture/view.h"

struct axis {
	int64_t pixels, dots;	/* so many pixels become so many dots */
	int64_t pixel, dot;	/* this pixel and this dot start at the same place */
	int begin, end;		/* the dots that the picture covers */
};

struct layout {
	struct axis x, y;
	bool by_modules;
	bool lossless;		/* nothing in the picture is thinner than a module */
};

/* Centres @size pixels among @room dots, so that the pixel @anchor starts on a dot. */
struct axis axis_centred(int size, int room, int64_t pixels, int64_t dots, int anchor);

struct layout layout_to_fit(const struct view *view, const struct style *style);
/* Each pixel becomes a square of dots. For a picture that is no larger than the result. */
struct layout layout_by_pixels(const struct view *view, const struct style *style);

/* What a dot covers of the picture, in units of which a pixel has axis->dots. */
struct span {
	int64_t from, to;
	int first, last;		/* pixels */
	int64_t pixel, head, tail;	/* a whole one; what it lacks of the first and the last */
};

/* One for each dot that the picture covers. The caller frees them. */
struct span *spans_of(const struct axis *axis, int size);
/* Both give a row of @count dots, in @parts of a level. */
void mean_greys(const struct view *view, const struct span *columns, int count,
		const struct span *down, int parts, int64_t *means);
void mean_opacities(const struct view *view, const struct span *columns, int count,
		    const struct span *down, int parts, int64_t *means);

/* An opaque picture in which each dot is the mean of the pixels under it. */
struct picture scale(const struct view *view, const struct layout *layout,
		     const struct style *style);

#endif
