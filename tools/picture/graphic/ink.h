/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_INK_H
#define ST7920CTL_INK_H

#include "picture/graphic/ground.h"

/* A picture of the sheet's size, in BLACK and WHITE. */
struct picture ink_draw(const struct sheet *sheet, const struct ground *ground);

#endif
