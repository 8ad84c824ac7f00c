// SPDX-License-Identifier: GPL-2.0-only
/* Whether the ROM or the driver draws a character, and how wide. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "typeface.h"
#include "unicode.h"

#define COLUMN_DOTS	(ST7920_CELL / 2)
#define LEFT_COLUMN	0xff00

const char *const st7920_font_names[ST7920_FONT_CHOICES + 1] = {
	[ST7920_FONT_AUTO] = "auto",
	[ST7920_FONT_ROM] = "rom",
	[ST7920_FONT_DRAWN] = "drawn",
};

static void set_width(struct st7920_char *c, unsigned int width)
{
	c->width = width;
	c->paired = width == 2;
}

static void measure_in_rom(const struct st7920_typeface *face, struct st7920_char *c)
{
	struct st7920_match match;

	c->from_rom = true;
	c->needs_rom = true;
	if (st7920_is_accent(c->code)) {
		c->width = 0;
		return;
	}

	match = st7920_nearest(&face->rom, c->code);
	c->width = match.width;
	c->paired = match.paired;
	c->missing = match.unknown;
}

/* Reads no file. A user's glyph can change at any time, so it is never drawn here. */
static bool may_draw(const struct st7920_typeface *face, unicode_t ch)
{
	return st7920_can_draw(face) && !st7920_is_user_glyph(ch) &&
	       (!face->font->fault || st7920_font_get(face->font, ch));
}

/* Sets all of @c that depends on the typeface. */
void st7920_measure(const struct st7920_typeface *face, struct st7920_char *c)
{
	const struct st7920_glyph *glyph = NULL;
	unsigned int rom_width;
	u8 code[2];

	set_width(c, 1);
	c->rom_wide = false;
	c->missing = false;
	c->from_rom = false;
	c->needs_rom = false;
	if (st7920_is_blank(c))
		return;

	/* These keep the ROM's width even when drawn, so there is no need to read the font. */
	rom_width = st7920_rom_encode(&face->rom, c->code, code);
	if (rom_width == 1 || st7920_is_user_glyph(c->code) ||
	    (rom_width && st7920_is_cjk(c->code))) {
		set_width(c, rom_width);
		c->needs_rom = c->paired && !may_draw(face, c->code);
		return;
	}

	if (st7920_can_draw(face))
		glyph = st7920_font_get(face->font, c->code);
	if (glyph) {
		set_width(c, glyph->is_mark ? 0 : glyph->columns);
		c->rom_wide = rom_width && !glyph->is_mark;
	} else if (!st7920_can_draw(face) || (face->font->fault && !st7920_draws_all(face))) {
		measure_in_rom(face, c);
	} else {
		c->missing = true;
	}
}

/* How far left a wide mark must go to stand on a narrow letter */
static unsigned int overhang(const struct st7920_glyph *glyph)
{
	unsigned int ink = 0, y;

	for (y = 0; y < ST7920_CELL; y++)
		ink |= glyph->scanlines[y];
	if (!(ink & ~LEFT_COLUMN))
		return 0;
	return ink & LEFT_COLUMN ? ST7920_CELL - fls(ink) : COLUMN_DOTS;
}

static void draw(struct st7920_image *image, struct st7920_font *font, unicode_t ch,
		 unsigned int width)
{
	const struct st7920_glyph *glyph = st7920_font_get(font, ch);
	unsigned int left, right, y;

	if (!glyph)
		return;

	left = glyph->columns > width ? overhang(glyph) : 0;
	right = glyph->columns < width ? COLUMN_DOTS / 2 : 0;
	for (y = 0; y < ST7920_CELL; y++)
		image->scanlines[y] |= glyph->scanlines[y] << left >> right;
	image->is_drawn = true;
}

/* @c takes @width columns, and the next @marks characters are its combining marks. */
struct st7920_image st7920_typeset(const struct st7920_typeface *face, const struct st7920_char *c,
				   unsigned int marks, unsigned int width)
{
	struct st7920_image image = { .codes = { ' ', ' ', ' ', ' ' } };
	unicode_t ch = c->missing ? '?' : c->code;
	bool may_be_astride = c->squeezed && c->paired && !c->needs_rom;
	unsigned int i;
	u8 code[2];

	if (st7920_is_blank(c))
		ch = ' ';

	if (!st7920_can_draw(face) || c->from_rom || st7920_is_user_glyph(ch)) {
		struct st7920_match match = st7920_nearest(&face->rom, ch);

		memcpy(image.codes, match.codes, match.width);
	} else if (!marks && !may_be_astride && !st7920_draws_all(face) &&
		   st7920_rom_encode(&face->rom, ch, code) == width) {
		memcpy(image.codes, code, width);
	} else {
		if (ch != ' ')
			draw(&image, face->font, ch, width);
		for (i = 1; i <= marks; i++)
			draw(&image, face->font, c[i].code, width);
	}
	return image;
}
