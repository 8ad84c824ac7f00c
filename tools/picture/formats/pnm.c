// SPDX-License-Identifier: GPL-2.0-only
/* Reads P1 to P6. */
#include <ctype.h>
#include <err.h>

#include "picture/formats/readers.h"

#define MAX_SAMPLE 65535

struct reader {
	struct input *file;
	bool plain, bitmap;
	uint32_t maximum;
};

static void skip_comment(struct reader *in)
{
	if (input_peek(in->file) == '#')
		while (input_peek(in->file) != '\n' && input_peek(in->file) != '\r')
			input_byte(in->file);
}

static uint32_t take_digit(struct reader *in)
{
	int c;

	do {
		skip_comment(in);
		c = input_byte(in->file);
	} while (isspace(c));
	if (!isdigit(c))
		errx(1, "%s: damaged: expected a number at byte %llu",
		     in->file->name, input_position(in->file) - 1);
	return c - '0';
}

static uint32_t take_number(struct reader *in)
{
	uint32_t value = take_digit(in);

	while (isdigit(input_peek(in->file))) {
		if (value >= UINT32_MAX / 10)
			errx(1, "%s: damaged: the number at byte %llu is too large",
			     in->file->name, input_position(in->file));
		value = value * 10 + input_byte(in->file) - '0';
	}
	return value;
}

static uint8_t take_sample(struct reader *in)
{
	uint32_t value;

	if (in->plain) {
		value = in->bitmap ? take_digit(in) : take_number(in);
	} else {
		value = input_byte(in->file);
		if (in->maximum > 255)
			value = value << 8 | input_byte(in->file);
	}
	if (value > in->maximum)
		errx(1, "%s: damaged: the value %u is above the maximum, %u, at byte %llu",
		     in->file->name, value, in->maximum, input_position(in->file) - 1);
	return (value * WHITE + in->maximum / 2) / in->maximum;
}

static void take_row(struct reader *in, struct picture *picture, int y, bool colour)
{
	uint8_t *row = picture_at(picture, 0, y);
	int bits = 0;

	for (int x = 0; x < picture->width; x++) {
		if (in->bitmap && !in->plain) {
			bits = x % 8 ? bits << 1 : input_byte(in->file);
			row[x] = bits & 0x80 ? BLACK : WHITE;
		} else if (in->bitmap) {
			row[x] = WHITE - take_sample(in);
		} else if (colour) {
			uint8_t red = take_sample(in);
			uint8_t green = take_sample(in);
			uint8_t blue = take_sample(in);

			row[x] = luminance(red, green, blue);
			if (picture->tint)
				tint_add(picture->tint, x, blue - row[x], red - row[x], OPAQUE);
		} else {
			row[x] = take_sample(in);
		}
	}
	tint_end_row(picture->tint, y);
}

/*
 * One white-space byte ends the header, or CRLF. After a CR alone the raster may start
 * with the value of LF, so the end of the first line says which it is.
 */
static void end_raw_header(struct reader *in, bool bare_cr)
{
	skip_comment(in);
	if (input_byte(in->file) == '\r' && !bare_cr && input_peek(in->file) == '\n')
		input_byte(in->file);
}

bool is_pnm(const struct input *in)
{
	const uint8_t *magic = in->buffer + in->at;

	return in->end - in->at >= 2 && magic[0] == 'P' && magic[1] >= '1' && magic[1] <= '6';
}

void read_pnm(struct input *file, struct film *film)
{
	struct reader in = { .file = file };
	bool bare_cr = input_has(file, 2, "\r") && !input_has(file, 3, "\n");
	struct picture picture;
	uint32_t width, height;
	bool colour;
	char kind;

	input_skip(file, 1);
	kind = input_byte(file);
	in.plain = kind <= '3';
	in.bitmap = kind == '1' || kind == '4';
	colour = kind == '3' || kind == '6';
	width = take_number(&in);
	height = take_number(&in);
	in.maximum = in.bitmap ? 1 : take_number(&in);
	if (!in.maximum || in.maximum > MAX_SAMPLE)
		errx(1, "%s: damaged: its maximum value, %u, is outside 1 to %d",
		     file->name, in.maximum, MAX_SAMPLE);
	picture = input_new_picture(file, width, height, false);
	if (colour)
		film_add_tint(film, file, &picture);
	if (!in.plain)
		end_raw_header(&in, bare_cr);

	for (int y = 0; y < picture.height; y++)
		take_row(&in, &picture, y, colour);
	film_add_still(film, file, &picture);
}
