// SPDX-License-Identifier: GPL-2.0-only
/* Reads PNGs through libpng. */
#include <err.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <zlib.h>

#include "picture/formats/exif.h"
#include "picture/formats/readers.h"

#define CHUNK_HEADER_SIZE 8
/* libpng keeps two rows and we one, of up to 16-bit RGBA. */
#define ROW_BYTES_A_PIXEL 24
/* Exif data has at most 64 KiB, and as text it takes a little over twice that. */
#define MAX_PROFILE_SIZE (140 * 1024)
#define PROFILE_SPACE " \r\n"

/* The weights of luminance() in 32768ths, as libpng rounds them. Apple's have blue first. */
static const struct weights {
	unsigned int first, green, third;
} usual_weights = { 9855, 19200, 3713 }, apple_weights = { 3711, 19200, 9857 };

struct png {
	struct input *in;
	int orientation;
	/* iOS apps hold PNGs of their own kind, whose data lacks zlib's header and checksum. */
	enum { NOT_APPLE, BEFORE_DATA, IN_DATA, AFTER_DATA } apple;
	uint8_t pending[32];	/* what libpng gets before more of the file */
	size_t pending_size;
};

static void fail(png_structp decoder, const char *reason)
{
	struct png *png = png_get_error_ptr(decoder);

	if (strstr(reason, "CRC error"))
		errx(1, "%s: damaged: wrong checksum in the chunk %.4s", png->in->name, reason);
	errx(1, "%s: damaged PNG: %s", png->in->name, reason);
}

/* They are about colour profiles and the like, never about lost pixels. */
static void ignore_warning(png_structp decoder, const char *reason)
{
	(void)decoder;
	(void)reason;
}

/* Puts a chunk of data before the chunk whose header has just been read. */
static void insert_data(struct png *png, const char *data, uint8_t size, const uint8_t *header)
{
	uint8_t *at = mempcpy(png->pending, (uint8_t []){ 0, 0, 0, size, 'I', 'D', 'A', 'T' },
			      CHUNK_HEADER_SIZE);

	at = mempcpy(at, data, size);
	png_save_uint_32(at, crc32(0, png->pending + 4, 4 + size));
	at = mempcpy(at + 4, header, CHUNK_HEADER_SIZE);
	png->pending_size = at - png->pending;
}

static void take(struct png *png, uint8_t *data, size_t size)
{
	size_t count = MIN(size, png->pending_size);

	memcpy(data, png->pending, count);
	png->pending_size -= count;
	memmove(png->pending, png->pending + count, png->pending_size);
	input_take(png->in, data + count, size - count);
}

static void feed(png_structp decoder, uint8_t *data, size_t size)
{
	struct png *png = png_get_io_ptr(decoder);
	bool is_data;

	take(png, data, size);
	if (!(png_get_io_state(decoder) & PNG_IO_CHUNK_HDR))
		return;
	is_data = !memcmp(data + 4, "IDAT", 4);
	if (png->apple == BEFORE_DATA && is_data)
		insert_data(png, "\x78\x9c", 2, data);
	else if (png->apple == IN_DATA && !is_data)
		insert_data(png, "\0\0\0\0", 4, data);
	else
		return;
	png->apple++;
	take(png, data, size);
}

/* Turns a name, a length and lines of hex digits into bytes, in place. Returns their count. */
static size_t unpack_profile(char *text)
{
	size_t count = 0;
	char *rest;

	strtok_r(text, PROFILE_SPACE, &rest);
	strtok_r(NULL, PROFILE_SPACE, &rest);
	for (char *line; (line = strtok_r(NULL, PROFILE_SPACE, &rest));)
		for (; line[0] && line[1]; line += 2)
			text[count++] = strtoul((char []){ line[0], line[1], 0 }, NULL, 16);
	return count;
}

/* ImageMagick and GIMP keep Exif data as text. */
static int profile_orientation(const png_unknown_chunk *chunk)
{
	static const char exif[] = "Raw profile type exif", app1[] = "Raw profile type APP1";
	size_t start = sizeof(exif);
	uLongf size = MAX_PROFILE_SIZE;
	int orientation;
	char *text;

	if (chunk->size <= start ||
	    (memcmp(chunk->data, exif, start) && memcmp(chunk->data, app1, start)))
		return 0;
	text = allocate(size + 1);
	/* A compressed one names its method first. What fails to unpack stays zero. */
	if (chunk->name[0] == 'z')
		uncompress((Bytef *)text, &size, chunk->data + start + 1, chunk->size - start - 1);
	else
		memcpy(text, chunk->data + start, MIN(size, chunk->size - start));

	orientation = exif_orientation((uint8_t *)text, unpack_profile(text));
	free(text);
	return orientation;
}

/* Returns whether libpng may go on without the chunk. */
static int take_chunk(png_structp decoder, png_unknown_chunk *chunk)
{
	struct png *png = png_get_user_chunk_ptr(decoder);
	const char *name = (const char *)chunk->name;
	int orientation = 0;

	if (!strcmp(name, "CgBI")) {
		png->apple = BEFORE_DATA;
		return true;
	}
	if (!strcasecmp(name, "eXIf"))
		orientation = exif_orientation(chunk->data, chunk->size);
	else if (!strcmp(name, "tEXt") || !strcmp(name, "zTXt"))
		orientation = profile_orientation(chunk);
	else if (!strcmp(name, "orNT") && chunk->size && chunk->data[0] <= MAX_ORIENTATION)
		orientation = chunk->data[0];
	png->orientation = png->orientation ?: orientation;

	/* A capital marks a chunk that the picture depends on. */
	return name[0] >= 'a';
}

static void set_up(png_structp decoder, struct png *png)
{
	png_set_read_fn(decoder, png, feed);
	png_set_user_limits(decoder, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_set_chunk_malloc_max(decoder, MEMORY_LIMIT / 2);
	/* libpng then unpacks no text or profile, and applies no gamma. */
	png_set_keep_unknown_chunks(decoder, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_read_user_chunk_fn(decoder, png, take_chunk);
#ifdef PNG_IGNORE_ADLER32
	/* Each chunk has a checksum of its own, and some writers get only that right. */
	png_set_option(decoder, PNG_IGNORE_ADLER32, PNG_OPTION_ON);
#endif
}

/* Inlined, so that each kind of row gets a loop of its own. A sample has @size bytes. */
static __always_inline void take_colours(const struct png *png, const struct picture *picture,
					 const uint8_t *from, int first, int step, int y,
					 int size, bool has_alpha)
{
	const struct weights weights = png->apple ? apple_weights : usual_weights;
	const struct tint tint = picture->tint ? *picture->tint : (struct tint){};
	uint8_t *row = picture_at(picture, 0, y);

	for (int x = first, width = picture->width; x < width; x += step) {
		int red = from[0], green = from[size], blue = from[2 * size];
		int opacity = has_alpha ? from[3 * size] : OPAQUE;
		unsigned int sum = weights.first * red + weights.green * green +
				   weights.third * blue;
		int grey = sum >> 15;

		if (size == 2)
			grey = ((sum << 8) + weights.first * from[1] + weights.green * from[3] +
				weights.third * from[5] + (1 << 14)) >> 23;
		row[x * (1 + has_alpha)] = grey;
		if (has_alpha)
			row[2 * x + 1] = opacity;
		if (tint.cells && (red != green || blue != green))
			tint_add(&tint, x, blue - grey, red - grey, opacity);
		from += (3 + has_alpha) * size;
	}
	tint_end_row(picture->tint, y);
}

static void take_colour_rows(png_structp decoder, png_infop info, const struct png *png,
			     struct picture *picture)
{
	bool interlaced = png_get_interlace_type(decoder, info) != PNG_INTERLACE_NONE;
	bool deep = png_get_bit_depth(decoder, info) == 16, has_alpha = picture->has_alpha;
	uint8_t *row = allocate(png_get_rowbytes(decoder, info));

	for (int pass = 0; pass < (interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
		int left = interlaced ? PNG_PASS_START_COL(pass) : 0;
		int top = interlaced ? PNG_PASS_START_ROW(pass) : 0;
		int across = interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
		int down = interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1;

		for (int y = top; left < picture->width && y < picture->height; y += down) {
			png_read_row(decoder, row, NULL);
			if (deep)
				take_colours(png, picture, row, left, across, y, 2, has_alpha);
			else if (has_alpha)
				take_colours(png, picture, row, left, across, y, 1, true);
			else
				take_colours(png, picture, row, left, across, y, 1, false);
		}
	}
	free(row);
}

static void take_grey_rows(png_structp decoder, png_infop info, struct picture *picture)
{
	int passes = png_set_interlace_handling(decoder);

	png_set_strip_16(decoder);
	png_read_update_info(decoder, info);
	if (png_get_rowbytes(decoder, info) != picture->width * (1U + picture->has_alpha))
		png_error(decoder, "its rows do not convert to grey");
	while (passes--)
		for (int y = 0; y < picture->height; y++)
			png_read_row(decoder, picture_at(picture, 0, y), NULL);
}

static bool has_only_greys(png_structp decoder, png_infop info)
{
	png_colorp palette;
	int count;

	if (!png_get_PLTE(decoder, info, &palette, &count))
		return false;
	for (png_colorp colour = palette; colour < palette + count; colour++)
		if (colour->red != colour->green || colour->blue != colour->green)
			return false;
	return true;
}

static struct picture take_picture(png_structp decoder, png_infop info, struct png *png,
				   const struct film *film)
{
	uint32_t width = png_get_image_width(decoder, info);
	int type = png_get_color_type(decoder, info);
	bool has_alpha = type & PNG_COLOR_MASK_ALPHA || png_get_valid(decoder, info, PNG_INFO_tRNS);
	struct picture picture = input_new_picture(png->in, width,
						   png_get_image_height(decoder, info), has_alpha);

	input_reserve(png->in, (uint64_t)width * ROW_BYTES_A_PIXEL);
	png_set_expand(decoder);
	if (!(type & PNG_COLOR_MASK_COLOR)) {
		take_grey_rows(decoder, info, &picture);
		return picture;
	}
	png_read_update_info(decoder, info);
	if (png_get_channels(decoder, info) != 3 + has_alpha)
		png_error(decoder, "its rows do not convert to grey");
	picture.orientation = png->orientation;
	if (type != PNG_COLOR_TYPE_PALETTE || !has_only_greys(decoder, info))
		film_add_tint(film, png->in, &picture);
	take_colour_rows(decoder, info, png, &picture);
	return picture;
}

bool is_png(const struct input *in)
{
	return input_has(in, 0, "\x89PNG");
}

void read_png(struct input *in, struct film *film)
{
	struct png png = { .in = in };
	png_structp decoder = png_create_read_struct(PNG_LIBPNG_VER_STRING, &png, fail,
						     ignore_warning);
	png_infop info = png_create_info_struct(decoder);
	struct picture picture;

	if (!info)
		errx(1, "out of memory");
	set_up(decoder, &png);
	png_read_info(decoder, info);
	picture = take_picture(decoder, info, &png, film);
	png_read_end(decoder, info);
	png_destroy_read_struct(&decoder, &info, NULL);

	picture.orientation = png.orientation;
	film_add_still(film, in, &picture);
}
