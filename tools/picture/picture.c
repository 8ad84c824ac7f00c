// SPDX-License-Identifier: GPL-2.0-only
/* Grey pictures in memory. */
#include <stdlib.h>

#include "picture/tint.h"

struct picture picture_new(int width, int height, bool has_alpha)
{
	return (struct picture) {
		.width = width,
		.height = height,
		.has_alpha = has_alpha,
		.pixels = allocate((size_t)width * height * (1 + has_alpha)),
	};
}

void picture_free(struct picture *picture)
{
	free(picture->pixels);
	tint_free(picture->tint);
}

void picture_invert(struct picture *picture)
{
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			*picture_at(picture, x, y) ^= WHITE;
}
