/* SPDX-License-Identifier: GPL-2.0-only */
/* From flat-coloured art to dots: solid ink on a clean ground. */
#ifndef ST7920CTL_GRAPHIC_H
#define ST7920CTL_GRAPHIC_H

#include "picture/graphic/backdrop.h"
#include "picture/graphic/ground.h"
#include "picture/scale/photo.h"

/* From the first frame that has ink, so that the others agree with it. */
struct graphic {
	bool chosen;
	struct backdrop backdrop;
	bool smooth;		/* it is enlarged by interpolation */
	struct layout layout;
	struct ground ground;
};

enum finding { HAS_INK, HAS_NO_INK, HAS_NO_GROUND };

/* Tiny pixel art has no pixel to spare for parting its colours, but dots enough to shade them. */
bool is_sprite(const struct picture *picture, const struct photo *photo, const struct style *style);
enum finding graphic_draw(struct graphic *graphic, const struct picture *picture,
			  const struct photo *photo, const struct style *style,
			  struct picture *dots);
/* Whether @cut, a picture of the same frame, lacks a line or a shape that @drawn has. */
bool graphic_shows_more(const struct layout *layout, const struct picture *drawn,
			const struct picture *cut);

#endif
