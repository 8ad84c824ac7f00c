// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lines that fit their row only without the columns that the ROM would add.
 *
 * The ROM needs a space before a wide character on an odd column, and has some signs only
 * in two columns. A squeezed line goes without both, and its wide characters are drawn.
 */

#include <linux/math.h>
#include <linux/minmax.h>

#include "squeeze.h"

/* Where @c ends if the one before it ends at @column, however far past the row that is */
static unsigned int advance(unsigned int column, struct st7920_char c, bool in_cjk, bool squeezed,
			    unsigned int columns)
{
	if (c.code == '\t' && column < columns)
		return min(roundup(column + 1, ST7920_TAB_STOP), columns);

	c.squeezed = squeezed;
	if (st7920_is_paired(c, in_cjk))
		column += column % 2;
	return column + (st7920_is_widened(c, in_cjk) ? 2 : c.width);
}

static bool is_in_line(const struct st7920_sheet *sheet, unsigned int index)
{
	return index < sheet->count && sheet->chars[index].code != '\n';
}

static void set_squeezed(struct st7920_sheet *sheet, unsigned int start, bool squeezed)
{
	bool changed = false;
	unsigned int i;

	for (i = start; is_in_line(sheet, i); i++) {
		changed |= sheet->chars[i].squeezed != squeezed;
		sheet->chars[i].squeezed = squeezed;
	}
	if (changed)
		st7920_sheet_forget_places(sheet, start);
}

/* For the line at @start. With @keep it is squeezed even if it need not be. */
static void decide(struct st7920_sheet *sheet, unsigned int start, unsigned int columns, bool keep)
{
	bool in_cjk = st7920_sheet_place(sheet, start).in_cjk;
	bool was_squeezed = false, fits = true, needed = keep;
	unsigned int typed = 0, padded = 0, i;

	for (i = start; fits && is_in_line(sheet, i); i++) {
		struct st7920_char c = sheet->chars[i];

		was_squeezed |= c.squeezed;
		typed = advance(typed, c, in_cjk, true, columns);
		padded = advance(padded, c, in_cjk, false, columns);

		/* Spaces at the end need room only where they would wrap. */
		if (!st7920_is_blank(&c) || sheet->columns == columns) {
			fits = typed <= columns;
			needed |= padded > columns;
		}
	}
	if (was_squeezed || (fits && needed))
		set_squeezed(sheet, start, fits && needed);
}

/* The index of the line that starts in the pen's row, or -1 */
static int line_at_pen(const struct st7920_sheet *sheet)
{
	struct st7920_place first = st7920_sheet_find(sheet, sheet->pen.row, 0);

	if (!first.width || (first.index && is_in_line(sheet, first.index - 1)))
		return -1;
	return first.index;
}

static struct st7920_place row_end(const struct st7920_sheet *sheet)
{
	return st7920_sheet_find(sheet, sheet->pen.row, ST7920_ROW_END);
}

/* Most text is simply added to a row that has room, and needs nothing else from this file. */
bool st7920_squeeze_is_needless(const struct st7920_sheet *sheet, struct st7920_char c,
				unsigned int columns)
{
	return !c.width ||
	       (sheet->appending && c.cjk <= sheet->in_cjk &&
		!sheet->chars[sheet->count - 1].squeezed &&
		advance(sheet->pen.column, c, sheet->in_cjk, false, columns) <= columns);
}

static bool fits_as_typed(const struct st7920_sheet *sheet, unsigned int start,
			  struct st7920_char c)
{
	struct st7920_place pen = st7920_sheet_find(sheet, sheet->pen.row, sheet->pen.column);
	unsigned int typed = 0, i;

	for (i = start; i < pen.index; i++)
		typed = advance(typed, sheet->chars[i], false, true, sheet->columns);
	typed += sheet->pen.column - pen.from.column;
	return advance(typed, c, false, true, sheet->columns) <= sheet->columns;
}

/* Makes the pen's row a line of its own, if @c need not wrap then. */
void st7920_squeeze_detach_row(struct st7920_sheet *sheet, struct st7920_char c)
{
	if (fits_as_typed(sheet, st7920_sheet_find(sheet, sheet->pen.row, 0).index, c))
		st7920_sheet_break_line(sheet, sheet->pen.row);
}

/**
 * st7920_squeeze_make_way() - prepare a sheet that wraps for a character
 * @sheet: the sheet
 * @c: the character
 * @lifted: receives a squeezed line that @c makes too long
 * @room: of @lifted
 *
 * If @c would wrap, though its line fits as typed, the line is squeezed.
 *
 * Return: how many characters were lifted. They are to be put again before @c, so that
 * they wrap over the next row as if they had never been squeezed.
 */
unsigned int st7920_squeeze_make_way(struct st7920_sheet *sheet, struct st7920_char c,
				     struct st7920_char *lifted, unsigned int room)
{
	unsigned int row = sheet->pen.row, count, i;
	int start = line_at_pen(sheet);
	bool fits;

	if (start < 0)
		return 0;

	c.squeezed = sheet->chars[start].squeezed;
	if (st7920_sheet_row_for(sheet, c) == row)
		return 0;

	fits = fits_as_typed(sheet, start, c);
	if (!fits && !c.squeezed)
		return 0;

	count = st7920_sheet_end_at_pen(sheet) - start;
	if (fits) {
		set_squeezed(sheet, start, true);
		st7920_sheet_move(sheet, row, row_end(sheet).from.column);
		return 0;
	}

	count = min(count, room);
	for (i = 0; i < count; i++) {
		lifted[i] = sheet->chars[start + i];
		lifted[i].squeezed = false;
	}
	st7920_sheet_erase(sheet, row, 0);
	st7920_sheet_move(sheet, row, 0);
	return count;
}

/* Returns @c, squeezed if the pen's line is. */
struct st7920_char st7920_squeeze_as_line(const struct st7920_sheet *sheet, struct st7920_char c)
{
	int start = line_at_pen(sheet);

	c.squeezed = start >= 0 && sheet->chars[start].squeezed;
	return c;
}

/* As st7920_sheet_put(), and then the line is squeezed or not, as it needs. */
void st7920_squeeze_put(struct st7920_sheet *sheet, struct st7920_char c, unsigned int columns)
{
	bool wraps = sheet->columns == columns;
	int start = wraps ? line_at_pen(sheet) : 0;
	unsigned int next;

	/* A line that has wrapped stays so, or the rows below would move. */
	if (start < 0 || (wraps && row_end(sheet).width)) {
		st7920_sheet_put(sheet, c);
		return;
	}

	c.squeezed = sheet->count && sheet->chars[start].squeezed;
	wraps = wraps && st7920_sheet_row_for(sheet, c) != sheet->pen.row;
	next = st7920_sheet_put(sheet, c);
	if (wraps)
		return;

	/* What is yet to be written over must stay where the writer has seen it. */
	decide(sheet, start, columns, c.squeezed && is_in_line(sheet, next));
	st7920_sheet_resume(sheet, next);
}

/* After the pen's row has lost its end. The pen stays as far past what is left. */
void st7920_squeeze_erased(struct st7920_sheet *sheet, unsigned int columns)
{
	struct st7920_place end = row_end(sheet);
	int start = line_at_pen(sheet);
	unsigned int column;

	if (start < 0 || end.width || end.from.column > sheet->pen.column)
		return;

	decide(sheet, start, columns, false);
	column = row_end(sheet).from.column + sheet->pen.column - end.from.column;
	st7920_sheet_move(sheet, sheet->pen.row, min(column, sheet->columns));
}

/* After the characters have been given other widths. The pen is the caller's to put right. */
void st7920_squeeze_all(struct st7920_sheet *sheet, unsigned int columns)
{
	unsigned int i;

	for (i = 0; i < sheet->count; i++)
		sheet->chars[i].squeezed = false;
	st7920_sheet_forget_places(sheet, 0);

	for (i = 0; i < sheet->count; i++)
		if (!i || !is_in_line(sheet, i - 1))
			decide(sheet, i, columns, false);
}
