/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_MODULES_H
#define ST7920CTL_MODULES_H

#include "picture/scale/scale.h"

/*
 * Gives each module a whole square of dots. Sets @whole if all of the picture lies on one grid,
 * and @code if a QR or bar code does, whatever is beside it.
 */
void find_modules(const struct view *view, const struct tones *tones, const struct style *style,
		  struct layout *whole, struct layout *code);

#endif
