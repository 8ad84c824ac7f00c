/* SPDX-License-Identifier: GPL-2.0-only */
/* Characters in rows, and a pen that writes over them. */
#ifndef ST7920_SHEET_H
#define ST7920_SHEET_H

#include <linux/limits.h>
#include <linux/types.h>

#define ST7920_MAX_MARKS	3
#define ST7920_TAB_STOP		4U
#define ST7920_ROW_END		UINT_MAX
/* The code of a column that the pen has jumped over */
#define ST7920_GAP		0

/**
 * struct st7920_char - a character, and how much room it takes
 * @code: a printable code point, a tab, a line feed or ST7920_GAP
 * @width: its columns; 0 for a mark on the character before it
 * @paired: it starts on an even column
 * @rom_wide: in a line with a CJK character, it is paired and takes two columns
 * @cjk: it makes its line such a line
 * @missing: it shows as a question mark
 * @from_rom: the font had nothing for it, so the ROM's nearest match shows
 * @reversed: it shows inverted
 * @squeezed: its line has no room for padding or wide signs; see squeeze.c
 * @needs_rom: it cannot be drawn, so it is paired even there
 */
struct st7920_char {
	u32 code:21;
	u32 width:3;
	u32 paired:1;
	u32 rom_wide:1;
	u32 cjk:1;
	u32 missing:1;
	u32 from_rom:1;
	u32 reversed:1;
	u32 squeezed:1;
	u32 needs_rom:1;
};

struct st7920_spot {
	unsigned int row, column;
};

/**
 * struct st7920_place - where a character falls
 * @index: which character; the sheet's count stands for its end
 * @from: where the one before it ended
 * @at: where it starts, after any wrap or padding
 * @width: its columns there
 * @paired: it needs an even column there
 * @in_cjk: its line has a CJK character
 */
struct st7920_place {
	unsigned int index;
	struct st7920_spot from, at;
	unsigned int width;
	bool paired;
	bool in_cjk;
};

/* Any closer, and a panel's text would not fit in 8 KiB. */
#define ST7920_LANDMARK_CHARS		12
#define ST7920_LANDMARKS(capacity)	((capacity) / ST7920_LANDMARK_CHARS + 1)

/* A cached place: its @from and @in_cjk. A sheet's known landmarks come before the rest. */
struct st7920_landmark {
	u32 row:15;
	u32 column:15;
	u32 in_cjk:1;
	u32 known:1;
};

/**
 * struct st7920_sheet - lines of characters, which wrap into rows
 * @chars: the characters, with a line feed after each line
 * @landmarks: one every ST7920_LANDMARK_CHARS; a cache, which readers fill too
 * @count: how many characters there are
 * @capacity: how many there is room for
 * @columns: the width of a row
 * @pen: where the next character goes; past a full row until one comes
 * @appending: the pen is known to be just after the last character
 * @in_cjk: with @appending, the last line has a CJK character
 * @overflowed: something visible was dropped for lack of room
 *
 * A character's place follows from those before it, so a new font, or a CJK character
 * late in a line, moves everything that it should. It is worked out from the last
 * landmark, so only an edit that moves a whole line costs more in a long one.
 */
struct st7920_sheet {
	struct st7920_char *chars;
	struct st7920_landmark *landmarks;
	unsigned int count;
	unsigned int capacity;
	unsigned int columns;
	struct st7920_spot pen;
	bool appending;
	bool in_cjk;
	bool overflowed;
};

static inline bool st7920_is_blank(const struct st7920_char *c)
{
	return c->code <= ' ';
}

static inline bool st7920_is_widened(struct st7920_char c, bool in_cjk)
{
	return c.rom_wide && in_cjk && !c.squeezed;
}

static inline bool st7920_is_paired(struct st7920_char c, bool in_cjk)
{
	return (c.paired && (!c.squeezed || c.needs_rom)) || st7920_is_widened(c, in_cjk);
}

struct st7920_place st7920_sheet_first(const struct st7920_sheet *sheet);
void st7920_sheet_next(const struct st7920_sheet *sheet, struct st7920_place *place);
struct st7920_place st7920_sheet_place(const struct st7920_sheet *sheet, unsigned int index);
struct st7920_place st7920_sheet_find(const struct st7920_sheet *sheet, unsigned int row,
				      unsigned int column);
struct st7920_spot st7920_sheet_extent(const struct st7920_sheet *sheet);
unsigned int st7920_sheet_marks(const struct st7920_sheet *sheet, unsigned int index);
bool st7920_sheet_wraps(const struct st7920_sheet *sheet, unsigned int row);
int st7920_sheet_pen_index(const struct st7920_sheet *sheet);
unsigned int st7920_sheet_row_for(const struct st7920_sheet *sheet, struct st7920_char c);

void st7920_sheet_move(struct st7920_sheet *sheet, unsigned int row, unsigned int column);
void st7920_sheet_back(struct st7920_sheet *sheet);
void st7920_sheet_resume(struct st7920_sheet *sheet, unsigned int index);
unsigned int st7920_sheet_put(struct st7920_sheet *sheet, struct st7920_char c);
unsigned int st7920_sheet_end_at_pen(struct st7920_sheet *sheet);
void st7920_sheet_end_line(struct st7920_sheet *sheet);
void st7920_sheet_break_line(struct st7920_sheet *sheet, unsigned int row);
void st7920_sheet_erase(struct st7920_sheet *sheet, unsigned int row, unsigned int column);
void st7920_sheet_truncate(struct st7920_sheet *sheet, unsigned int row, unsigned int column);
void st7920_sheet_scroll(struct st7920_sheet *sheet);
void st7920_sheet_clear(struct st7920_sheet *sheet);
void st7920_sheet_forget_places(struct st7920_sheet *sheet, unsigned int start);

#endif /* ST7920_SHEET_H */
