/* SPDX-License-Identifier: GPL-2.0-only */
/* The areas of a graphic that have one colour, or a smooth gradient. */
#ifndef ST7920CTL_AREAS_H
#define ST7920CTL_AREAS_H

#include "picture/graphic/ground.h"

/* Paper is the ground, and any panel of the ground's tone that has ink on it. */
enum cover { DETAIL, FILL, PAPER };

/* For each dot of a sheet */
struct areas {
	bool has_panels;
	uint8_t *cover;
	int *paper;		/* the nearest dot of paper, or -1 if fills bar the way */
};

struct areas areas_find(const struct sheet *sheet, const struct ground *ground);
void areas_free(struct areas *areas);

#endif
