// SPDX-License-Identifier: GPL-2.0-only

#include <stdarg.h>

#include "check.h"
#include "font.h"
#include "typist.h"

#define MARQUEE_GAP	4

/* None changes its width in a Chinese line. */
static const struct {
	const char *utf8;
	unicode_t ch;
} alphabet[] = {
	{ "a", 'a' }, { "g", 'g' }, { "7", '7' }, { "[", '[' }, { "m", 'm' }, { " ", ' ' },
	{ "\u202f", ' ' }, { "♥", L'♥' }, { "ö", L'ö' }, { "o\u0308", L'ö' },
	{ "Ł", L'Ł' }, { "░", L'░' }, { "温", L'温' }, { "溫", L'溫' }, { "한", L'한' },
	{ "😀", 0x1f600 },
};

static const char *const no_effect[] = {
	"\e[1m", "\e[38;5;7m", "\e[48;2;0;7;27m", "\e[4:7m", "\e[?25l", "\e[?2J", "\e[3J", "\e(B",
	"\e7", "\e[2 q", "\e]0;温 title\a", "\e]8;;file:///a\e\\", "\eP1$r\e\\", "\u00ad",
	"\ufe0f",
};

void typist_init(struct typist *typist, unsigned int columns, unsigned int rows)
{
	memset(typist, 0, sizeof(*typist));
	typist->columns = columns;
	typist->rows = rows;
}

static __printf(2, 3) void say(struct typist *typist, const char *pattern, ...)
{
	va_list values;

	va_start(values, pattern);
	typist->count += vsprintf(typist->bytes + typist->count, pattern, values);
	va_end(values);
}

static bool is_text(const struct typist *typist)
{
	return typist->target == TYPIST_TEXT;
}

static unsigned int last_row(const struct typist *typist)
{
	return is_text(typist) ? typist->rows - 1 : 0;
}

/* Half a character is none, and padding with nothing to pad is a column like any other. */
static void blank(struct typed_row *row, unsigned int from, unsigned int to)
{
	while (from < TYPIST_COLUMNS && row->at[from].is_rest)
		from--;
	while (to < TYPIST_COLUMNS && row->at[to].is_rest)
		to++;
	if (from)
		row->at[from - 1].is_padding = false;
	memset(row->at + from, 0, (to - from) * sizeof(*row->at));
}

static void end_at(struct typed_row *row, unsigned int column)
{
	blank(row, column, TYPIST_COLUMNS);
	row->length = column;
	row->wraps = false;
}

/* Keeps the characters that are whole before @column. */
static void cut(struct typed_row *row, unsigned int column)
{
	while (row->at[column].is_rest || (column && row->at[column - 1].is_padding))
		column--;
	end_at(row, MIN(column, row->length));
}

static bool is_wide(struct typed_column c)
{
	return c.ch > ' ' && font_record(c.ch)->columns == 2;
}

static unsigned int end_of(const struct typed_row *row, unsigned int column, struct typed_column c)
{
	if (c.ch == '\t')
		return roundup(column + 1, 4);
	if (!is_wide(c))
		return column + 1;
	return (row->as_typed ? column : roundup(column, 2)) + 2;
}

/* Returns where it ends. */
static unsigned int place(struct typed_row *row, unsigned int column, struct typed_column c)
{
	unsigned int end = end_of(row, column, c);

	if (is_wide(c) && !row->as_typed && column && row->at[column - 1].is_padding)
		column--;
	blank(row, column, end);
	if (is_wide(c) && end - column > 2)
		row->at[column++].is_padding = true;
	for (; column < end; c.is_rest = true)
		row->at[column++] = c;
	row->length = MAX(row->length, end);
	return end;
}

/* The same characters, with or without padding. @column moves with them. */
static struct typed_row laid_out(const struct typed_row *old, bool as_typed, unsigned int *column)
{
	struct typed_row row = { .as_typed = as_typed };
	unsigned int moved = 0;

	for (unsigned int i = 0; i < old->length && row.length < TYPIST_COLUMNS - 4; i++) {
		if (!old->at[i].is_rest && !old->at[i].is_padding)
			place(&row, row.length, old->at[i]);
		if (i < *column)
			moved = row.length;
	}
	*column = moved + *column - MIN(*column, old->length);
	return row;
}

static unsigned int visible_length(const struct typed_row *row)
{
	unsigned int length = row->length;

	while (length && row->at[length - 1].ch <= ' ')
		length--;
	return length;
}

static bool fits(const struct typist *typist, const struct typed_row *row)
{
	return (is_text(typist) ? row->length : visible_length(row)) <= typist->columns;
}

/* Padding goes if that alone makes the line fit. With @keep it does not come back. */
static void choose_layout(struct typist *typist, struct typed_row *row, struct typed_pen *pen,
			  bool keep)
{
	unsigned int typed_pen = pen->column, padded_pen = pen->column;
	struct typed_row typed = laid_out(row, true, &typed_pen);
	struct typed_row padded = laid_out(row, false, &padded_pen);
	bool as_typed = fits(typist, &typed) && (keep || !fits(typist, &padded));

	typist->squeezes += as_typed && !row->as_typed;
	*row = as_typed ? typed : padded;
	pen->column = as_typed ? typed_pen : padded_pen;
}

static bool starts_line(const struct typist *typist, unsigned int row)
{
	return !is_text(typist) || !row || !typist->text[row - 1].wraps;
}

/* A row that wrapped early is filled up once the start of the next is touched. */
static void touch_text(struct typist *typist, unsigned int row, unsigned int column)
{
	while (typist->text[row].at[column].is_rest)
		column--;
	if (row && !column && typist->text[row - 1].wraps)
		typist->text[row - 1].length = typist->columns;
}

static void empty_text_row(struct typist *typist, unsigned int row)
{
	touch_text(typist, row, 0);
	if (row)
		typist->text[row - 1].wraps = false;
	typist->text[row] = (struct typed_row) {};
}

static void drop_line(struct typist *typist, unsigned int row)
{
	typist->line_shows[row] = false;
	typist->lines[row] = (struct typed_row) {};
	typist->pens[row].row = 0;
	typist->pens[row].column = 0;
}

static void merge_line(struct typist *typist, unsigned int row)
{
	if (!typist->line_shows[row])
		return;

	empty_text_row(typist, row);
	typist->text[row] = typist->lines[row];
	cut(&typist->text[row], typist->columns);
	drop_line(typist, row);
}

/* A stream to lineN takes its row with the first thing that acts on it. */
static void show_line(struct typist *typist)
{
	if (!is_text(typist))
		typist->line_shows[typist->target] = true;
}

static void clear(struct typist *typist, struct typed_pen *pen)
{
	for (unsigned int row = 0; is_text(typist) && row < typist->rows; row++) {
		drop_line(typist, row);
		typist->text[row] = (struct typed_row) {};
	}
	if (!is_text(typist))
		typist->lines[typist->target] = (struct typed_row) {};
	show_line(typist);
	pen->row = 0;
	pen->column = 0;
}

/* Returns the pen's row, which a stream makes room for, or NULL below a page. */
static struct typed_row *pen_row(struct typist *typist, struct typed_pen *pen)
{
	show_line(typist);
	if (pen->row <= last_row(typist))
		return is_text(typist) ? &typist->text[pen->row] : &typist->lines[typist->target];
	if (!typist->is_stream)
		return NULL;

	if (is_text(typist)) {
		for (unsigned int row = 0; row < typist->rows; row++)
			merge_line(typist, row);
		memmove(typist->text, typist->text + 1, 3 * sizeof(*typist->text));
	}
	pen->row--;
	return memset(pen_row(typist, pen), 0, sizeof(struct typed_row));
}

/* With padding, and on into the next row if need be */
static void put_padded(struct typist *typist, struct typed_pen *pen, struct typed_column c)
{
	struct typed_row *row = pen_row(typist, pen);

	if (!row)
		return;
	if (typist->line_shows[pen->row]) {
		drop_line(typist, pen->row);
		empty_text_row(typist, pen->row);
	}

	touch_text(typist, pen->row, pen->column);
	row->as_typed = false;
	if (end_of(row, pen->column, c) <= typist->columns) {
		pen->column = place(row, pen->column, c);
		return;
	}

	end_at(row, pen->column);
	if (pen->row < last_row(typist) && typist->line_shows[pen->row + 1]) {
		drop_line(typist, pen->row + 1);
		empty_text_row(typist, pen->row + 1);
	}
	row->wraps = true;
	*pen = (struct typed_pen) { pen->row + 1, 0, pen->reversed };
	row = pen_row(typist, pen);
	if (row) {
		row->as_typed = false;
		pen->column = place(row, 0, c);
	}
}

/* At the end of a row of "text", a line gives up its padding, or else gets it back. */
static void meet_edge(struct typist *typist, struct typed_row *row, struct typed_pen *pen,
		      struct typed_column c)
{
	struct typed_row before = *row, typed;
	unsigned int column = pen->column;

	end_at(&before, column);
	typed = laid_out(&before, true, &column);
	if (end_of(&typed, column, c) <= typist->columns) {
		typist->squeezes++;
		if (pen->row)
			typist->text[pen->row - 1].wraps = false;
		*row = typed;
		pen->column = column;
	} else if (row->as_typed) {
		*row = (struct typed_row) {};
		pen->column = 0;
		for (column = 0; column < before.length; column++)
			if (!before.at[column].is_rest)
				put_padded(typist, pen, before.at[column]);
	}
}

static bool is_one_line(const struct typist *typist, const struct typed_row *row,
			const struct typed_pen *pen)
{
	return starts_line(typist, pen->row) && !row->wraps;
}

static void put(struct typist *typist, struct typed_pen *pen, unicode_t ch)
{
	struct typed_column c = { .ch = ch, .reversed = pen->reversed };
	struct typed_row *row = pen_row(typist, pen);

	pen->began_row |= !pen->column;
	if (row && is_text(typist) && (starts_line(typist, pen->row) || pen->began_row) &&
	    end_of(row, pen->column, c) > typist->columns) {
		meet_edge(typist, row, pen, c);
		row = pen_row(typist, pen);
	}
	if (!row)
		return;

	if (is_text(typist) && (!is_one_line(typist, row, pen) || typist->line_shows[pen->row] ||
				end_of(row, pen->column, c) > typist->columns)) {
		put_padded(typist, pen, c);
		return;
	}

	pen->column = place(row, pen->column, c);
	choose_layout(typist, row, pen, row->as_typed && pen->column < row->length);
}

static void end_line(struct typist *typist, struct typed_pen *pen)
{
	struct typed_row *row = pen_row(typist, pen);

	if (row)
		row->wraps = false;
	pen->row++;
	pen->column = 0;
}

static void erase(struct typist *typist, struct typed_pen *pen, unsigned int from, bool below)
{
	struct typed_row *row;

	if (pen->row > last_row(typist))
		return;

	if (is_text(typist))
		merge_line(typist, pen->row);
	row = pen_row(typist, pen);
	if (below || !is_text(typist)) {
		cut(row, from);
		if (is_text(typist) && pen->row && !row->length)
			typist->text[pen->row - 1].wraps = false;
	} else if (!from) {
		empty_text_row(typist, pen->row);
	} else if (from < row->length) {
		touch_text(typist, pen->row, from);
		end_at(row, from);
	}

	if (is_one_line(typist, row, pen))
		choose_layout(typist, row, pen, false);
	if (is_text(typist))
		pen->column = MIN(pen->column, typist->columns);

	for (unsigned int next = pen->row + 1; below && next <= last_row(typist); next++) {
		drop_line(typist, next);
		typist->text[next] = (struct typed_row) {};
	}
}

static void step_back(struct typist *typist, struct typed_pen *pen)
{
	struct typed_column last = {};

	show_line(typist);
	if (pen->column && pen->row <= last_row(typist))
		last = pen_row(typist, pen)->at[pen->column - 1];
	pen->column -= (pen->column > 0) + (is_wide(last) && last.is_rest);
}

static void type_move(struct typist *typist, struct typed_pen *pen)
{
	unsigned int row = random_below(6), column = random_below(typist->columns);

	if (one_in(4)) {
		row = 0;
		column = 0;
		say(typist, "\e[H");
	} else if (row >= last_row(typist) && one_in(4)) {
		column = typist->columns - 1;
		say(typist, "\e[%u;99999H", row + 1);
	} else {
		say(typist, "\e[%u;%uH", row + 1, column + 1);
	}

	pen->row = MIN(row, last_row(typist));
	pen->column = column;
	pen->began_row = false;
	if (is_text(typist)) {
		merge_line(typist, pen->row);
	} else if (!typist->line_shows[typist->target]) {
		typist->lines[typist->target] = typist->text[typist->target];
		typist->lines[typist->target].wraps = false;
		show_line(typist);
	}
}

static void type_order(struct typist *typist, struct typed_pen *pen)
{
	switch (random_below(12)) {
	case 0 ... 1:
		type_move(typist, pen);
		break;
	case 2:
		say(typist, one_in(2) ? "\e[K" : "\e[0K");
		erase(typist, pen, pen->column, false);
		break;
	case 3:
		say(typist, "\e[2K");
		erase(typist, pen, 0, false);
		break;
	case 4:
		if (one_in(2)) {
			say(typist, "\e[J");
			erase(typist, pen, pen->column, true);
		} else {
			say(typist, one_in(2) ? "\f" : "\e[2J");
			clear(typist, pen);
		}
		break;
	case 5 ... 6:
		say(typist, "\b");
		step_back(typist, pen);
		break;
	case 7:
		say(typist, one_in(2) ? "\e[7m" : "\e[0;1;7m");
		pen->reversed = true;
		break;
	case 8 ... 9:
		say(typist, one_in(2) ? "\e[27m" : "\e[m");
		pen->reversed = false;
		break;
	default:
		say(typist, "\r");
		pen->after_cr = is_text(typist) && !typist->is_stream;
		if (pen->after_cr)
			end_line(typist, pen);
		show_line(typist);
		pen->column = 0;
	}
}

static void type_something(struct typist *typist, struct typed_pen *pen, unsigned int line_length)
{
	unsigned int letter = random_below(one_in(2) ? 6 : ARRAY_SIZE(alphabet));
	bool after_cr = pen->after_cr;

	if (one_in(15)) {
		say(typist, "%s", no_effect[random_below(ARRAY_SIZE(no_effect))]);
		return;
	}

	pen->after_cr = false;
	if (one_in(line_length) || pen->column > TYPIST_COLUMNS - 8) {
		say(typist, "\n");
		if (!after_cr)
			end_line(typist, pen);
	} else if (one_in(8)) {
		type_order(typist, pen);
	} else if (one_in(30) && !pen->reversed && typist->columns % 4 == 0) {
		say(typist, "\t");
		put(typist, pen, '\t');
	} else if (one_in(40) && typist->is_stream) {
		say(typist, "\xfc");
		put(typist, pen, 0xfffd);
	} else {
		say(typist, "%s", alphabet[letter].utf8);
		put(typist, pen, alphabet[letter].ch);
	}
}

static void begin(struct typist *typist, struct typed_pen *pen)
{
	if (!typist->is_stream) {
		clear(typist, pen);
		*pen = (struct typed_pen) {};
	} else if (pen->row > last_row(typist)) {
		pen->row = last_row(typist) + 1;
		pen->column = 0;
	}
	/* What a page has lost stays lost. */
	if (is_text(typist))
		typist->text[typist->rows - 1].wraps = false;

	if (!is_text(typist)) {
		typist->line_is_newer = true;
	} else if (typist->is_stream && typist->line_is_newer) {
		while (pen->row < typist->rows && visible_length(&typist->lines[pen->row]))
			end_line(typist, pen);
		if (pen->row < typist->rows)
			merge_line(typist, pen->row);
		typist->line_is_newer = false;
	}
}

void typist_type(struct typist *typist)
{
	unsigned int line_length = 3 + random_below(40);

	typist->target = one_in(2) ? TYPIST_TEXT : random_below(typist->rows);
	typist->is_stream = !one_in(3);
	typist->count = 0;

	begin(typist, &typist->pens[typist->target]);
	for (unsigned int left = 1 + random_below(60); left; left--)
		type_something(typist, &typist->pens[typist->target], line_length);
}

/* The first column of a line that is in view, and after how many it comes round again */
static unsigned int marquee_offset(const struct typist *typist, unsigned int row,
				   unsigned int pause_steps, unsigned int *lap)
{
	unsigned int length = visible_length(&typist->lines[row]), stride = 1, step;

	for (unsigned int column = 0; column < TYPIST_COLUMNS; column++)
		if (is_wide(typist->lines[row].at[column]))
			stride = 2;
	if (!pause_steps || length <= typist->columns)
		return 0;

	*lap = roundup(length + MARQUEE_GAP, stride);
	step = typist->steps[row] % (pause_steps + *lap / stride);
	return step > pause_steps ? (step - pause_steps) * stride : 0;
}

void typist_show(const struct typist *typist, struct wanted *wanted, unsigned int pause_steps)
{
	wanted_clear_text(wanted);
	for (unsigned int row = 0; row < typist->rows; row++) {
		const struct typed_column *source = typist->text[row].at;
		unsigned int lap = TYPIST_COLUMNS;
		unsigned int offset = marquee_offset(typist, row, pause_steps, &lap);

		if (typist->line_shows[row])
			source = typist->lines[row].at;

		for (unsigned int column = 0; column < typist->columns; column++) {
			unsigned int index = (offset + column) % lap;
			struct typed_column typed = {};
			unsigned int width;

			if (index < TYPIST_COLUMNS)
				typed = source[index];
			width = typed.ch >= ' ' ? font_record(typed.ch)->columns : 0;
			if (!width || typed.is_rest || column + width > typist->columns)
				continue;

			wanted_put_glyph(wanted, row, column, typed.ch);
			if (typed.reversed)
				wanted->reversed_columns[row] |= (BIT(width) - 1) << column;
		}
	}
}
