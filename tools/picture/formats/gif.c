// SPDX-License-Identifier: GPL-2.0-only
/* Reads GIFs. giflib unpacks the rows; the frames are put together here. */
#include <err.h>
#include <gif_lib.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "picture/formats/readers.h"

#define LOOP_BLOCK 1
#define MS_A_TICK 10

/* Colours that are closer than this share a hue. */
#define SAME_HUE 4
#define NO_HUE 1
#define PALETTE_SIZE 256

/* Blue and red, less the grey */
struct hue {
	int blue, red;
};

/* A pixel of the canvas. In place of an opacity it has the number of its hue, from 1. */
struct entry {
	uint8_t grey, hue;
};

struct gif {
	struct input *in;
	struct film *film;
	GifFileType *file;
	GraphicsControlBlock control;	/* of the next frame */
	struct picture canvas;
	struct picture covered;		/* what a frame hides, if it asks to have that put back */
	struct hue hues[OPAQUE + 1];
	int hue_count;
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int feed(GifFileType *file, GifByteType *data, int size)
{
	input_take(file->UserData, data, size);
	return size;
}

static noreturn void fail(const struct input *in, int error)
{
	errx(1, "%s: damaged GIF: %s", in->name, GifErrorString(error) ?: "unknown error");
}

static void check(const struct gif *gif, int result)
{
	if (result == GIF_ERROR)
		fail(gif->in, gif->file->Error);
}

/* Each block starts with its length. */
static void take_extension(struct gif *gif)
{
	GifByteType *block;
	bool about_loops;
	int code;

	check(gif, DGifGetExtension(gif->file, &code, &block));
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &gif->control);
	about_loops = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == 11 &&
		      (!memcmp(block + 1, "NETSCAPE2.0", 11) ||
		       !memcmp(block + 1, "ANIMEXTS1.0", 11));

	while (block) {
		check(gif, DGifGetExtensionNext(gif->file, &block));
		if (about_loops && block && block[0] >= 3 && block[1] == LOOP_BLOCK) {
			unsigned int repeats = little_endian(block + 2, 2);

			gif->film->plays = repeats ? repeats + 1 : FOREVER;
		}
	}
}

/* How many pixels of the frame's row @y are on the canvas. */
static int visible_width(const struct gif *gif, int y)
{
	const GifImageDesc *frame = &gif->file->Image;

	if (frame->Top + y >= gif->canvas.height)
		return 0;
	return MAX(0, MIN(frame->Width, gif->canvas.width - frame->Left));
}

static void take_row(struct gif *gif, int y, const struct entry *palette)
{
	const GifImageDesc *frame = &gif->file->Image;
	int width = visible_width(gif, y), transparent = gif->control.TransparentColor;
	GifPixelType row[UINT16_MAX];
	uint8_t *pixel;

	check(gif, DGifGetLine(gif->file, row, frame->Width));
	if (!width)
		return;
	pixel = picture_at(&gif->canvas, frame->Left, frame->Top + y);
	for (int x = 0; x < width; x++, pixel += 2) {
		if (row[x] == transparent)
			continue;
		pixel[0] = palette[row[x]].grey;
		pixel[1] = palette[row[x]].hue;
	}
}

/* Frames may each bring colours of their own. Once the list is full, the nearest must do. */
static uint8_t find_hue(struct gif *gif, struct hue hue)
{
	int nearest = 0, least = INT_MAX;

	for (int i = 1; i <= gif->hue_count && least > SAME_HUE; i++) {
		int apart = abs(gif->hues[i].blue - hue.blue) + abs(gif->hues[i].red - hue.red);

		if (apart < least) {
			least = apart;
			nearest = i;
		}
	}
	if (least <= SAME_HUE || gif->hue_count == OPAQUE)
		return nearest;
	gif->hues[++gif->hue_count] = hue;
	return gif->hue_count;
}

static void make_palette(struct gif *gif, struct entry *palette)
{
	const ColorMapObject *map = gif->file->Image.ColorMap ?: gif->file->SColorMap;
	uint8_t no_hue = film_needs_colour(gif->film) ? NO_HUE : OPAQUE;

	/* A file may have no colours of its own. */
	for (int i = 0; i < PALETTE_SIZE; i++)
		palette[i] = (struct entry){ i == 1 ? WHITE : BLACK, no_hue };
	for (int i = 0; map && i < map->ColorCount; i++) {
		const GifColorType *rgb = &map->Colors[i];
		int grey = luminance(rgb->Red, rgb->Green, rgb->Blue);
		struct hue hue = { rgb->Blue - grey, rgb->Red - grey };

		palette[i].grey = grey;
		if (film_needs_colour(gif->film))
			palette[i].hue = find_hue(gif, hue);
	}
}

static void fill_tint(const struct gif *gif)
{
	const uint8_t *pixel = gif->canvas.pixels;
	struct tint *tint = gif->canvas.tint;

	tint_clear(tint);
	for (int y = 0; y < gif->canvas.height; y++) {
		for (int x = 0; x < gif->canvas.width; x++, pixel += 2)
			if (pixel[1] > NO_HUE)
				tint_add(tint, x, gif->hues[pixel[1]].blue, gif->hues[pixel[1]].red,
					 OPAQUE);
		tint_end_row(tint, y);
	}
}

static void draw_frame(struct gif *gif)
{
	static const struct {
		int first, step;
	} passes[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 } };
	const GifImageDesc *frame = &gif->file->Image;
	struct entry palette[PALETTE_SIZE];

	make_palette(gif, palette);
	if (!frame->Interlace) {
		for (int y = 0; y < frame->Height; y++)
			take_row(gif, y, palette);
		return;
	}
	for (size_t pass = 0; pass < ARRAY_SIZE(passes); pass++)
		for (int y = passes[pass].first; y < frame->Height; y += passes[pass].step)
			take_row(gif, y, palette);
}

/* Copies the frame's area. With no source, makes it transparent. */
static void copy_area(const struct gif *gif, struct picture *to, const struct picture *from)
{
	const GifImageDesc *frame = &gif->file->Image;

	for (int y = 0; y < frame->Height && visible_width(gif, y); y++) {
		uint8_t *row = picture_at(to, frame->Left, frame->Top + y);
		size_t size = 2 * visible_width(gif, y);

		if (from)
			memcpy(row, picture_at(from, frame->Left, frame->Top + y), size);
		else
			memset(row, 0, size);
	}
}

static void take_frame(struct gif *gif)
{
	const GifImageDesc *frame = &gif->file->Image;
	int disposal = gif->control.DisposalMode;

	check(gif, DGifGetImageHeader(gif->file));
	if (!frame->Width || !frame->Height)
		errx(1, "%s: damaged: a frame's width or height is 0", gif->in->name);
	/* Some files state too small a screen, which browsers then enlarge. */
	if (!gif->canvas.pixels) {
		gif->canvas = input_new_picture(gif->in,
						MAX(gif->file->SWidth, frame->Left + frame->Width),
						MAX(gif->file->SHeight, frame->Top + frame->Height),
						true);
		gif->canvas.cut_out = true;
		film_add_tint(gif->film, gif->in, &gif->canvas);
	}
	if (disposal == DISPOSE_PREVIOUS) {
		if (!gif->covered.pixels)
			gif->covered = input_new_picture(gif->in, gif->canvas.width,
							 gif->canvas.height, true);
		copy_area(gif, &gif->covered, &gif->canvas);
	}

	draw_frame(gif);
	if (film_needs_colour(gif->film))
		fill_tint(gif);
	film_add_frame(gif->film, gif->in, &gif->canvas, gif->control.DelayTime * MS_A_TICK);

	if (disposal == DISPOSE_PREVIOUS)
		copy_area(gif, &gif->canvas, &gif->covered);
	else if (disposal == DISPOSE_BACKGROUND)
		copy_area(gif, &gif->canvas, NULL);
	gif->control = no_control;
}

static GifRecordType next_record(struct gif *gif)
{
	GifRecordType type;

	/* Some writers put a spare 0 after a block, or leave out the closing byte. */
	while (!input_peek(gif->in))
		input_byte(gif->in);
	if (gif->film->count && input_peek(gif->in) == EOF)
		return TERMINATE_RECORD_TYPE;
	check(gif, DGifGetRecordType(gif->file, &type));
	return type;
}

bool is_gif(const struct input *in)
{
	return input_has(in, 0, "GIF8");
}

void read_gif(struct input *in, struct film *film)
{
	struct gif gif = { .in = in, .film = film, .control = no_control, .hue_count = NO_HUE };
	GifRecordType type;
	int error;

	gif.file = DGifOpen(in, feed, &error);
	if (!gif.file)
		fail(in, error);
	while ((type = next_record(&gif)) != TERMINATE_RECORD_TYPE) {
		if (type == IMAGE_DESC_RECORD_TYPE)
			take_frame(&gif);
		else
			take_extension(&gif);
	}
	if (!film->count)
		errx(1, "%s: damaged: it holds no picture data", in->name);

	DGifCloseFile(gif.file, &error);
	picture_free(&gif.canvas);
	picture_free(&gif.covered);
}
