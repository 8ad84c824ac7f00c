// SPDX-License-Identifier: GPL-2.0-only
/* Reads the BMPs of Windows and OS/2: with a palette, run-length coded, or with bit fields. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "picture/formats/readers.h"

#define FILE_HEADER_SIZE 14

/* Sizes of the second header. OS/2's later one may stop anywhere from 16 to 64 bytes. */
#define CORE_SIZE 12
#define INFO_SIZE 40
#define INFO_WITH_COLOUR_MASKS 52
#define INFO_WITH_ALPHA_MASK 56
#define OS2_SIZE 64
#define MAX_INFO_SIZE 124

enum compression { PLAIN, RLE8, RLE4, BIT_FIELDS, HOLDS_JPEG, HOLDS_PNG, ALPHA_BIT_FIELDS };
enum escape { END_OF_ROW, END_OF_PICTURE, JUMP };
enum channel { RED, GREEN, BLUE, ALPHA, CHANNELS };

/* Blue and red are less the grey. */
struct entry {
	int16_t grey, blue, red;
};

struct bmp {
	struct input *in;
	uint64_t pixels_at;
	uint32_t info_size, width, height, depth, compression, colours;
	bool top_first;
	uint32_t masks[CHANNELS];
	struct entry palette[256];
	bool uses_alpha;	/* some pixel so far has some opacity */
	struct picture picture;
};

static uint32_t take_number(struct input *in, int size)
{
	uint8_t bytes[4];

	input_take(in, bytes, size);
	return little_endian(bytes, size);
}

static void take_masks(struct bmp *bmp, uint8_t *info)
{
	static const uint32_t rgb555[] = { 0x7c00, 0x03e0, 0x001f, 0 };
	static const uint32_t argb[] = { 0xff0000, 0x00ff00, 0x0000ff, 0xff000000 };
	size_t end = bmp->compression == BIT_FIELDS ? INFO_WITH_COLOUR_MASKS : INFO_WITH_ALPHA_MASK;

	if (bmp->compression != BIT_FIELDS && bmp->compression != ALPHA_BIT_FIELDS) {
		memcpy(bmp->masks, bmp->depth == 16 ? rgb555 : argb, sizeof(bmp->masks));
		if (bmp->depth != 32)
			bmp->masks[ALPHA] = 0;
		return;
	}
	/* The masks follow a header that has no room for them. */
	if (bmp->info_size == INFO_SIZE)
		input_take(bmp->in, info + INFO_SIZE, end - INFO_SIZE);
	for (int i = 0; i < CHANNELS; i++)
		bmp->masks[i] = little_endian(info + INFO_SIZE + 4 * i, 4);
}

static void take_headers(struct bmp *bmp)
{
	uint8_t info[MAX_INFO_SIZE] = {};
	struct input *in = bmp->in;
	int32_t height;

	input_skip(in, FILE_HEADER_SIZE - 4);
	bmp->pixels_at = take_number(in, 4);
	bmp->info_size = take_number(in, 4);
	if (bmp->info_size < CORE_SIZE || bmp->info_size > MAX_INFO_SIZE)
		errx(1, "%s: damaged, or no BMP: its header claims %u bytes",
		     in->name, bmp->info_size);
	input_take(in, info + 4, bmp->info_size - 4);

	if (bmp->info_size == CORE_SIZE) {
		bmp->width = little_endian(info + 4, 2);
		bmp->height = little_endian(info + 6, 2);
		bmp->depth = little_endian(info + 10, 2);
	} else {
		bmp->width = little_endian(info + 4, 4);
		height = little_endian(info + 8, 4);
		bmp->top_first = height < 0;
		bmp->height = llabs(height);
		bmp->depth = little_endian(info + 14, 2);
		bmp->compression = little_endian(info + 16, 4);
		bmp->colours = little_endian(info + 32, 4);
	}
	take_masks(bmp, info);
}

static bool is_known_kind(const struct bmp *bmp)
{
	bool direct = bmp->depth == 16 || bmp->depth == 24 || bmp->depth == 32;

	switch (bmp->compression) {
	case PLAIN:
		return direct || (bmp->depth && 8 % bmp->depth == 0);
	case RLE8:
		return bmp->depth == 8;
	case RLE4:
		return bmp->depth == 4;
	case BIT_FIELDS:
	case ALPHA_BIT_FIELDS:
		return direct;
	case HOLDS_JPEG:
	case HOLDS_PNG:
		return bmp->info_size != OS2_SIZE;
	}
	return false;
}

/* Writers get the count of colours wrong more often than the place of the pixels. */
static void take_palette(struct bmp *bmp)
{
	uint32_t entry_size = bmp->info_size == CORE_SIZE ? 3 : 4;
	uint32_t count = bmp->depth && bmp->depth <= 8 ? 1 << bmp->depth : 0;
	uint64_t here = input_position(bmp->in);

	if (bmp->pixels_at <= here)
		bmp->pixels_at = here + (count ? bmp->colours ?: count : 0) * (uint64_t)entry_size;
	count = MIN(count, (bmp->pixels_at - here) / entry_size);

	for (uint32_t i = 0; i < count; i++) {
		uint32_t rgb = take_number(bmp->in, entry_size);
		int red = rgb >> 16 & 0xff, blue = rgb & 0xff;
		int grey = luminance(red, rgb >> 8 & 0xff, blue);

		bmp->palette[i] = (struct entry){ grey, blue - grey, red - grey };
	}
	input_skip(bmp->in, bmp->pixels_at - input_position(bmp->in));
}

/* @row counts in the file's order. */
static int y_of(const struct bmp *bmp, uint32_t row)
{
	return bmp->top_first ? row : bmp->height - 1 - row;
}

static uint8_t *pixel_at(const struct bmp *bmp, uint32_t x, uint32_t row)
{
	return picture_at(&bmp->picture, x, y_of(bmp, row));
}

static void end_row(struct bmp *bmp, uint32_t row)
{
	tint_end_row(bmp->picture.tint, y_of(bmp, row));
}

static void put_entry(struct bmp *bmp, uint32_t x, uint32_t row, const struct entry *entry)
{
	*pixel_at(bmp, x, row) = entry->grey;
	if (bmp->picture.tint)
		tint_add(bmp->picture.tint, x, entry->blue, entry->red, OPAQUE);
}

/* Takes @count indices into the palette, or repeats those of the byte *@run. */
static void take_indices(struct bmp *bmp, uint64_t x, uint32_t row, uint32_t count,
			 const uint8_t *run)
{
	uint8_t byte = 0;

	for (uint32_t i = 0; i < count; i++) {
		if (i * bmp->depth % 8)
			byte <<= bmp->depth;
		else
			byte = run ? *run : input_byte(bmp->in);
		/* Some coders include the row's padding. */
		if (x + i < bmp->width)
			put_entry(bmp, x + i, row, &bmp->palette[byte >> (8 - bmp->depth)]);
	}
}

static void take_runs(struct bmp *bmp)
{
	struct input *in = bmp->in;
	uint32_t row = 0;
	uint64_t x = 0;

	memset(bmp->picture.pixels, bmp->palette[0].grey, (size_t)bmp->width * bmp->height);
	while (row < bmp->height) {
		uint8_t count = input_byte(in);
		uint8_t value = input_byte(in);

		if (count) {
			take_indices(bmp, x, row, count, &value);
			x += count;
		} else if (value == END_OF_ROW) {
			x = 0;
			end_row(bmp, row++);
		} else if (value == END_OF_PICTURE) {
			end_row(bmp, row);
			return;
		} else if (value == JUMP) {
			end_row(bmp, row);
			x += input_byte(in);
			row += input_byte(in);
		} else {
			take_indices(bmp, x, row, value, NULL);
			input_skip(in, howmany(value * bmp->depth, 8) % 2);
			x += value;
		}
	}
}

static uint8_t channel(uint32_t pixel, uint32_t mask)
{
	int shift = mask ? __builtin_ctz(mask) : 0;
	uint32_t value = (pixel & mask) >> shift, maximum = mask >> shift;

	if (maximum == WHITE || !maximum)
		return value;
	return ((uint64_t)value * WHITE + maximum / 2) / maximum;
}

static void take_colours(struct bmp *bmp, uint32_t row)
{
	struct tint *tint = bmp->picture.tint;
	const uint32_t *masks = bmp->masks;

	for (uint32_t x = 0; x < bmp->width; x++) {
		uint32_t value = take_number(bmp->in, bmp->depth / 8);
		int red = channel(value, masks[RED]), blue = channel(value, masks[BLUE]);
		uint8_t *pixel = pixel_at(bmp, x, row);

		pixel[0] = luminance(red, channel(value, masks[GREEN]), blue);
		if (bmp->picture.has_alpha)
			pixel[1] = channel(value, masks[ALPHA]);
		if (!bmp->uses_alpha && value & masks[ALPHA]) {
			/* So the pixels before this one were transparent. */
			bmp->uses_alpha = true;
			tint_clear(tint);
		}
		if (tint)
			tint_add(tint, x, blue - pixel[0], red - pixel[0],
				 bmp->uses_alpha ? pixel[1] : OPAQUE);
	}
}

static void take_rows(struct bmp *bmp)
{
	uint64_t row_size = howmany((uint64_t)bmp->width * bmp->depth, 8);

	for (uint32_t row = 0; row < bmp->height; row++) {
		/* Some writers leave out the last row's padding. */
		if (row)
			input_skip(bmp->in, -row_size % 4);
		if (bmp->depth <= 8)
			take_indices(bmp, 0, row, bmp->width, NULL);
		else
			take_colours(bmp, row);
		end_row(bmp, row);
	}

	/* Most writers of 32 bits leave the fourth byte at 0, and mean nothing by it. */
	if (bmp->picture.has_alpha && !bmp->uses_alpha)
		for (size_t i = 0; i < (size_t)bmp->width * bmp->height; i++)
			bmp->picture.pixels[2 * i + 1] = OPAQUE;
}

bool is_bmp(const struct input *in)
{
	return input_has(in, 0, "BM");
}

void read_bmp(struct input *in, struct film *film)
{
	struct bmp bmp = { .in = in };

	take_headers(&bmp);
	if (!is_known_kind(&bmp))
		errx(1, "%s: a BMP of an unknown kind: %u bits a pixel, compression %u",
		     in->name, bmp.depth, bmp.compression);
	take_palette(&bmp);

	if (bmp.compression == HOLDS_JPEG) {
		read_jpeg(in, film);
	} else if (bmp.compression == HOLDS_PNG) {
		read_png(in, film);
	} else {
		bmp.picture = input_new_picture(in, bmp.width, bmp.height, bmp.masks[ALPHA]);
		film_add_tint(film, in, &bmp.picture);
		if (bmp.compression == RLE8 || bmp.compression == RLE4)
			take_runs(&bmp);
		else
			take_rows(&bmp);
		film_add_still(film, in, &bmp.picture);
	}
}
