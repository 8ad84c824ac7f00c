// SPDX-License-Identifier: GPL-2.0-only
/* From grey to dots. */
#include <stdlib.h>

#include "picture/picture.h"

/* Floyd and Steinberg's error diffusion, in alternate directions against streaks. */
static void diffuse(struct picture *picture)
{
	/* A spare column on each side and a spare row take what falls off the edge. */
	int pitch = picture->width + 2;
	int *sixteenths = allocate(sizeof(int) * pitch * (picture->height + 1));

	for (int y = 0; y < picture->height; y++) {
		int ahead = y % 2 ? -1 : 1;

		for (int i = 0; i < picture->width; i++) {
			int x = ahead > 0 ? i : picture->width - 1 - i;
			int *carry = sixteenths + y * pitch + x + 1;
			uint8_t *pixel = picture_at(picture, x, y);
			int error = *pixel + *carry / 16;

			/* Margins and line art stay free of stray dots. */
			if (*pixel == BLACK || *pixel == WHITE)
				continue;
			*pixel = error > WHITE / 2 ? WHITE : BLACK;
			error -= *pixel;
			carry[ahead] += 7 * error;
			carry[pitch - ahead] += 3 * error;
			carry[pitch] += 5 * error;
			carry[pitch + ahead] += error;
		}
	}
	free(sixteenths);
}

/* The 8x8 Bayer matrix, spread over 2..254. */
static int ordered_threshold(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return 4 * rank + 2;
}

static void order(struct picture *picture)
{
	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			uint8_t *pixel = picture_at(picture, x, y);

			*pixel = *pixel > ordered_threshold(x, y) ? WHITE : BLACK;
		}
	}
}

void picture_threshold(struct picture *picture, uint8_t lightest_black)
{
	for (int i = 0; i < picture->width * picture->height; i++)
		picture->pixels[i] = picture->pixels[i] > lightest_black ? WHITE : BLACK;
}

void picture_dither(struct picture *picture, enum dither method)
{
	if (method == DITHER_DIFFUSION)
		diffuse(picture);
	else if (method == DITHER_ORDERED)
		order(picture);
	else
		picture_threshold(picture, WHITE / 2);
}
