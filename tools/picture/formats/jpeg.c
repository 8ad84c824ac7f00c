// SPDX-License-Identifier: GPL-2.0-only
/* Reads JPEGs through libjpeg, row by row, and keeps no more of them than will show. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include <jpeglib.h>
#include <jerror.h>

#include "picture/formats/exif.h"
#include "picture/formats/readers.h"

#define EXIF_MARKER (JPEG_APP0 + 1)
#define MAX_LIBRARY_REDUCTION 8
#define VECTOR_SIZE 16

/* What a step of Cb or Cr is of blue or red less the grey, in 256ths */
#define BLUE_A_CB 454
#define RED_A_CR 359

/* Encoders make about ten. Each may cost a pass over the whole picture, for a few bytes. */
#define MAX_SCANS 256

struct jpeg {
	struct jpeg_decompress_struct decoder;
	struct jpeg_error_mgr errors;
	struct jpeg_source_mgr source;
	struct jpeg_progress_mgr progress;
	struct input *in;
	int orientation;
	bool ended_early;
	JOCTET buffer[32768];	/* libjpeg takes a slow path near its end */
};

/* Along one axis: @count decoded pixels from @first on are averaged into @kept. */
struct strip {
	uint32_t first, count, kept;
};

static void fail(j_common_ptr decoder)
{
	struct jpeg *jpeg = decoder->client_data;
	char reason[JMSG_LENGTH_MAX];

	if (jpeg->ended_early)
		input_cut_short(jpeg->in);
	decoder->err->format_message(decoder, reason);
	errx(1, "%s: cannot decode this JPEG: %s", jpeg->in->name, reason);
}

/* libjpeg only warns where it has to make up a part of the picture. */
static void judge_warning(j_common_ptr decoder, int level)
{
	struct jpeg *jpeg = decoder->client_data;
	int code = decoder->err->msg_code;

	if (level >= 0 || (code != JWRN_HIT_MARKER && code != JWRN_MUST_RESYNC &&
			   code != JWRN_HUFF_BAD_CODE && code != JWRN_ARITH_BAD_CODE))
		return;
	if (jpeg->ended_early)
		input_cut_short(jpeg->in);
	errx(1, "%s: damaged: part of its picture data is missing", jpeg->in->name);
}

static void count_scans(j_common_ptr decoder)
{
	struct jpeg *jpeg = decoder->client_data;

	if (jpeg->decoder.input_scan_number > MAX_SCANS)
		errx(1, "%s: damaged: it has more than %d scans", jpeg->in->name, MAX_SCANS);
}

static boolean feed(j_decompress_ptr decoder)
{
	struct jpeg *jpeg = decoder->client_data;

	jpeg->source.next_input_byte = jpeg->buffer;
	jpeg->source.bytes_in_buffer = input_read(jpeg->in, jpeg->buffer, sizeof(jpeg->buffer));
	if (jpeg->source.bytes_in_buffer)
		return TRUE;
	/* Only the end marker may be missing. libjpeg warns of more, in Huffman codes. */
	if (jpeg->ended_early || !decoder->input_scan_number || decoder->arith_code)
		input_cut_short(jpeg->in);
	jpeg->ended_early = true;
	jpeg->source.bytes_in_buffer = 2;
	jpeg->buffer[0] = 0xff;
	jpeg->buffer[1] = JPEG_EOI;
	return TRUE;
}

static uint8_t take_byte(j_decompress_ptr decoder)
{
	if (!decoder->src->bytes_in_buffer)
		feed(decoder);
	decoder->src->bytes_in_buffer--;
	return *decoder->src->next_input_byte++;
}

static void skip(j_decompress_ptr decoder, long count)
{
	while (count-- > 0)
		take_byte(decoder);
}

static void do_nothing(j_decompress_ptr decoder)
{
	(void)decoder;
}

static boolean take_exif(j_decompress_ptr decoder)
{
	struct jpeg *jpeg = decoder->client_data;
	uint8_t segment[UINT16_MAX];
	int size = take_byte(decoder) << 8;

	size += take_byte(decoder) - 2;
	for (int i = 0; i < size; i++)
		segment[i] = take_byte(decoder);
	if (size > 0 && !jpeg->orientation)
		jpeg->orientation = exif_orientation(segment, size);
	return TRUE;
}

static void read_header(struct jpeg *jpeg)
{
	struct jpeg_decompress_struct *decoder = &jpeg->decoder;

	decoder->client_data = jpeg;
	decoder->err = jpeg_std_error(&jpeg->errors);
	jpeg->errors.error_exit = fail;
	jpeg->errors.emit_message = judge_warning;
	jpeg_create_decompress(decoder);

	jpeg->source = (struct jpeg_source_mgr) {
		.init_source = do_nothing,
		.fill_input_buffer = feed,
		.skip_input_data = skip,
		.resync_to_restart = jpeg_resync_to_restart,
		.term_source = do_nothing,
	};
	decoder->src = &jpeg->source;
	jpeg->progress.progress_monitor = count_scans;
	decoder->progress = &jpeg->progress;
	jpeg_set_marker_processor(decoder, EXIF_MARKER, take_exif);
	jpeg_read_header(decoder, TRUE);
}

/* A file of several scans is held whole, at whatever scale it is then decoded. */
static void reserve_coefficients(struct jpeg *jpeg)
{
	struct jpeg_decompress_struct *decoder = &jpeg->decoder;
	uint64_t size = 0;

	if (!jpeg_has_multiple_scans(decoder))
		return;
	for (int i = 0; i < decoder->num_components; i++)
		size += sizeof(JBLOCK) * (uint64_t)decoder->comp_info[i].width_in_blocks *
			decoder->comp_info[i].height_in_blocks;
	if (size > MEMORY_LIMIT)
		errx(1, "%s is too large: in a progressive JPEG, %ux%u needs more than %d MB",
		     jpeg->in->name, decoder->image_width, decoder->image_height, MEMORY_LIMIT_MB);
	input_reserve(jpeg->in, size);
}

static struct strip choose_strip(uint32_t size, unsigned int reduction, const struct style *style)
{
	uint32_t room = MAX(style->width, style->height) + 1;
	struct strip strip = { .count = size };

	/* At its own size, only the middle can show. */
	if (style->fit == FIT_NONE && size > room) {
		strip.first = (size - room) / 2;
		strip.count -= 2 * strip.first;
	}
	strip.kept = howmany(strip.count, reduction);
	return strip;
}

/* The first decoded pixel that goes into a kept one. */
static uint32_t strip_start(const struct strip *strip, uint32_t kept)
{
	return strip->first + kept * strip->count / strip->kept;
}

/* Leaves a grey for each pixel, which Cb and Cr follow if it has more components. */
static void take_row(struct jpeg_decompress_struct *decoder, uint8_t *row)
{
	jpeg_read_scanlines(decoder, &row, 1);
	if (decoder->out_color_space != JCS_CMYK && decoder->out_color_space != JCS_RGB)
		return;
	for (uint32_t x = 0; x < decoder->output_width; x++, row += decoder->output_components) {
		/* Every writer of CMYK follows Adobe, for whom 0 is full ink. */
		bool cmyk = decoder->out_color_space == JCS_CMYK;
		int red = row[0], green = row[1], blue = row[2], light = cmyk ? row[3] : WHITE;
		/* For RGB, the weights of libjpeg's own conversion */
		int grey = cmyk ? luminance(red, green, blue) * light / WHITE :
				  (19595 * red + 38470 * green + 7471 * blue + 32768) >> 16;

		row[0] = grey;
		row[1] = CENTERJSAMPLE + (blue * light / WHITE - grey) * 256 / BLUE_A_CB;
		row[2] = CENTERJSAMPLE + (red * light / WHITE - grey) * 256 / RED_A_CR;
	}
}

/* Makes row @y of the picture from the @sums of so many decoded @rows. */
static void average_row(const uint32_t *sums, int components, uint32_t rows,
			const uint32_t *starts, struct picture *picture, int y)
{
	const struct tint *tint = picture->tint;
	uint8_t *pixels = picture_at(picture, 0, y);

	for (int x = 0, width = picture->width; x < width; x++) {
		uint32_t area = rows * (starts[x + 1] - starts[x]), grey = area / 2, cb = 0, cr = 0;

		for (uint32_t i = starts[x]; i < starts[x + 1]; i++) {
			const uint32_t *sum = sums + i * components;

			grey += sum[0];
			if (tint) {
				cb += sum[1];
				cr += sum[2];
			}
		}
		pixels[x] = grey / area;
		if (tint)
			tint_add(tint, x, ((int)(cb / area) - CENTERJSAMPLE) * BLUE_A_CB,
				 ((int)(cr / area) - CENTERJSAMPLE) * RED_A_CR, 1);
	}
	tint_end_row(picture->tint, y);
}

/* The usual case, where libjpeg has reduced the picture enough */
static void keep_row(const uint8_t *row, int components, struct picture *picture, int y)
{
	uint8_t *pixels = picture_at(picture, 0, y);

	if (picture->tint) {
		const struct tint tint = *picture->tint;

		for (int x = 0, width = picture->width; x < width; x++, row += components) {
			pixels[x] = row[0];
			tint_add(&tint, x, (row[1] - CENTERJSAMPLE) * BLUE_A_CB,
				 (row[2] - CENTERJSAMPLE) * RED_A_CR, 1);
		}
		tint_end_row(picture->tint, y);
		return;
	}
	for (int x = 0, width = picture->width; x < width; x++)
		pixels[x] = row[x * components];
}

/* In blocks of a fixed size, which the compiler turns into vector instructions. */
static void add_row(uint32_t *restrict sums, const uint8_t *restrict row, size_t size)
{
	for (size_t block = 0; block < size; block += VECTOR_SIZE)
		for (int i = 0; i < VECTOR_SIZE; i++)
			sums[block + i] += row[block + i];
}

static void take_rows(struct jpeg_decompress_struct *decoder, const struct strip *across,
		      const struct strip *down, struct picture *picture)
{
	int components = decoder->output_components;
	size_t size = roundup(decoder->output_width * components, VECTOR_SIZE);
	uint32_t *starts = allocate(sizeof(*starts) * (across->kept + 1));
	uint32_t *sums = allocate(sizeof(*sums) * size);
	uint8_t *row = allocate(size);

	for (uint32_t x = 0; x <= across->kept; x++)
		starts[x] = strip_start(across, x);
	while (decoder->output_scanline < down->first)
		take_row(decoder, row);
	for (int y = 0; y < picture->height; y++) {
		uint32_t rows = strip_start(down, y + 1) - strip_start(down, y);

		if (rows == 1 && across->kept == across->count) {
			take_row(decoder, row);
			keep_row(row + across->first * components, components, picture, y);
			continue;
		}
		memset(sums, 0, sizeof(*sums) * size);
		for (uint32_t j = 0; j < rows; j++) {
			take_row(decoder, row);
			add_row(sums, row, size);
		}
		average_row(sums, components, rows, starts, picture, y);
	}
	while (decoder->output_scanline < decoder->output_height)
		take_row(decoder, row);
	free(starts);
	free(sums);
	free(row);
}

/* A file that ends between two scans lacks the rest, and libjpeg does not say so. */
static bool has_all_scans(const struct jpeg_decompress_struct *decoder)
{
	for (int i = 0; i < decoder->num_components; i++) {
		if (!decoder->comp_info[i].quant_table)
			return false;
		for (int k = 0; decoder->coef_bits && k < DCTSIZE2; k++)
			if (decoder->coef_bits[i][k])
				return false;
	}
	return true;
}

bool is_jpeg(const struct input *in)
{
	return input_has(in, 0, "\xff\xd8\xff");
}

void read_jpeg(struct input *in, struct film *film)
{
	struct jpeg jpeg = { .in = in };
	struct jpeg_decompress_struct *decoder = &jpeg.decoder;
	struct strip across, down;
	struct picture picture;
	unsigned int spare;

	read_header(&jpeg);
	reserve_coefficients(&jpeg);
	spare = film_spare_detail(film, decoder->image_width, decoder->image_height,
				  jpeg.orientation);
	while (decoder->scale_denom < MAX_LIBRARY_REDUCTION && 2 * decoder->scale_denom <= spare)
		decoder->scale_denom *= 2;
	if (decoder->out_color_space != JCS_CMYK && !film_needs_colour(film))
		decoder->out_color_space = JCS_GRAYSCALE;
	else if (decoder->jpeg_color_space == JCS_YCbCr)
		decoder->out_color_space = JCS_YCbCr;
	jpeg_calc_output_dimensions(decoder);

	across = choose_strip(decoder->output_width, spare / decoder->scale_denom, &film->style);
	down = choose_strip(decoder->output_height, spare / decoder->scale_denom, &film->style);
	picture = input_new_picture(in, across.kept, down.kept, false);
	picture.orientation = jpeg.orientation;
	picture.lossy = true;
	picture.reduction = decoder->scale_denom * (spare / decoder->scale_denom);
	if (decoder->output_components >= 3)
		film_add_tint(film, in, &picture);

	jpeg_start_decompress(decoder);
	if (jpeg.ended_early && !has_all_scans(decoder))
		input_cut_short(in);
	take_rows(decoder, &across, &down, &picture);
	jpeg_finish_decompress(decoder);
	jpeg_destroy_decompress(decoder);
	film_add_still(film, in, &picture);
}
