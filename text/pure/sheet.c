// SPDX-License-Identifier: GPL-2.0-only
/* Characters in rows, and a pen that writes over them. */

#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "sheet.h"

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
static __always_inline void fit(const struct st7920_sheet *sheet, struct st7920_place *place,
				struct st7920_char c)
{
	struct st7920_spot *at = &place->at;

	*at = place->from;
	place->paired = st7920_is_paired(c, place->in_cjk);
	place->width = st7920_is_widened(c, place->in_cjk) ? 2 : c.width;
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
		place->width = min(ST7920_TAB_STOP - at->column % ST7920_TAB_STOP,
				   sheet->columns - at->column);
}

static __always_inline void settle(const struct st7920_sheet *sheet, struct st7920_place *place)
{
	fit(sheet, place, place->index < sheet->count ? sheet->chars[place->index] : line_feed);
}

static struct st7920_spot end_of(const struct st7920_place *place)
{
	return (struct st7920_spot) { place->at.row, place->at.column + place->width };
}

static bool is_at(struct st7920_spot one, struct st7920_spot other)
{
	return one.row == other.row && one.column == other.column;
}

static __always_inline void set_landmark(const struct st7920_sheet *sheet,
					 const struct st7920_place *place)
{
	sheet->landmarks[place->index / ST7920_LANDMARK_CHARS] = (struct st7920_landmark) {
		.row = place->from.row,
		.column = place->from.column,
		.in_cjk = place->in_cjk,
		.known = true,
	};
}

/* Forgets the landmarks at @index and after it. */
static void forget_landmarks(struct st7920_sheet *sheet, unsigned int index)
{
	unsigned int i = DIV_ROUND_UP(index, ST7920_LANDMARK_CHARS);

	for (; i < ST7920_LANDMARKS(sheet->capacity) && sheet->landmarks[i].known; i++)
		sheet->landmarks[i].known = false;
}

struct st7920_place st7920_sheet_first(const struct st7920_sheet *sheet)
{
	struct st7920_place place = { .in_cjk = line_has_cjk(sheet, 0) };

	set_landmark(sheet, &place);
	settle(sheet, &place);
	return place;
}

/* Inline, with its parts, so that a walk keeps its place in registers. */
static __always_inline void step(const struct st7920_sheet *sheet, struct st7920_place *place)
{
	place->from = end_of(place);
	if (is_line_feed(sheet, place->index++)) {
		place->from = (struct st7920_spot) { place->at.row + 1, 0 };
		place->in_cjk = line_has_cjk(sheet, place->index);
	}
	if (!(place->index % ST7920_LANDMARK_CHARS))
		set_landmark(sheet, place);
	settle(sheet, place);
}

void st7920_sheet_next(const struct st7920_sheet *sheet, struct st7920_place *place)
{
	step(sheet, place);
}

/* The place of the last landmark that is after neither @index nor a spot */
static struct st7920_place start_near(const struct st7920_sheet *sheet, unsigned int index,
				      unsigned int row, unsigned int column)
{
	unsigned int low = 0, high = index / ST7920_LANDMARK_CHARS;
	struct st7920_landmark landmark;
	struct st7920_place place;

	while (low < high) {
		unsigned int middle = (low + high + 1) / 2;

		landmark = sheet->landmarks[middle];
		if (landmark.known &&
		    (landmark.row < row || (landmark.row == row && landmark.column <= column)))
			low = middle;
		else
			high = middle - 1;
	}

	landmark = sheet->landmarks[low];
	if (!landmark.known)
		return st7920_sheet_first(sheet);

	place = (struct st7920_place) {
		.index = low * ST7920_LANDMARK_CHARS,
		.from = { landmark.row, landmark.column },
		.in_cjk = landmark.in_cjk,
	};
	settle(sheet, &place);
	return place;
}

struct st7920_place st7920_sheet_place(const struct st7920_sheet *sheet, unsigned int index)
{
	struct st7920_place place;

	index = min(index, sheet->count);
	place = start_near(sheet, index, UINT_MAX, ST7920_ROW_END);
	while (place.index < index)
		step(sheet, &place);
	return place;
}

/* As st7920_sheet_find(), from a place that is not after the spot */
static struct st7920_place walk(const struct st7920_sheet *sheet, struct st7920_place place,
				unsigned int row, unsigned int column)
{
	while (place.index < sheet->count && place.at.row <= row) {
		if (place.at.row == row &&
		    (is_line_feed(sheet, place.index) || end_of(&place).column > column))
			break;
		step(sheet, &place);
	}
	return place;
}

/* The first character that is not wholly before a spot, or the line feed that ends its row */
struct st7920_place st7920_sheet_find(const struct st7920_sheet *sheet, unsigned int row,
				      unsigned int column)
{
	return walk(sheet, start_near(sheet, sheet->count, row, column), row, column);
}

static struct st7920_place find_pen(const struct st7920_sheet *sheet)
{
	return st7920_sheet_find(sheet, sheet->pen.row, sheet->pen.column);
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
	return st7920_sheet_find(sheet, row, ST7920_ROW_END).width;
}

/* How many characters lie before the pen, or -1 if it is not where one has ended */
int st7920_sheet_pen_index(const struct st7920_sheet *sheet)
{
	struct st7920_place place = find_pen(sheet);

	return is_at(place.from, sheet->pen) ? place.index : -1;
}

/* Where @c would go, if it were put now. @place is what is at the pen. */
static struct st7920_place landing(const struct st7920_sheet *sheet, struct st7920_place place,
				   struct st7920_char c)
{
	place.in_cjk &= place.at.row >= sheet->pen.row;
	place.from = sheet->pen;
	fit(sheet, &place, c);
	return place;
}

unsigned int st7920_sheet_row_for(const struct st7920_sheet *sheet, struct st7920_char c)
{
	return landing(sheet, find_pen(sheet), c).at.row;
}

/* Whether putting @new for these characters may give their line its first CJK, or take its last */
static bool may_change_cjk(const struct st7920_char *old, unsigned int count,
			   struct st7920_char new)
{
	bool had_cjk = false;

	for (; count; count--, old++) {
		if (old->code == '\n')
			return true;
		had_cjk |= old->cjk;
	}
	return new.code == '\n' || new.cjk != had_cjk;
}

/* If the line at @index has gained or lost CJK, even its earlier landmarks are wrong. */
static void check_cjk(struct st7920_sheet *sheet, unsigned int index)
{
	unsigned int start = index, first;

	while (!starts_line(sheet, start))
		start--;

	first = DIV_ROUND_UP(start, ST7920_LANDMARK_CHARS);
	if (first * ST7920_LANDMARK_CHARS <= index &&
	    sheet->landmarks[first].in_cjk != line_has_cjk(sheet, start))
		forget_landmarks(sheet, start);
}

/*
 * Puts @copies of @c in place of the characters from @index to before @end. A full
 * sheet loses its last characters. Returns the index after the new ones.
 */
static unsigned int replace_chars(struct st7920_sheet *sheet, unsigned int index, unsigned int end,
				  struct st7920_char c, unsigned int copies)
{
	unsigned int added = min(copies, sheet->capacity - index), i;
	unsigned int tail = min(sheet->count - end, sheet->capacity - index - added);
	bool in_doubt = may_change_cjk(&sheet->chars[index], end - index, added ? c : gap);

	sheet->overflowed |= added < copies && !st7920_is_blank(&c);
	if (index == end && !added)
		return index;

	for (i = end + tail; i < sheet->count; i++) {
		sheet->overflowed |= !st7920_is_blank(&sheet->chars[i]);
		in_doubt |= sheet->chars[i].cjk;
	}

	if (index + added != end)
		memmove(&sheet->chars[index + added], &sheet->chars[end], tail * sizeof(c));
	for (i = 0; i < added; i++)
		sheet->chars[index + i] = c;
	sheet->count = index + added + tail;

	forget_landmarks(sheet, index + 1);
	if (in_doubt)
		check_cjk(sheet, index);
	return index + added;
}

static void delete_chars(struct st7920_sheet *sheet, unsigned int index, unsigned int end)
{
	replace_chars(sheet, index, end, gap, 0);
}

static unsigned int insert_chars(struct st7920_sheet *sheet, unsigned int index,
				 struct st7920_char c, unsigned int copies)
{
	return replace_chars(sheet, index, index, c, copies);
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
	if (straddles(&place, row, column))
		replace_chars(sheet, index, past_marks(sheet, index), gap,
			      end_of(&place).column - column);

	if (from.row < row) {
		/* Where the row above wrapped early, a narrower character must not move up. */
		if (place.width)
			index = insert_chars(sheet, index, gap, sheet->columns - from.column);
		else
			index = insert_chars(sheet, index, line_feed, row - from.row);
		from.column = 0;
	}
	return insert_chars(sheet, index, gap, column - from.column);
}

void st7920_sheet_move(struct st7920_sheet *sheet, unsigned int row, unsigned int column)
{
	sheet->pen = (struct st7920_spot) { row, column };
	sheet->appending = false;
}

/* Takes the pen to the end of the character before @index. */
void st7920_sheet_resume(struct st7920_sheet *sheet, unsigned int index)
{
	struct st7920_place place = st7920_sheet_place(sheet, index);

	sheet->pen = place.from;
	sheet->appending = sheet->count && place.index == sheet->count;
	sheet->in_cjk = place.in_cjk;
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
static unsigned int put_mark(struct st7920_sheet *sheet, struct st7920_char mark)
{
	int index = st7920_sheet_pen_index(sheet), base = index - 1;

	while (base >= 0 && !sheet->chars[base].width)
		base--;
	if (base < 0 || sheet->chars[base].code < ' ' || index - base > ST7920_MAX_MARKS)
		return max(index, 0);

	mark.squeezed = sheet->chars[base].squeezed;
	return insert_chars(sheet, index, mark, 1);
}

/* Padding must not turn into a gap: a gap counts as typed, so no squeeze could drop it. */
static bool keeps_padding(const struct st7920_sheet *sheet, const struct st7920_place *place,
			  struct st7920_char c)
{
	return is_at(place->at, sheet->pen) && place->from.row == sheet->pen.row &&
	       st7920_is_paired(c, place->in_cjk);
}

/* Puts @c in place of what it covers from the pen on, and returns the index after it. */
static unsigned int overwrite(struct st7920_sheet *sheet, struct st7920_char c)
{
	struct st7920_place place = find_pen(sheet), next;
	unsigned int index = place.index, covered, gaps = 0;
	struct st7920_spot end;

	if (!is_at(place.from, sheet->pen) && !keeps_padding(sheet, &place, c)) {
		index = reach(sheet, sheet->pen.row, sheet->pen.column);
		place = find_pen(sheet);
	}

	next = landing(sheet, place, c);
	end = end_of(&next);
	next = walk(sheet, place, end.row, end.column);
	covered = next.index;
	if (straddles(&next, end.row, end.column)) {
		covered = past_marks(sheet, next.index);
		gaps = end_of(&next).column - end.column;
	}

	index = replace_chars(sheet, index, max(index, covered), c, 1);
	if (gaps)
		insert_chars(sheet, index, gap, gaps);
	return index;
}

/* Returns the index after @c. */
unsigned int st7920_sheet_put(struct st7920_sheet *sheet, struct st7920_char c)
{
	struct st7920_place place = { .from = sheet->pen, .in_cjk = sheet->in_cjk };
	unsigned int next;

	if (!c.width)
		return put_mark(sheet, c);

	/* Most text is simply added, and moves nothing that is there. */
	if (sheet->appending && c.cjk <= sheet->in_cjk && sheet->count < sheet->capacity) {
		sheet->chars[sheet->count++] = c;
		fit(sheet, &place, c);
		sheet->pen = end_of(&place);
		return sheet->count;
	}

	next = overwrite(sheet, c);
	st7920_sheet_resume(sheet, next);
	return next;
}

/* Makes the pen's line end at the pen, and returns that index. The other rows stay as they are. */
unsigned int st7920_sheet_end_at_pen(struct st7920_sheet *sheet)
{
	unsigned int index = reach(sheet, sheet->pen.row, sheet->pen.column);
	struct st7920_place end = st7920_sheet_find(sheet, sheet->pen.row, ST7920_ROW_END);

	if (end.width)
		sheet->chars[end.index].cjk |= end.in_cjk;
	replace_chars(sheet, index, max(index, end.index), line_feed, end.width ? 1 : 0);
	sheet->appending = false;
	return index;
}

/* Takes the pen to the start of the next row. */
void st7920_sheet_end_line(struct st7920_sheet *sheet)
{
	unsigned int row = sheet->pen.row;
	struct st7920_place end = st7920_sheet_find(sheet, row, ST7920_ROW_END);

	if (!is_line_feed(sheet, end.index))
		insert_chars(sheet, end.index, line_feed, row + 1 - end.from.row);
	st7920_sheet_move(sheet, row + 1, 0);
}

/* Makes a row that a line has wrapped into the start of another. Both keep their widths. */
void st7920_sheet_break_line(struct st7920_sheet *sheet, unsigned int row)
{
	struct st7920_place first = st7920_sheet_find(sheet, row, 0);

	if (!first.width || starts_line(sheet, first.index))
		return;

	sheet->chars[first.index - 1].cjk |= first.in_cjk;
	sheet->chars[first.index].cjk |= first.in_cjk;
	insert_chars(sheet, first.index, line_feed, 1);
	sheet->appending = false;
}

/* Empties a row from @column on. The other rows stay where they are. */
void st7920_sheet_erase(struct st7920_sheet *sheet, unsigned int row, unsigned int column)
{
	struct st7920_place place = st7920_sheet_find(sheet, row, column);
	unsigned int index;

	if (!place.width || place.at.row != row)
		return;

	index = reach(sheet, row, column);
	place = st7920_sheet_find(sheet, row, ST7920_ROW_END);
	delete_chars(sheet, index, max(index, place.index));
	if (place.width)
		insert_chars(sheet, index, line_feed, 1);
	if (!column && !starts_line(sheet, index))
		insert_chars(sheet, index, line_feed, 1);
	sheet->appending = false;
}

/* Deletes everything from a spot on. */
void st7920_sheet_truncate(struct st7920_sheet *sheet, unsigned int row, unsigned int column)
{
	delete_chars(sheet, st7920_sheet_find(sheet, row, column).index, sheet->count);
	sheet->appending = false;
	sheet->overflowed = false;
}

/* Deletes the first row. The pen moves up with the rest. */
void st7920_sheet_scroll(struct st7920_sheet *sheet)
{
	struct st7920_place end = st7920_sheet_find(sheet, 0, ST7920_ROW_END);

	/* What stays of a line keeps its widths. */
	if (end.width)
		sheet->chars[end.index].cjk |= end.in_cjk;
	delete_chars(sheet, 0, end.index + is_line_feed(sheet, end.index));
	sheet->overflowed = false;
	if (sheet->pen.row)
		st7920_sheet_move(sheet, sheet->pen.row - 1, sheet->pen.column);
	else
		st7920_sheet_move(sheet, 0, 0);
}

void st7920_sheet_clear(struct st7920_sheet *sheet)
{
	sheet->count = 0;
	forget_landmarks(sheet, 0);
	sheet->overflowed = false;
	st7920_sheet_move(sheet, 0, 0);
}

/* After the characters have been given other widths, from the line at @start on */
void st7920_sheet_forget_places(struct st7920_sheet *sheet, unsigned int start)
{
	forget_landmarks(sheet, start);
}
