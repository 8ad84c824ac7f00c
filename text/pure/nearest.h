/* SPDX-License-Identifier: GPL-2.0-only */
/* The ROM's nearest match for a character. */
#ifndef ST7920_NEAREST_H
#define ST7920_NEAREST_H

#include "rom.h"

#define ST7920_MATCH_COLUMNS	4

/**
 * struct st7920_match - characters of the ROM that stand for another
 * @chars: the characters, ending with 0. Only the first may be full-width.
 * @codes: their codes
 * @width: their columns
 * @paired: the first is full-width
 * @unknown: nothing is near, and this is a question mark
 */
struct st7920_match {
	unicode_t chars[ST7920_MATCH_COLUMNS + 1];
	u8 codes[ST7920_MATCH_COLUMNS];
	unsigned int width;
	bool paired;
	bool unknown;
};

struct st7920_match st7920_nearest(const struct st7920_rom *rom, unicode_t ch);

#endif /* ST7920_NEAREST_H */
