/* SPDX-License-Identifier: GPL-2.0-only */
/* What a graphic is drawn on. */
#ifndef ST7920CTL_GROUND_H
#define ST7920CTL_GROUND_H

#include "picture/graphic/sheet.h"

/* A colour that is this far from the ground is ink. */
#define STANDS_OUT (32 * FINE)

struct ground {
	bool known;
	struct colour colour;
	uint8_t tone;		/* BLACK or WHITE; ink has the other */
};

/* The colour that surrounds the rest. That of @before stays while it is still there. */
struct colour ground_elect(const struct sheet *sheet, const struct ground *before);
/* Brings @ground up to date. Returns the percentage of dots that have it. */
int ground_find(const struct sheet *sheet, struct ground *ground);

#endif
