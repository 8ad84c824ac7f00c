/* SPDX-License-Identifier: GPL-2.0-only */
/* What goes behind a graphic's transparent parts. */
#ifndef ST7920CTL_BACKDROP_H
#define ST7920CTL_BACKDROP_H

#include "picture/graphic/sheet.h"

struct backdrop {
	bool is_ground;		/* the graphic has a ground of its own, which goes on behind it */
	uint8_t tone;
	bool hides_outline;	/* so opacity has to count as a colour */
};

/* For both, the sheet was made on the tone @behind. */
struct backdrop backdrop_choose(const struct sheet *sheet, uint8_t behind, bool keep_tone);
void backdrop_apply(struct sheet *sheet, uint8_t behind, const struct backdrop *backdrop);

#endif
