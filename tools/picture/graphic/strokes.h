/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_STROKES_H
#define ST7920CTL_STROKES_H

#include <stdint.h>

enum mark {
	BLANK,
	INK,
	LINK,	/* weak beside its neighbours: ink if a line would break without it */
	TRACE,	/* too faint to start a line, but enough to carry one on */
	PARTING,	/* blank, to keep two fills apart */
};

/* Leaves only BLANK and INK. */
void strokes_settle(uint8_t *marks, int width, int height);
/* Fills are blurred at their rims, so a parting stops short. This carries it through. */
void strokes_finish_partings(uint8_t *marks, int width, int height);

#endif
