// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's rows of text, as "text" and each "lineN" write them.
 *
 * "text" writes the whole layer. Each "lineN" writes a strip, which lies over its row of
 * the layer and is kept apart because it may be longer than the row. A strip merges with
 * the layer when that scrolls, or when the layer's pen is sent there.
 */

#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "grid.h"
#include "squeeze.h"
#include "unicode.h"

/* More than any strip can fill */
#define STRIP_COLUMNS	(ST7920_STRIP_CHARS * (ST7920_MATCH_COLUMNS + 1))

static_assert(ST7920_MAX_ROWS * ST7920_STRIP_CHARS + ST7920_LAYER_CHARS + 0x80 +
	      ST7920_RECORDS_A_READ <= ST7920_MOST_GLYPHS, "no room for each character's glyph");

static struct st7920_sheet *layer_of(struct st7920_grid *grid)
{
	return &grid->targets[ST7920_WHOLE_LAYER].sheet;
}

static unsigned int rows_of(const struct st7920_grid *grid, unsigned int target)
{
	return target == ST7920_WHOLE_LAYER ? grid->rows : 1;
}

static bool is_covered(const struct st7920_grid *grid, unsigned int row)
{
	return row < grid->rows && grid->covered & BIT(row);
}

void st7920_grid_init(struct st7920_grid *grid, const struct st7920_typeface *face,
		      unsigned int columns, unsigned int rows)
{
	unsigned int row;

	memset(grid, 0, sizeof(*grid));
	grid->face = face;
	grid->columns = columns;
	grid->rows = rows;

	for (row = 0; row < ST7920_MAX_ROWS; row++)
		grid->targets[row].sheet = (struct st7920_sheet) {
			.chars = grid->strip_chars[row],
			.landmarks = grid->strip_landmarks[row],
			.capacity = ST7920_STRIP_CHARS,
			.columns = STRIP_COLUMNS,
		};
	*layer_of(grid) = (struct st7920_sheet) {
		.chars = grid->layer_chars,
		.landmarks = grid->layer_landmarks,
		.capacity = ST7920_LAYER_CHARS,
		.columns = columns,
	};
}

/* Visits what shows whole when the sheet's row starts at column @origin of the glass. */
static void visit_sheet(const struct st7920_sheet *sheet, unsigned int row, int origin,
			int columns, st7920_visitor *visitor, void *context)
{
	struct st7920_place place = st7920_sheet_find(sheet, row, 0);

	while (place.index < sheet->count && place.at.row == row) {
		int column = origin + (int)place.at.column;
		const struct st7920_cluster cluster = {
			.c = &sheet->chars[place.index],
			.marks = st7920_sheet_marks(sheet, place.index),
			.column = column,
			.width = place.width,
			.in_cjk = place.in_cjk,
		};

		if (column + (int)place.width > columns)
			break;
		if (place.width && column >= 0)
			visitor(context, &cluster);
		st7920_sheet_next(sheet, &place);
	}
}

/* Calls @visitor for each character of a row of the glass, from the left. */
void st7920_grid_visit(const struct st7920_grid *grid, unsigned int row, st7920_visitor *visitor,
		       void *context)
{
	const struct st7920_marquee *marquee = &grid->marquees[row];
	const struct st7920_sheet *strip = &grid->targets[row].sheet;
	int offset = marquee->offset, lap = marquee->lap, columns = grid->columns;

	if (!is_covered(grid, row)) {
		visit_sheet(&grid->targets[ST7920_WHOLE_LAYER].sheet, row, 0, columns, visitor,
			    context);
		return;
	}

	/* A strip's trailing spaces may reach into its next lap. */
	visit_sheet(strip, 0, -offset, lap ? min(columns, lap - offset) : columns, visitor,
		    context);
	if (lap)
		visit_sheet(strip, 0, lap - offset, columns, visitor, context);
}

static void uncover(struct st7920_grid *grid, unsigned int row)
{
	grid->covered &= ~BIT(row);
	grid->replaced[row].lap = 0;
	st7920_sheet_clear(&grid->targets[row].sheet);
}

static void copy_cluster(void *context, const struct st7920_cluster *cluster)
{
	struct st7920_char c = *cluster->c;
	unsigned int i;

	c.cjk = cluster->in_cjk;
	st7920_sheet_put(context, c);
	for (i = 1; i <= cluster->marks; i++)
		st7920_sheet_put(context, cluster->c[i]);
}

static void merge_strip(struct st7920_grid *grid, unsigned int row)
{
	struct st7920_sheet *layer = layer_of(grid);
	struct st7920_spot pen = layer->pen;

	if (!is_covered(grid, row))
		return;

	st7920_sheet_erase(layer, row, 0);
	st7920_sheet_move(layer, row, 0);
	visit_sheet(&grid->targets[row].sheet, 0, 0, grid->columns, copy_cluster, layer);
	st7920_sheet_move(layer, pen.row, pen.column);
	uncover(grid, row);
}

/* A strip shows once an order acts on it. A move is an edit, so it copies the row beneath. */
static void cover(struct st7920_grid *grid, unsigned int row, enum st7920_order_kind kind)
{
	if (is_covered(grid, row) || kind == ST7920_NOTHING || kind == ST7920_PLAIN ||
	    kind == ST7920_REVERSE || kind == ST7920_STRAY_CONTROL)
		return;

	if (kind == ST7920_MOVE)
		visit_sheet(layer_of(grid), row, 0, grid->columns, copy_cluster,
			    &grid->targets[row].sheet);
	grid->covered |= BIT(row);
}

static void scroll(struct st7920_grid *grid, unsigned int target)
{
	unsigned int row;

	if (target == ST7920_WHOLE_LAYER)
		for (row = 0; row < grid->rows; row++)
			merge_strip(grid, row);
	else
		grid->replaced[target] = grid->marquees[target];
	st7920_sheet_scroll(&grid->targets[target].sheet);
}

static void scroll_to_pen(struct st7920_grid *grid, unsigned int target)
{
	while (grid->targets[target].scrolls && st7920_grid_is_full(grid, target))
		scroll(grid, target);
}

static void clear(struct st7920_grid *grid, unsigned int target)
{
	unsigned int row;

	if (target == ST7920_WHOLE_LAYER)
		for (row = 0; row < grid->rows; row++)
			uncover(grid, row);
	else
		grid->replaced[target] = grid->marquees[target];
	st7920_sheet_clear(&grid->targets[target].sheet);
}

/* A stream that comes to a strip replaces it, and what it has hidden. */
static void take_row(struct st7920_grid *grid, unsigned int row)
{
	if (!is_covered(grid, row))
		return;

	st7920_sheet_erase(layer_of(grid), row, 0);
	uncover(grid, row);
}

/* Joins a character to the one before it, where Unicode has one for both. */
static unicode_t combine(struct st7920_sheet *sheet, unicode_t ch)
{
	int index = st7920_may_combine(ch) ? st7920_sheet_pen_index(sheet) : 0;
	unicode_t both = index > 0 ? st7920_combine(sheet->chars[index - 1].code, ch) : 0;

	if (!both)
		return ch;
	st7920_sheet_back(sheet);
	return both;
}

static void take_row_for(struct st7920_grid *grid, unsigned int target, struct st7920_char c)
{
	if (target == ST7920_WHOLE_LAYER && grid->targets[target].scrolls && grid->covered)
		take_row(grid, st7920_sheet_row_for(layer_of(grid), c));
}

/* If @c would wrap, squeezes its line to fit the row, or else unsqueezes it and lets it wrap. */
static void make_way(struct st7920_grid *grid, struct st7920_char c)
{
	struct st7920_char lifted[ST7920_MAX_COLUMNS * (1 + ST7920_MAX_MARKS)];
	struct st7920_target *self = &grid->targets[ST7920_WHOLE_LAYER];
	struct st7920_sheet *layer = &self->sheet;
	unsigned int count, i;

	if (self->began_row && st7920_sheet_row_for(layer, c) != layer->pen.row) {
		st7920_squeeze_detach_row(layer, c);
		self->began_row = false;
	}

	count = st7920_squeeze_make_way(layer, c, lifted, ARRAY_SIZE(lifted));
	for (i = 0; i < count; i++) {
		take_row_for(grid, ST7920_WHOLE_LAYER, lifted[i]);
		st7920_sheet_put(layer, lifted[i]);
		scroll_to_pen(grid, ST7920_WHOLE_LAYER);
	}
}

static void put(struct st7920_grid *grid, unsigned int target, unicode_t ch)
{
	struct st7920_target *self = &grid->targets[target];
	struct st7920_sheet *sheet = &self->sheet;
	struct st7920_char c = { .reversed = self->reversed };

	scroll_to_pen(grid, target);
	/* The layer keeps what it can of a long page, for a narrower font to show. */
	if (st7920_grid_is_full(grid, target) &&
	    (target != ST7920_WHOLE_LAYER || sheet->count == sheet->capacity)) {
		sheet->overflowed |= ch > ' ';
		return;
	}

	/* A wrap never leaves the pen in column 0, so the writer has begun this row itself. */
	if (!sheet->pen.column)
		self->began_row = sheet->pen.row && st7920_sheet_wraps(sheet, sheet->pen.row - 1);

	c.code = combine(sheet, ch);
	c.cjk = st7920_is_cjk(c.code);
	st7920_measure(grid->face, &c);
	if (c.missing)
		grid->losses.missing = c.code;

	if (st7920_squeeze_is_needless(sheet, c, grid->columns)) {
		take_row_for(grid, target, c);
		st7920_sheet_put(sheet, c);
	} else {
		if (target == ST7920_WHOLE_LAYER) {
			make_way(grid, c);
			take_row_for(grid, target, st7920_squeeze_as_line(sheet, c));
		}
		st7920_squeeze_put(sheet, c, grid->columns);
	}
	scroll_to_pen(grid, target);
}

/* The only bad bytes that a page may have are those of a character that is cut short. */
static void replace_bytes(struct st7920_grid *grid, unsigned int target, unsigned int count)
{
	if (!grid->targets[target].scrolls) {
		grid->losses.part = true;
		return;
	}

	grid->losses.bytes = true;
	while (count--)
		put(grid, target, ST7920_REPLACEMENT);
}

static void end_line(struct st7920_grid *grid, unsigned int target)
{
	struct st7920_sheet *sheet = &grid->targets[target].sheet;

	scroll_to_pen(grid, target);
	if (target == ST7920_WHOLE_LAYER)
		st7920_sheet_end_line(sheet);
	else
		st7920_sheet_move(sheet, 1, 0);
}

static void move(struct st7920_grid *grid, unsigned int target, unsigned int row,
		 unsigned int column)
{
	struct st7920_sheet *sheet = &grid->targets[target].sheet;
	unsigned int last_row = rows_of(grid, target) - 1;

	row = min(row, last_row);
	/* A program may assume a wider terminal, so a column past the row follows the wrap. */
	for (; column >= grid->columns && row < last_row && st7920_sheet_wraps(sheet, row); row++)
		column -= grid->columns;

	if (target == ST7920_WHOLE_LAYER)
		merge_strip(grid, row);
	st7920_sheet_move(sheet, row, min(column, grid->columns - 1));
}

static void erase(struct st7920_grid *grid, unsigned int target, unsigned int column, bool below)
{
	struct st7920_sheet *sheet = &grid->targets[target].sheet;
	unsigned int row = sheet->pen.row;

	if (row >= rows_of(grid, target))
		return;

	if (target == ST7920_WHOLE_LAYER)
		merge_strip(grid, row);
	if (target == ST7920_WHOLE_LAYER && !below)
		st7920_sheet_erase(sheet, row, column);
	else
		st7920_sheet_truncate(sheet, row, column);
	st7920_squeeze_erased(sheet, grid->columns);

	while (target == ST7920_WHOLE_LAYER && below && ++row < grid->rows)
		uncover(grid, row);
}

void st7920_grid_obey(struct st7920_grid *grid, unsigned int target, struct st7920_order order)
{
	struct st7920_target *self = &grid->targets[target];
	struct st7920_sheet *sheet = &self->sheet;
	enum st7920_order_kind first = order.replacements ? ST7920_PUT : order.kind;
	bool after_cr = self->after_cr && first == ST7920_LINE_FEED;

	if (first != ST7920_NOTHING)
		self->after_cr = false;
	if (target != ST7920_WHOLE_LAYER)
		cover(grid, target, first);
	if (order.bad_bytes)
		replace_bytes(grid, target, order.replacements);

	switch (order.kind) {
	case ST7920_PUT:
		put(grid, target, order.ch);
		break;
	case ST7920_LINE_FEED:
		if (!after_cr)
			end_line(grid, target);
		break;
	case ST7920_RETURN:
		/* A page may be a file from an old Mac, whose lines end in a bare CR. */
		self->after_cr = target == ST7920_WHOLE_LAYER && !self->scrolls;
		if (self->after_cr)
			end_line(grid, target);
		else
			st7920_sheet_move(sheet, sheet->pen.row, 0);
		break;
	case ST7920_BACK:
		st7920_sheet_back(sheet);
		break;
	case ST7920_MOVE:
		self->began_row = false;
		move(grid, target, order.row, order.column);
		break;
	case ST7920_CLEAR_ALL:
		clear(grid, target);
		break;
	case ST7920_CLEAR_BELOW:
	case ST7920_ERASE_REST:
		erase(grid, target, sheet->pen.column, order.kind == ST7920_CLEAR_BELOW);
		break;
	case ST7920_ERASE_ROW:
		erase(grid, target, 0, false);
		break;
	case ST7920_PLAIN:
	case ST7920_REVERSE:
		self->reversed = order.kind == ST7920_REVERSE;
		break;
	case ST7920_STRAY_CONTROL:
		grid->losses.control = true;
		break;
	default:
		break;
	}
}

void st7920_grid_begin_page(struct st7920_grid *grid, unsigned int target)
{
	clear(grid, target);
	grid->targets[target].reversed = false;
	grid->targets[target].after_cr = false;
}

/* A stream goes on below the strips that have been written where it was. */
static void step_over_strips(struct st7920_grid *grid)
{
	struct st7920_sheet *layer = layer_of(grid);

	while (is_covered(grid, layer->pen.row) &&
	       st7920_sheet_extent(&grid->targets[layer->pen.row].sheet).column)
		st7920_sheet_end_line(layer);
	merge_strip(grid, layer->pen.row);
}

/* Comes before the orders of each chunk. */
void st7920_grid_begin_chunk(struct st7920_grid *grid, unsigned int target, bool is_stream)
{
	struct st7920_target *self = &grid->targets[target];
	unsigned int rows = rows_of(grid, target);

	/* When a stream follows a page, what fell below the last row must not scroll in. */
	if (is_stream && !self->scrolls) {
		st7920_sheet_truncate(&self->sheet, rows, 0);
		if (self->sheet.pen.row >= rows)
			st7920_sheet_move(&self->sheet, rows, 0);
	}
	self->scrolls = is_stream;

	if (target != ST7920_WHOLE_LAYER) {
		if (!is_stream)
			grid->covered |= BIT(target);
		grid->newly_covered = true;
	} else if (is_stream && grid->newly_covered) {
		step_over_strips(grid);
		grid->newly_covered = false;
	}
}

static void measure_sheet(struct st7920_grid *grid, struct st7920_sheet *sheet)
{
	int pen_index = st7920_sheet_pen_index(sheet);
	struct st7920_spot pen = sheet->pen;
	unsigned int i;

	for (i = 0; i < sheet->count; i++) {
		st7920_measure(grid->face, &sheet->chars[i]);
		if (sheet->chars[i].missing)
			grid->losses.missing = sheet->chars[i].code;
		cond_resched();
	}
	st7920_squeeze_all(sheet, grid->columns);

	if (pen_index >= 0)
		pen = st7920_sheet_place(sheet, pen_index).from;
	st7920_sheet_move(sheet, pen.row, pen.column);
}

/* After any change of the typeface */
void st7920_grid_measure_again(struct st7920_grid *grid)
{
	unsigned int target;
	unsigned int font_state;

	/* If the font fails half way, no row may be lost to a mixture of widths. */
	do {
		font_state = st7920_font_state(grid->face);
		grid->losses.missing = 0;
		for (target = 0; target < ST7920_TARGETS; target++)
			measure_sheet(grid, &grid->targets[target].sheet);
	} while (font_state != st7920_font_state(grid->face));

	while (grid->targets[ST7920_WHOLE_LAYER].scrolls &&
	       st7920_sheet_extent(layer_of(grid)).row >= grid->rows)
		scroll(grid, ST7920_WHOLE_LAYER);
}

/* Tells the font which glyphs the text has, in or out of view. */
void st7920_grid_name_wanted(const struct st7920_grid *grid)
{
	unsigned int target, i;

	for (target = 0; target < ST7920_TARGETS; target++) {
		const struct st7920_sheet *sheet = &grid->targets[target].sheet;

		for (i = 0; i < sheet->count; i++)
			st7920_font_want(grid->face->font, sheet->chars[i].code);
	}
}

/* After any change of the text. Returns whether a strip moves. */
bool st7920_grid_set_marquees(struct st7920_grid *grid, bool enabled)
{
	bool moving = false;
	unsigned int row;

	if (!enabled) {
		memset(grid->marquees, 0, sizeof(grid->marquees));
		memset(grid->replaced, 0, sizeof(grid->replaced));
		return false;
	}

	for (row = 0; row < grid->rows; row++) {
		st7920_marquee_follow(&grid->marquees[row], &grid->replaced[row],
				      &grid->targets[row].sheet, grid->columns);
		moving |= grid->marquees[row].lap > 0;
	}
	return moving;
}

/* A bit for each row below all that the whole layer holds, unless a strip covers it */
unsigned int st7920_grid_unreached_rows(const struct st7920_grid *grid)
{
	const struct st7920_sheet *layer = &grid->targets[ST7920_WHOLE_LAYER].sheet;
	struct st7920_spot end = st7920_sheet_place(layer, layer->count).from;
	unsigned int reached = min(end.row + (end.column > 0), grid->rows);

	return (BIT(grid->rows) - BIT(reached)) & ~grid->covered;
}

/* Whether the pen is below the last row */
bool st7920_grid_is_full(const struct st7920_grid *grid, unsigned int target)
{
	return grid->targets[target].sheet.pen.row >= rows_of(grid, target);
}

/* Whether something visible that was written to @target will never show */
bool st7920_grid_is_cut(const struct st7920_grid *grid, unsigned int target)
{
	const struct st7920_sheet *sheet = &grid->targets[target].sheet;
	struct st7920_spot extent = st7920_sheet_extent(sheet);

	if (sheet->overflowed)
		return true;
	if (target == ST7920_WHOLE_LAYER)
		return extent.row >= grid->rows;
	return extent.column > grid->columns && !grid->marquees[target].lap;
}
