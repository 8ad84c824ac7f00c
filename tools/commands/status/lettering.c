// SPDX-License-Identifier: GPL-2.0-only
/* Boxes and text in a picture. The controller's own text is too large, and cannot turn. */
#include <sys/param.h>

#include "commands/status/lettering.h"

const struct font *font_of_size(int index)
{
	static const char *const names[FONT_SIZES] = { "6x8", "5x8", "4x6" };
	static struct font fonts[FONT_SIZES];

	if (!fonts[index].width)
		font_load(&fonts[index], names[index]);
	return &fonts[index];
}

void flip_box(struct picture *picture, int left, int top, int width, int height)
{
	for (int y = MAX(top, 0); y < MIN(top + height, picture->height); y++)
		for (int x = MAX(left, 0); x < MIN(left + width, picture->width); x++)
			*picture_at(picture, x, y) ^= WHITE;
}

static void flip_character(struct picture *picture, const struct font *font, int left, int top,
			   uint8_t character)
{
	const struct unipair *pair = font->characters, *end = pair + font->character_count;
	size_t row_size = howmany(font->width, 8);
	const uint8_t *row;

	while (pair < end && pair->unicode != character)
		pair++;
	if (pair == end)
		return;

	row = font->glyphs + pair->fontpos * FONT_MAX_SIDE * row_size;
	for (unsigned int y = 0; y < font->height; y++, row += row_size)
		for (unsigned int x = 0; x < font->width; x++)
			if (row[x / 8] & 0x80 >> x % 8)
				flip_box(picture, left + x, top + y, 1, 1);
}

void flip_text(struct picture *picture, const struct font *font, int left, int top,
	       const char *text, int count)
{
	for (int i = 0; i < count && text[i]; i++)
		flip_character(picture, font, left + i * font->width, top, text[i]);
}
