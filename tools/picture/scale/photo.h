/* SPDX-License-Identifier: GPL-2.0-only */
/* From a picture to dots by its greys alone: dithered, or cut if it has two clear tones. */
#ifndef ST7920CTL_PHOTO_H
#define ST7920CTL_PHOTO_H

#include "picture/scale/modules.h"

struct photo {
	/* From the first frame, so that the others do not jump about. */
	bool chosen;
	uint8_t background;
	struct layout layout;
	struct layout code;	/* if by_modules: suits a code that has a caption */

	/* Of the latest frame */
	struct view view;
	struct tones tones;
};

/* Comes first for each frame. The picture must last until the frame is drawn. */
void photo_look_at(struct photo *photo, const struct picture *picture, const struct style *style);
bool photo_has_two_tones(const struct photo *photo, const struct style *style);
/* Returns whether the picture was cut, and not dithered. */
bool photo_draw(const struct photo *photo, const struct style *style, struct picture *dots);

#endif
