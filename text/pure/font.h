/* SPDX-License-Identifier: GPL-2.0-only */
/* The font file, read a glyph at a time. Documentation/text.md gives its format. */
#ifndef ST7920_FONT_H
#define ST7920_FONT_H

#include <linux/nls.h>
#include <linux/types.h>

#include "../../core/chip/isa.h"

#define ST7920_FONT_FILE	"st7920fb-font.bin"
#define ST7920_RECORDS_A_READ	32
/* ASCII, a different character in each column of the largest panel, and some to spare */
#define ST7920_CACHED_GLYPHS	288
/* The same for all that a grid can hold, in or out of view. That is 64 KiB. */
#define ST7920_MOST_GLYPHS	1820

enum st7920_font_fault {
	ST7920_FONT_OK,
	/* These two may be temporary. */
	ST7920_FONT_MISSING,
	ST7920_FONT_UNREADABLE,

	ST7920_FONT_FOREIGN,
	ST7920_FONT_SHORT,
	ST7920_FONT_DAMAGED,
};

struct st7920_font_record {
	__be16 scanlines[ST7920_CELL];
	u8 columns;
	u8 is_mark;
	u8 unused[2];
	__le32 checksum;
};

struct st7920_glyph {
	u16 scanlines[ST7920_CELL];
	u32 code:21;
	u32 columns:2;	/* 0 if the file lacks it */
	u32 is_mark:1;
	u32 wanted:1;	/* only while room is made */
};

/**
 * struct st7920_font_ops - what a font needs from its owner
 * @read: returns the bytes that it could read, or an errno
 * @name_wanted: calls st7920_font_want() for each character of the text
 * @enlarge: returns room for ST7920_MOST_GLYPHS, or NULL. It succeeds at most once.
 */
struct st7920_font_ops {
	int (*read)(void *context, void *buffer, size_t size, size_t offset);
	void (*name_wanted)(void *context);
	struct st7920_glyph *(*enlarge)(void *context);
};

/**
 * struct st7920_font - the file, and the glyphs that have been read from it
 * @ops: the owner's
 * @context: for @ops
 * @fault: once set, the file is not read
 * @checked: both ends of the file have been seen
 * @has_ascii: all of it is among @glyphs
 * @glyphs: in the order of their codes. Those of the text and of ASCII are never dropped.
 * @count: how many there are
 * @capacity: how many there is room for
 * @first_room: where @glyphs are, unless the text has outgrown it
 * @buffer: for reading
 */
struct st7920_font {
	const struct st7920_font_ops *ops;
	void *context;
	enum st7920_font_fault fault;
	bool checked;
	bool has_ascii;
	struct st7920_glyph *glyphs;
	unsigned int count;
	unsigned int capacity;
	struct st7920_glyph first_room[ST7920_CACHED_GLYPHS];
	struct st7920_font_record buffer[ST7920_RECORDS_A_READ];
};

/* A temporary fault keeps the glyphs that have been read, so that no row moves. */
static inline bool st7920_font_is_usable(const struct st7920_font *font)
{
	return !font->fault || font->count;
}

/* The file was read, and is not as it should be. */
static inline bool st7920_font_is_bad(const struct st7920_font *font)
{
	return font->fault >= ST7920_FONT_FOREIGN;
}

void st7920_font_init(struct st7920_font *font, const struct st7920_font_ops *ops, void *context);
void st7920_font_forget(struct st7920_font *font);
void st7920_font_try_again(struct st7920_font *font);
void st7920_font_load_ascii(struct st7920_font *font);
void st7920_font_want(struct st7920_font *font, unicode_t ch);
const struct st7920_glyph *st7920_font_get(struct st7920_font *font, unicode_t ch);

#endif /* ST7920_FONT_H */
