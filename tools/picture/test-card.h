/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_TEST_CARD_H
#define ST7920CTL_TEST_CARD_H

#include "picture/picture.h"

struct picture draw_card(int width, int height);

#endif
