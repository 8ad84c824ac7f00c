/* SPDX-License-Identifier: GPL-2.0-only */
/* The font file, read a glyph at a time. Documentation/text.md gives its format. */
#ifndef ST7920_FONT_H
#define ST7920_FONT_H

#include <linux/nls.h>
#include <linux/types.h>

#include "../../core/chip/isa.h"

#define ST7920_FONT_FILE	"st7920fb-font.bin"
/* ASCII, a different character in each column of the largest panel, and some to spare */
#define ST7920_CACHED_GLYPHS	288
#define ST7920_RECORDS_A_READ	32

enum st7920_font_fault {
	ST7920_FONT_OK,
	ST7920_FONT_INTERRUPTED,	/* no fault of the file's */
	ST7920_FONT_MISSING,
	ST7920_FONT_UNREADABLE,
	ST7920_FONT_FOREIGN,
	ST7920_FONT_SHORT,
	ST7920_FONT_DAMAGED,
};

struct st7920_font_record {
	__be16 lines[ST7920_CELL];
	u8 columns;
	u8 is_mark;
	u8 unused[2];
	__le32 checksum;
};

struct st7920_glyph {
	u16 lines[ST7920_CELL];
	u32 code:21;
	u32 columns:2;	/* 0 if the file lacks it */
	u32 is_mark:1;
	u32 shown:2;	/* bit 0 in this picture of the text, bit 1 in the one before */
};

/**
 * struct st7920_font - the file, and the glyphs last read from it
 * @read: returns the bytes that it could read, or an errno
 * @context: for @read
 * @fault: once set, no glyph is given out
 * @checked: both ends of the file have been seen
 * @victim: where the search for room in @cache goes on
 * @cache: glyphs in no order; a code of 0 marks a free place
 * @buffer: for @read
 */
struct st7920_font {
	int (*read)(void *context, void *buffer, size_t size, size_t offset);
	void *context;
	enum st7920_font_fault fault;
	bool checked;
	unsigned int victim;
	struct st7920_glyph cache[ST7920_CACHED_GLYPHS];
	struct st7920_font_record buffer[ST7920_RECORDS_A_READ];
};

void st7920_font_forget(struct st7920_font *font);
void st7920_font_load_ascii(struct st7920_font *font);
void st7920_font_next_picture(struct st7920_font *font);
const struct st7920_glyph *st7920_font_get(struct st7920_font *font, unicode_t ch, bool to_show);

#endif /* ST7920_FONT_H */
