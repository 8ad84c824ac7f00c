// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>

#include "check.h"
#include "desk.h"
#include "font.h"

/* As the firmware loader answers */
static int read_font(void *context, void *buffer, size_t size, size_t offset)
{
	struct desk *desk = context;

	desk->reads++;
	if (offset >= desk->file_size)
		return -ENOENT;

	size = MIN(size, desk->file_size - offset);
	memcpy(buffer, (u8 *)font_file() + offset, size);
	return size;
}

static void name_wanted(void *desk)
{
	st7920_grid_name_wanted(&((struct desk *)desk)->grid);
}

static struct st7920_glyph *enlarge(void *desk)
{
	return ((struct desk *)desk)->large_room;
}

static const struct st7920_font_ops font_ops = { read_font, name_wanted, enlarge };

void desk_init(struct desk *desk, unsigned int columns, unsigned int rows)
{
	memset(desk, 0, offsetof(struct desk, large_room));
	desk->file_size = FONT_RECORDS * sizeof(struct font_record);
	st7920_font_init(&desk->font, &font_ops, desk);
	desk->face.font = &desk->font;
	st7920_grid_init(&desk->grid, &desk->face, columns, rows);
	desk_set_typeface(desk, ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
}

static void convert_again(struct desk *desk)
{
	st7920_grid_measure_again(&desk->grid);
	desk->font_state = st7920_font_state(&desk->face);
	desk_render(desk);
}

void desk_retry_font(struct desk *desk)
{
	st7920_font_try_again(&desk->font);
	if (desk->face.choice == ST7920_FONT_DRAWN)
		st7920_font_load_ascii(&desk->font);
	convert_again(desk);
}

void desk_set_typeface(struct desk *desk, unsigned int choice, unsigned int charset)
{
	struct nls_table *const tables[] = { &nls_cp936, &nls_cp950, NULL };

	desk->face.choice = choice;
	desk->face.rom = (struct st7920_rom) { charset, tables[charset] };
	st7920_font_forget(&desk->font);
	desk_retry_font(desk);
}

void desk_render(struct desk *desk)
{
	st7920_grid_set_marquees(&desk->grid, desk->marquees);
	st7920_render(&desk->grid, 0, desk->codes, &desk->drawn);
	if (desk->font_state != st7920_font_state(&desk->face))
		convert_again(desk);
}

void desk_step(struct desk *desk, unsigned int interval_ms)
{
	for (unsigned int row = 0; row < desk->grid.rows; row++)
		st7920_marquee_step(&desk->grid.marquees[row], interval_ms);
	desk_render(desk);
}

static struct st7920_chunk chunk_of(const struct desk *desk, const struct desk_file *file,
				    const void *bytes, size_t count)
{
	return (struct st7920_chunk) {
		file->target, file->id, file->appends, file->offset, bytes, count, desk->now_ms
	};
}

enum st7920_outcome desk_write(struct desk *desk, struct desk_file *file, const void *bytes,
			       size_t count)
{
	struct st7920_chunk chunk = chunk_of(desk, file, bytes, count);
	enum st7920_outcome outcome = st7920_take_chunk(&desk->writers, &desk->grid, &chunk);

	file->id = chunk.id;
	if (outcome <= ST7920_STREAM) {
		file->offset += count;
		desk->now_ms += desk->bus_ms;
		st7920_end_chunk(&desk->writers, &chunk, desk->now_ms, false);
	}
	desk_render(desk);
	return outcome;
}

void desk_write_in_vain(struct desk *desk, struct desk_file *file, const char *text)
{
	struct st7920_chunk chunk;

	if (desk_write(desk, file, text, strlen(text)) > ST7920_STREAM)
		fail("'%s' was refused", text);

	file->offset -= strlen(text);
	chunk = chunk_of(desk, file, text, strlen(text));
	st7920_end_chunk(&desk->writers, &chunk, desk->now_ms, true);
}

const char *desk_read(const struct desk *desk, unsigned int target)
{
	static char joined[2 * ST7920_MAX_READ];
	char utf8[ST7920_MAX_READ], *end = joined;
	size_t length = st7920_read_grid(&desk->grid, target, utf8);

	assert(length && utf8[length - 1] == '\n');
	for (size_t i = 0; i < length - 1; i++)
		end = utf8[i] == '\n' ? stpcpy(end, " / ") : mempcpy(end, &utf8[i], 1);
	*end = '\0';
	return joined;
}
