// SPDX-License-Identifier: GPL-2.0-only
/* Reads WebPs, still and animated, through libwebp. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <webp/demux.h>

#include "picture/formats/exif.h"
#include "picture/formats/readers.h"

#define RIFF_HEADER_SIZE 8
#define RGBA_SIZE 4
#define FORMAT_LOSSY 1
#define FORMAT_LOSSLESS 2

/* Up to here a picture is decoded at its own size, which keeps two tones exact. */
#define MAX_EXACT_PIXELS 4000000

static noreturn void fail(const struct input *in)
{
	errx(1, "%s: damaged: cannot decode this WebP", in->name);
}

static WebPData take_file(struct input *in)
{
	uint8_t header[RIFF_HEADER_SIZE], *bytes;
	uint64_t size;

	input_take(in, header, sizeof(header));
	size = sizeof(header) + (uint64_t)little_endian(header + 4, 4);
	input_reserve(in, size);
	bytes = allocate(size);
	memcpy(bytes, header, sizeof(header));
	input_take(in, bytes + sizeof(header), size - sizeof(header));
	return (WebPData){ .bytes = bytes, .size = size };
}

static int find_orientation(const WebPData *file)
{
	WebPDemuxer *chunks = WebPDemux(file);
	WebPChunkIterator exif;
	int orientation = 0;

	if (chunks && WebPDemuxGetChunk(chunks, "EXIF", 1, &exif)) {
		orientation = exif_orientation(exif.chunk.bytes, exif.chunk.size);
		WebPDemuxReleaseChunkIterator(&exif);
	}
	WebPDemuxDelete(chunks);
	return orientation;
}

static void take_pixels(const struct film *film, struct picture *picture, const uint8_t *rgba)
{
	struct tint *tint = film_needs_colour(film) ? picture->tint : NULL;
	uint8_t *pixel = picture->pixels;

	tint_clear(tint);
	for (int y = 0; y < picture->height; y++) {
		for (int x = 0, width = picture->width; x < width; x++, rgba += RGBA_SIZE) {
			int grey = luminance(rgba[0], rgba[1], rgba[2]);

			if (tint)
				tint_add(tint, x, rgba[2] - grey, rgba[0] - grey, rgba[3]);
			*pixel++ = grey;
			*pixel++ = rgba[3];
		}
		tint_end_row(tint, y);
	}
}

static void read_still(struct input *in, struct film *film, const WebPData *file,
		       WebPDecoderConfig *config)
{
	int width = config->input.width, height = config->input.height;
	int orientation = find_orientation(file);
	unsigned int spare = film_spare_detail(film, width, height, orientation);
	struct picture picture;

	/* The lossless coder, which also codes transparency, keeps all of its pixels. */
	if (config->input.format != FORMAT_LOSSY || config->input.has_alpha)
		input_reserve_pixels(in, width, height, RGBA_SIZE + 1);
	if (width * height > MAX_EXACT_PIXELS && spare > 1) {
		width = howmany(width, spare);
		height = howmany(height, spare);
		config->options.use_scaling = true;
		config->options.scaled_width = width;
		config->options.scaled_height = height;
	}
	input_reserve_pixels(in, width, height, RGBA_SIZE);
	picture = input_new_picture(in, width, height, true);
	picture.orientation = orientation;
	picture.lossy = config->input.format == FORMAT_LOSSY;
	picture.reduction = config->options.use_scaling ? spare : 1;
	film_add_tint(film, in, &picture);

	config->output.colorspace = MODE_RGBA;
	if (WebPDecode(file->bytes, file->size, config) != VP8_STATUS_OK)
		fail(in);
	take_pixels(film, &picture, config->output.u.RGBA.rgba);
	WebPFreeDecBuffer(&config->output);
	film_add_still(film, in, &picture);
}

static void read_animation(struct input *in, struct film *film, const WebPData *file,
			   const WebPBitstreamFeatures *features)
{
	WebPAnimDecoder *decoder;
	struct picture picture;
	int start_ms = 0, end_ms;
	WebPAnimInfo info;
	uint8_t *rgba;

	/* Two canvases, and the frame that is being decoded. */
	input_reserve_pixels(in, features->width, features->height, 3 * RGBA_SIZE + 1);
	decoder = WebPAnimDecoderNew(file, NULL);
	if (!decoder || !WebPAnimDecoderGetInfo(decoder, &info) || !info.frame_count)
		fail(in);
	picture = input_new_picture(in, info.canvas_width, info.canvas_height, true);
	picture.orientation = find_orientation(file);
	picture.lossy = features->format != FORMAT_LOSSLESS;
	film_add_tint(film, in, &picture);
	film->plays = info.loop_count ?: FOREVER;

	while (WebPAnimDecoderHasMoreFrames(decoder)) {
		if (!WebPAnimDecoderGetNext(decoder, &rgba, &end_ms))
			fail(in);
		take_pixels(film, &picture, rgba);
		film_add_frame(film, in, &picture, (unsigned int)end_ms - start_ms);
		start_ms = end_ms;
	}
	WebPAnimDecoderDelete(decoder);
	picture_free(&picture);
}

bool is_webp(const struct input *in)
{
	return input_has(in, 0, "RIFF") && input_has(in, RIFF_HEADER_SIZE, "WEBP");
}

void read_webp(struct input *in, struct film *film)
{
	WebPData file = take_file(in);
	WebPDecoderConfig config;

	if (!WebPInitDecoderConfig(&config) ||
	    WebPGetFeatures(file.bytes, file.size, &config.input) != VP8_STATUS_OK)
		fail(in);
	if (config.input.has_animation)
		read_animation(in, film, &file, &config.input);
	else
		read_still(in, film, &file, &config);
	free((void *)file.bytes);
}
