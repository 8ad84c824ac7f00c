// SPDX-License-Identifier: GPL-2.0-only
/* From the grid to ROM codes and dots, and back to UTF-8. */

#include <linux/bits.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "render.h"

struct painter {
	const struct st7920_typeface *face;
	unsigned int row;
	u8 *codes;
	struct st7920_drawn *drawn;
};

static void paint_cluster(void *context, const struct st7920_cluster *cluster)
{
	const struct painter *painter = context;
	struct st7920_image image = st7920_typeset(painter->face, cluster->c, cluster->marks,
						   cluster->width);
	unsigned int y;

	memcpy(painter->codes + cluster->column, image.codes, cluster->width);
	if (!painter->drawn)
		return;

	if (cluster->c->reversed)
		memset(&painter->drawn->reversed[painter->row][cluster->column], 0xff,
		       cluster->width);

	for (y = 0; image.is_drawn && y < ST7920_CELL; y++) {
		u8 *dots = &painter->drawn->dots[painter->row * ST7920_CELL + y][cluster->column];

		dots[0] = image.scanlines[y] >> 8;
		if (cluster->width > 1)
			dots[1] = image.scanlines[y] & 0xff;
	}
}

/**
 * st7920_render() - turn the rows into what the controller needs
 * @grid: the text
 * @kept_rows: a bit for each row to leave as it is
 * @codes: receives the ROM's share
 * @drawn: receives the rest; may be NULL while there is none
 *
 * The font file may fail meanwhile. The result is then harmless, but not right.
 */
void st7920_render(const struct st7920_grid *grid, unsigned int kept_rows,
		   u8 codes[ST7920_MAX_ROWS][ST7920_MAX_COLUMNS], struct st7920_drawn *drawn)
{
	struct painter painter = { .face = grid->face, .drawn = drawn };
	unsigned int row;

	for (row = 0; row < grid->rows; row++) {
		if (kept_rows & BIT(row))
			continue;

		memset(codes[row], ' ', sizeof(codes[row]));
		if (drawn) {
			memset(drawn->dots + row * ST7920_CELL, 0,
			       ST7920_CELL * sizeof(drawn->dots[0]));
			memset(drawn->reversed[row], 0, sizeof(drawn->reversed[row]));
		}

		painter.row = row;
		painter.codes = codes[row];
		st7920_grid_visit(grid, row, paint_cluster, &painter);
		cond_resched();
	}
}

struct reader {
	const struct st7920_typeface *face;
	char *utf8;
	size_t length;
	unsigned int column;
	bool reversed;
};

static void emit(struct reader *reader, unicode_t ch)
{
	int length = utf32_to_utf8(ch, reader->utf8 + reader->length,
				   ST7920_MAX_READ - reader->length);

	if (length > 0)
		reader->length += length;
}

/* Without this, a bar of reversed spaces would read as an empty row. */
static void emit_style(struct reader *reader, bool reversed)
{
	const char *escape = reversed ? "\e[7m" : "\e[0m";

	while (reversed != reader->reversed && *escape)
		emit(reader, *escape++);
	reader->reversed = reversed;
}

static void emit_char(struct reader *reader, const struct st7920_char *c)
{
	struct st7920_match match;
	unsigned int i;

	if (c->width)
		emit_style(reader, c->reversed);
	if ((st7920_can_draw(reader->face) && !c->from_rom) || st7920_is_blank(c)) {
		emit(reader, c->missing ? '?' : c->code ?: ' ');
	} else if (c->width) {
		match = st7920_nearest(&reader->face->rom, c->code);
		for (i = 0; match.chars[i]; i++)
			emit(reader, match.chars[i]);
		cond_resched();
	}
}

static void read_cluster(void *context, const struct st7920_cluster *cluster)
{
	bool is_tab = cluster->c->code == '\t';
	struct reader *reader = context;
	unsigned int i;

	/* A gap reads as a space only if something follows it. */
	if (cluster->c->code == ST7920_GAP)
		return;

	for (i = reader->column; i < cluster->column + (is_tab ? cluster->width : 0); i++) {
		emit_style(reader, i >= cluster->column && cluster->c->reversed);
		emit(reader, ' ');
	}
	for (i = 0; i <= cluster->marks && !is_tab; i++)
		emit_char(reader, &cluster->c[i]);
	reader->column = cluster->column + cluster->width;
}

static void read_row(struct reader *reader, const struct st7920_grid *grid, unsigned int row)
{
	reader->column = 0;
	st7920_grid_visit(grid, row, read_cluster, reader);
	emit_style(reader, false);
}

/* Gives what shows, a line for each row, and no empty ones at the end. Returns its length. */
size_t st7920_read_grid(const struct st7920_grid *grid, unsigned int target,
			char utf8[ST7920_MAX_READ])
{
	const struct st7920_sheet *sheet = &grid->targets[target].sheet;
	struct reader reader = { .face = grid->face, .utf8 = utf8 };
	unsigned int i;

	if (target == ST7920_WHOLE_LAYER) {
		for (i = 0; i < grid->rows; i++) {
			read_row(&reader, grid, i);
			emit(&reader, '\n');
		}
		while (reader.length && utf8[reader.length - 1] == '\n')
			reader.length--;
	} else if (grid->marquees[target].lap) {
		/* All of it shows, in time. */
		for (i = 0; i < sheet->count; i++)
			emit_char(&reader, &sheet->chars[i]);
		emit_style(&reader, false);
	} else {
		read_row(&reader, grid, target);
	}

	emit(&reader, '\n');
	return reader.length;
}
