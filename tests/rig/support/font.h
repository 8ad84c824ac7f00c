/* SPDX-License-Identifier: GPL-2.0-only */
/* The font file, read as Documentation/text.md describes it. */
#ifndef SUPPORT_FONT_H
#define SUPPORT_FONT_H

#include <linux/types.h>

#define FONT_RECORDS	(0x11000 + 2)

struct font_record {
	u8 lines[16][2];
	u8 columns;
	u8 is_mark;
	u8 unused[2];
	u8 checksum[4];
};

/* All FONT_RECORDS of them, in a copy that this process may damage */
struct font_record *font_file(void);
struct font_record *font_record(unicode_t ch);
/* UTF-8 that no ROM has: so many syllables, from the @first. It lasts until the next call. */
const char *hangul(unsigned int first, unsigned int count);

#endif /* SUPPORT_FONT_H */
