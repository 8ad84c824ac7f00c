// SPDX-License-Identifier: GPL-2.0-only

#include <wchar.h>

#include "check.h"
#include "font.h"
#include "reference.h"
#include "rom.h"

void wanted_clear_text(struct wanted *wanted)
{
	memset(wanted->cells, ' ', sizeof(wanted->cells));
	memset(wanted->utf8, 0, sizeof(wanted->utf8));
	memset(wanted->drawn, 0, sizeof(wanted->drawn));
	memset(wanted->reversed_columns, 0, sizeof(wanted->reversed_columns));
}

void wanted_init(struct wanted *wanted, unsigned int width, unsigned int height,
		 unsigned int rotation)
{
	memset(wanted, 0, sizeof(*wanted));
	wanted->width = width;
	wanted->height = height;
	wanted->rotation = rotation;
	wanted->xres = rotation % 180 ? height : width;
	wanted->yres = rotation % 180 ? width : height;
	wanted_clear_text(wanted);
}

/* Takes any ROM codes but 0. */
void wanted_put_ascii(struct wanted *wanted, unsigned int row, const char *text)
{
	const u8 *padded = (const u8 *)format("%-32s", text);

	for (unsigned int cell = 0; cell < 16; cell++)
		wanted->cells[row][cell] = padded[2 * cell] << 8 | padded[2 * cell + 1];
}

/* As the font file has it. The emulated ROM has the same dots for what it draws. */
void wanted_put_glyph(struct wanted *wanted, unsigned int row, unsigned int column, unicode_t ch)
{
	const struct font_record *glyph = font_record(ch);

	for (unsigned int y = 0; y < 16; y++)
		memcpy(&wanted->drawn[row * 16 + y][column], glyph->lines[y], glyph->columns);
}

/* Of the narrow signs that the GB2312 ROM has full-width, those that tests use */
static bool is_widened(const wchar_t *line, wchar_t ch)
{
	while (*line && (*line < L'一' || *line > L'힣') && *line != L'，')
		line++;
	return *line && wcschr(L"°×±“”", ch);
}

/* Where @ch ends, after a character that ends at @column */
static unsigned int end_of(const wchar_t *line, wchar_t ch, unsigned int column, bool as_typed)
{
	unsigned int width = font_record(ch)->columns;

	if (!as_typed && (width == 2 || is_widened(line, ch)))
		return roundup(column, 2) + 2;
	return column + width;
}

/* Without the spaces at its end */
unsigned int wanted_columns(const wchar_t *line, bool as_typed)
{
	unsigned int column = 0, visible = 0;

	for (const wchar_t *next = line; *next; next++) {
		column = end_of(line, *next, column, as_typed);
		if (*next != ' ')
			visible = column;
	}
	return visible;
}

/* Replaces a row with as much as fits, which is all of a line that fits as typed. */
void wanted_put_text(struct wanted *wanted, unsigned int row, const wchar_t *text)
{
	unsigned int columns = wanted->width / 8, end = 0;
	bool as_typed = wanted_columns(text, false) > columns &&
			wanted_columns(text, true) <= columns;

	wanted_put_ascii(wanted, row, "");
	memset(wanted->drawn + row * 16, 0, 16 * sizeof(wanted->drawn[0]));

	for (const wchar_t *next = text; *next; next++) {
		const struct font_record *glyph = font_record(*next);

		end = end_of(text, *next, end, as_typed);
		if (end > columns)
			return;
		if (as_typed || !is_widened(text, *next)) {
			wanted_put_glyph(wanted, row, end - glyph->columns, *next);
			continue;
		}
		for (unsigned int y = 0; y < 16; y++) {
			wanted->drawn[row * 16 + y][end - 2] = glyph->lines[y][0] >> 4;
			wanted->drawn[row * 16 + y][end - 1] = glyph->lines[y][0] << 4;
		}
	}
}

static bool picture_dot(const struct wanted *wanted, unsigned int x, unsigned int y)
{
	unsigned int across = wanted->width, down = wanted->height;

	/* The panel is turned counter-clockwise, a quarter at a time. */
	for (unsigned int turned = 0; turned < wanted->rotation; turned += 90) {
		unsigned int old_x = x, old_across = across;

		x = y;
		y = across - 1 - old_x;
		across = down;
		down = old_across;
	}
	return wanted->picture[y][x];
}

static bool character_dot(const struct wanted *wanted, unsigned int x, unsigned int y)
{
	u16 code = wanted->cells[y / 16][x / 16];

	if (wanted->underline && x / 16 == wanted->cursor_cell && y == wanted->cursor_row * 16 + 15)
		return true;
	if (wanted->drawn[y][x / 8] & 0x80 >> x % 8)
		return true;
	if (code < 8)
		return wanted->glyphs[code / 2][y % 16][x % 16 / 8] & 0x80 >> x % 8;
	return code != 0x2020 && rom_row(code, wanted->big5, y % 16) & 0x8000 >> x % 16;
}

static bool text_dot(const struct wanted *wanted, unsigned int x, unsigned int y)
{
	x = (x + 16 * wanted->shift) % roundup(wanted->width, 16);
	return character_dot(wanted, x, y) ^ (wanted->reversed_columns[y / 16] >> x / 8 & 1);
}

/* As the reader sees it, who with turned text sees the picture upright too */
static bool seen_dot(const struct wanted *wanted, unsigned int x, unsigned int line)
{
	unsigned int y = (line + wanted->scroll) % wanted->height;
	bool dot = wanted->invert ^ (wanted->reversed >> y / 16 & 1);

	if (wanted->mode != MODE_TEXT)
		dot ^= wanted->turned ? wanted->picture[y][x] : picture_dot(wanted, x, y);
	return dot ^ (wanted->mode != MODE_GRAPHICS && text_dot(wanted, x, y));
}

void wanted_render(const struct wanted *wanted, struct glass *glass)
{
	memset(glass, 0, sizeof(*glass));
	glass->width = wanted->width;
	glass->height = wanted->height;
	if (wanted->sleep || wanted->blank)
		return;

	for (unsigned int y = 0; y < wanted->height; y++)
		for (unsigned int x = 0; x < wanted->width; x++)
			glass->dots[y][x] = !wanted->turned ? seen_dot(wanted, x, y) :
				seen_dot(wanted, wanted->width - 1 - x, wanted->height - 1 - y);
}

/* The picture as a program would put it in the framebuffer, in black and white */
void wanted_encode(const struct wanted *wanted, const struct pixel_format *format, u8 *pixels)
{
	unsigned int bytes = format->depth / 8;

	memset(pixels, 0, format->pitch * wanted->yres);
	for (unsigned int y = 0; y < wanted->yres; y++, pixels += format->pitch) {
		for (unsigned int x = 0; x < wanted->xres; x++) {
			if (!wanted->picture[y][x])
				continue;
			if (bytes)
				memset(pixels + x * bytes, 0xff, bytes);
			else
				pixels[x / 8] |= format->msb_first ? 0x80 >> x % 8 : 1 << x % 8;
		}
	}
}

/* Fails the test on any wrong dot. */
void wanted_compare_dots(const struct wanted *wanted, const struct emu_chip *chip)
{
	static struct glass seen, expected;

	glass_render(&seen, chip, false);
	wanted_render(wanted, &expected);
	if (glass_equal(&seen, &expected))
		return;

	glass_print_difference(&seen, &expected);
	fail("the glass is wrong, with quirks %#x", chip->quirks);
}

/* The same, and on any violation. */
void wanted_compare(const struct wanted *wanted, const struct emu_chip *chip)
{
	if (glass_objection(chip))
		fail("violation, with quirks %#x: %s", chip->quirks, glass_objection(chip));
	wanted_compare_dots(wanted, chip);
}
