/* SPDX-License-Identifier: GPL-2.0-only */
/* Text that the ROM cannot show, and so goes to GDRAM. */
#ifndef ST7920_DRAWN_H
#define ST7920_DRAWN_H

#include "chip/model.h"

/* Both have a byte for each column, with the leftmost dot in the top bit. */
struct st7920_drawn {
	u8 dots[ST7920_MAX_HEIGHT][ST7920_MAX_COLUMNS];
	u8 reversed[ST7920_MAX_ROWS][ST7920_MAX_COLUMNS];	/* for each scanline of the row */
};

#endif /* ST7920_DRAWN_H */
