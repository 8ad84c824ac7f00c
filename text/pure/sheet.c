// SPDX-License-Identifier: GPL-2.0-only
/* Characters in rows, and a pen that writes over them. */

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "sheet.h"

#define TAB_STOP	4U
#define ROW_END		UINT_MAX

static const struct st7920_char gap = { .code = ST7920_GAP, .width = 1 };
static const struct st7920_char line_feed = { .code = '\n', .width = 1 };

static bool is_line_feed(const struct st7920_sheet *sheet, unsigned int index)
{
	return index < sheet->count && sheet->chars[index].code == '\n';
}

static bool starts_line(const struct st7920_sheet *sheet, unsigned int index)
{
	return !index || is_line_feed(sheet, index - 1);
}

static bool line_has_cjk(const struct st7920_sheet *sheet, unsigned int index)
{
	for (; index < sheet->count && !is_line_feed(sheet, index); index++)
		if (sheet->chars[index].cjk)
			return true;
	return false;
}

/* Completes a place that has @from and @in_cjk. */
static void fit(const struct st7920_sheet *sheet, struct st7920_place *place, struct st7920_char c)
{
	bool widened = c.rom_wide && place->in_cjk;
	struct st7920_spot *at = &place->at;

	*at = place->from;
	place->paired = c.paired || widened;
	place->width = widened ? 2 : c.width;
	if (c.code == '\n')
		place->width = 0;
	if (!place->width)
		return;

	place->width = min(place->width, sheet->columns);
	if (place->paired)
		at->column += at->column % 2;
	if (at->column + place->width > sheet->columns)
		*at = (struct st7920_spot) { at->row + 1, 0 };
	if (c.code == '\t')
		place->width = min(TAB_STOP - at->column % TAB_STOP, sheet->columns - at->column);
}

static void settle(const struct st7920_sheet *sheet, struct st7920_place *place)
{
	if (starts_line(sheet, place->index))
		place->in_cjk = line_has_cjk(sheet, place->index);
	fit(sheet, place, place->index < sheet->count ? sheet->chars[place->index] : line_feed);
}

static struct st7920_spot end_of(const struct st7920_place *place)
{
	return (struct st7920_spot) { place->at.row, place->at.column + place->width };
}

struct st7920_place st7920_sheet_first(const struct st7920_sheet *sheet)
{
	struct st7920_place place = {};

	settle(sheet, &place);
	return place;
}

void st7920_sheet_next(const struct st7920_sheet *sheet, struct st7920_place *place)
{
	place->from = end_of(place);
	if (is_line_feed(sheet, place->index++))
		place->from = (struct st7920_spot) { place->at.row + 1, 0 };
	settle(sheet, place);
}

struct st7920_place st7920_sheet_place(const struct st7920_sheet *sheet, unsigned int index)
{
	struct st7920_place place = st7920_sheet_first(sheet);

	while (place.index < min(index, sheet->count))
		st7920_sheet_next(sheet, &place);
	return place;
}

/* The first character that is not wholly before a spot, or the line feed that ends its row */
struct st7920_place st7920_sheet_find(const struct st7920_sheet *sheet, unsigned int row,
				      unsigned int column)
{
	struct st7920_place place = st7920_sheet_first(sheet);

	while (place.index < sheet->count && place.at.row <= row) {
		if (place.at.row == row &&
		    (is_line_feed(sheet, place.index) || end_of(&place).column > column))
			break;
		st7920_sheet_next(sheet, &place);
	}
	return place;
}

/* Where the last visible character ends */
struct st7920_spot st7920_sheet_extent(const struct st7920_sheet *sheet)
{
	unsigned int count = sheet->count;

	while (count && st7920_is_blank(&sheet->chars[count - 1]))
		count--;
	return st7920_sheet_place(sheet, count).from;
}

/* How many marks follow a character */
unsigned int st7920_sheet_marks(const struct st7920_sheet *sheet, unsigned int index)
{
	unsigned int next = index + 1;

	while (next < sheet->count && !sheet->chars[next].width)
		next++;
	return next - index - 1;
}

/* Whether the line in @row goes on in the next */
bool st7920_sheet_wraps(const struct st7920_sheet *sheet, unsigned int row)
{
	return st7920_sheet_find(sheet, row, ROW_END).width;
}

/* How many characters lie before the pen, or -1 if it is not where one has ended */
int st7920_sheet_pen_index(const struct st7920_sheet *sheet)
{
	struct st7920_place place = st7920_sheet_find(sheet, sheet->pen.row, sheet->pen.column);

	if (place.from.row != sheet->pen.row || place.from.column != sheet->pen.column)
		return -1;
	return place.index;
}

/* Where @c would go, if it were put now */
static struct st7920_place landing(const struct st7920_sheet *sheet, struct st7920_char c)
{
	struct st7920_place place = st7920_sheet_find(sheet, sheet->pen.row, sheet->pen.column);

	place.in_cjk &= place.at.row >= sheet->pen.row;
	place.from = sheet->pen;
	fit(sheet, &place, c);
	return place;
}

unsigned int st7920_sheet_row_for(const struct st7920_sheet *sheet, struct st7920_char c)
{
	return landing(sheet, c).at.row;
}

static void delete(struct st7920_sheet *sheet, unsigned int index, unsigned int end)
{
	memmove(&sheet->chars[index], &sheet->chars[end],
		(sheet->count - end) * sizeof(*sheet->chars));
	sheet->count -= end - index;
}

/* A full sheet loses its last character. Returns the index after the new ones. */
static unsigned int insert(struct st7920_sheet *sheet, unsigned int index, struct st7920_char c,
			   unsigned int copies)
{
	for (; copies; copies--, index++) {
		if (sheet->count == sheet->capacity) {
			bool is_last = index == sheet->count;
			struct st7920_char lost = is_last ? c : sheet->chars[--sheet->count];

			sheet->overflowed |= !st7920_is_blank(&lost);
			if (is_last)
				break;
		}
		memmove(&sheet->chars[index + 1], &sheet->chars[index],
			(sheet->count++ - index) * sizeof(*sheet->chars));
		sheet->chars[index] = c;
	}
	return index;
}

static bool straddles(const struct st7920_place *place, unsigned int row, unsigned int column)
{
	return place->width && place->at.row == row && place->at.column < column;
}

static unsigned int past_marks(const struct st7920_sheet *sheet, unsigned int index)
{
	return index + 1 + st7920_sheet_marks(sheet, index);
}

/* Makes a spot the end of a character or the start of a row, and returns its index. */
static unsigned int reach(struct st7920_sheet *sheet, unsigned int row, unsigned int column)
{
	struct st7920_place place = st7920_sheet_find(sheet, row, column);
	struct st7920_spot from = place.from;
	unsigned int index = place.index;

	/* Half a character cannot show. */
	if (straddles(&place, row, column)) {
		delete(sheet, index, past_marks(sheet, index));
		insert(sheet, index, gap, end_of(&place).column - column);
	}

	if (from.row < row) {
		/* Where the row above wrapped early, a narrower character must not move up. */
		if (place.width)
			index = insert(sheet, index, gap, sheet->columns - from.column);
		else
			index = insert(sheet, index, line_feed, row - from.row);
		from.column = 0;
	}
	return insert(sheet, index, gap, column - from.column);
}

void st7920_sheet_move(struct st7920_sheet *sheet, unsigned int row, unsigned int column)
{
	sheet->pen = (struct st7920_spot) { row, column };
	sheet->appending = false;
}

/* Steps back over one character, but not out of the row. */
void st7920_sheet_back(struct st7920_sheet *sheet)
{
	unsigned int row = sheet->pen.row, column = sheet->pen.column;
	struct st7920_place place;

	if (!column--)
		return;

	place = st7920_sheet_find(sheet, row, column);
	if (straddles(&place, row, column) && sheet->chars[place.index].code != '\t')
		column = place.at.column;
	st7920_sheet_move(sheet, row, column);
}

/* A mark with nothing to stand on is dropped. */
static void put_mark(struct st7920_sheet *sheet, struct st7920_char mark)
{
	int index = st7920_sheet_pen_index(sheet), base = index - 1;

	while (base >= 0 && !sheet->chars[base].width)
		base--;
	if (base >= 0 && sheet->chars[base].code >= ' ' && index - base <= ST7920_MAX_MARKS)
		insert(sheet, index, mark, 1);
}

/* Deletes what @c would cover from the pen on, and returns the index for it. */
static unsigned int clear_the_way(struct st7920_sheet *sheet, struct st7920_char c)
{
	unsigned int index = reach(sheet, sheet->pen.row, sheet->pen.column);
	struct st7920_place place = landing(sheet, c);
	struct st7920_spot end = end_of(&place);
	struct st7920_place next = st7920_sheet_find(sheet, end.row, end.column);

	if (straddles(&next, end.row, end.column)) {
		delete(sheet, index, max(index, past_marks(sheet, next.index)));
		insert(sheet, index, gap, end_of(&next).column - end.column);
	} else {
		delete(sheet, index, max(index, next.index));
	}
	return index;
}

void st7920_sheet_put(struct st7920_sheet *sheet, struct st7920_char c)
{
	struct st7920_place place = { .from = sheet->pen, .in_cjk = sheet->in_cjk };

	if (!c.width) {
		put_mark(sheet, c);
		return;
	}

	/* Most text is simply added, and moves nothing that is there. */
	if (sheet->appending && c.cjk <= sheet->in_cjk && sheet->count < sheet->capacity) {
		sheet->chars[sheet->count++] = c;
		fit(sheet, &place, c);
		sheet->pen = end_of(&place);
		return;
	}

	place = st7920_sheet_place(sheet, insert(sheet, clear_the_way(sheet, c), c, 1));
	sheet->pen = place.from;
	sheet->appending = place.index == sheet->count;
	sheet->in_cjk = place.in_cjk;
}

/* Takes the pen to the start of the next row. */
void st7920_sheet_end_line(struct st7920_sheet *sheet)
{
	unsigned int row = sheet->pen.row;
	struct st7920_place end = st7920_sheet_find(sheet, row, ROW_END);

	if (!is_line_feed(sheet, end.index))
		insert(sheet, end.index, line_feed, row + 1 - end.from.row);
	st7920_sheet_move(sheet, row + 1, 0);
}

/* Empties a row from @column on. The other rows stay where they are. */
void st7920_sheet_erase(struct st7920_sheet *sheet, unsigned int row, unsigned int column)
{
	struct st7920_place place = st7920_sheet_find(sheet, row, column);
	unsigned int index;

	if (!place.width || place.at.row != row)
		return;

	index = reach(sheet, row, column);
	place = st7920_sheet_find(sheet, row, ROW_END);
	delete(sheet, index, max(index, place.index));
	if (place.width)
		insert(sheet, index, line_feed, 1);
	if (!column && !starts_line(sheet, index))
		insert(sheet, index, line_feed, 1);
	sheet->appending = false;
}

/* Deletes everything from a spot on. */
void st7920_sheet_truncate(struct st7920_sheet *sheet, unsigned int row, unsigned int column)
{
	sheet->count = st7920_sheet_find(sheet, row, column).index;
	sheet->appending = false;
	sheet->overflowed = false;
}

/* Deletes the first row. The pen moves up with the rest. */
void st7920_sheet_scroll(struct st7920_sheet *sheet)
{
	struct st7920_place end = st7920_sheet_find(sheet, 0, ROW_END);

	/* What stays of a line keeps its widths. */
	if (end.width)
		sheet->chars[end.index].cjk |= end.in_cjk;
	delete(sheet, 0, end.index + is_line_feed(sheet, end.index));
	sheet->overflowed = false;
	if (sheet->pen.row)
		st7920_sheet_move(sheet, sheet->pen.row - 1, sheet->pen.column);
	else
		st7920_sheet_move(sheet, 0, 0);
}

void st7920_sheet_clear(struct st7920_sheet *sheet)
{
	sheet->count = 0;
	sheet->overflowed = false;
	st7920_sheet_move(sheet, 0, 0);
}
