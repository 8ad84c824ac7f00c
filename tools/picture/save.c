// SPDX-License-Identifier: GPL-2.0-only
/* Writes an opaque picture in the format that the file's name asks for. */
#include <endian.h>
#include <err.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/replace.h"
#include "picture/picture.h"

#define BMP_FILE_HEADER_SIZE 14
#define BMP_INFO_SIZE 40

static bool encode_png(const struct picture *picture, FILE *out)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_GRAY,
	};

	return png_image_write_to_stdio(&image, out, false, picture->pixels, 0, NULL);
}

/* At 24 bits, which every program reads. */
static bool encode_bmp(const struct picture *picture, FILE *out)
{
	int pitch = roundup(3 * picture->width, 4), start = BMP_FILE_HEADER_SIZE + BMP_INFO_SIZE;
	const uint32_t header[(BMP_FILE_HEADER_SIZE + BMP_INFO_SIZE) / 4] = {
		htole32(start + pitch * picture->height), 0, htole32(start),
		htole32(BMP_INFO_SIZE), htole32(picture->width), htole32(picture->height),
		htole32(1 | 24 << 16),	/* planes and depth */
	};

	fputs("BM", out);
	fwrite(header, sizeof(header), 1, out);
	for (int y = picture->height - 1; y >= 0; y--)
		for (int i = 0; i < pitch; i++)
			fputc(i / 3 < picture->width ? *picture_at(picture, i / 3, y) : 0, out);
	return true;
}

static bool encode_pgm(const struct picture *picture, FILE *out)
{
	fprintf(out, "P5\n%d %d\n%d\n", picture->width, picture->height, WHITE);
	fwrite(picture->pixels, picture->width, picture->height, out);
	return true;
}

static bool encode_pbm(const struct picture *picture, FILE *out)
{
	fprintf(out, "P4\n%d %d\n", picture->width, picture->height);
	for (int y = 0; y < picture->height; y++) {
		for (int left = 0; left < picture->width; left += 8) {
			int bits = 0;

			for (int x = left; x < left + 8 && x < picture->width; x++)
				if (*picture_at(picture, x, y) <= WHITE / 2)
					bits |= 0x80 >> x % 8;
			fputc(bits, out);
		}
	}
	return true;
}

static const struct encoder {
	const char *suffix;
	bool (*encode)(const struct picture *picture, FILE *out);
} encoders[] = {
	{ ".png", encode_png },
	{ ".bmp", encode_bmp },
	{ ".pbm", encode_pbm },
	{ ".pgm", encode_pgm },
	{ ".pnm", encode_pgm },
};

static const struct encoder *encoder_for(const char *path)
{
	const char *suffix = strrchr(path, '.');

	if (!strcmp(path, "-")) {
		if (isatty(STDOUT_FILENO))
			errx(1, "standard output is a terminal; name a file or use a pipe");
		suffix = ".pgm";
	}
	for (size_t i = 0; suffix && i < ARRAY_SIZE(encoders); i++)
		if (!strcasecmp(suffix, encoders[i].suffix))
			return &encoders[i];
	errx(1, "%s: the name must end in .png, .bmp, .pbm, .pgm or .pnm", path);
}

void picture_save(const struct picture *picture, const char *path)
{
	char *data;
	size_t size;
	FILE *out = open_memstream(&data, &size);

	if (!out || !encoder_for(path)->encode(picture, out) || ferror(out) || fclose(out))
		errx(1, "out of memory");
	if (!replace_file(path, data, size))
		exit(1);
	free(data);
}
