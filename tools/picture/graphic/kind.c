// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells graphics from photographs by small patches. A graphic has a few key tones that cover much
 * of it, and where it is not flat it has an edge against one. A photograph has texture, even if
 * its background is plain.
 */
#include <stdlib.h>
#include <sys/param.h>

#include "picture/graphic/kind.h"

#define SIDE 6
#define PIXELS (SIDE * SIDE)
#define PATCHES_A_SIDE 20
#define EDGE_CONTRAST 48
#define KEY_TONES 4
/* A smaller step across a patch may be only rounding. */
#define MIN_SLOPE 2

struct sampling {
	const struct view *view;
	bool lossy;
	int stride;		/* between the pixels of a patch */
	int keys[KEY_TONES], key_count;
};

enum patch { FLAT, NOISE, GRADIENT, EDGE, SPECK, TEXTURE, PATCH_KINDS };

struct shading {
	int darkest, lightest;
	bool rises[2], falls[2];	/* across and down */
};

static bool is_gradient(const uint8_t *greys)
{
	for (int i = 0; i < SIDE; i++) {
		for (int j = 1; j < SIDE - 1; j++) {
			const uint8_t *across = greys + i * SIDE + j, *down = greys + j * SIDE + i;

			if (abs(across[-1] + across[1] - 2 * *across) > 2 ||
			    abs(down[-SIDE] + down[SIDE] - 2 * *down) > 2)
				return false;
		}
	}
	return true;
}

/* A photograph that was dithered before has two tones too. */
static bool is_halftone(const uint8_t *greys, int middle)
{
	int changes = 0;

	for (int i = SIDE; i < PIXELS; i++)
		changes += i % SIDE && (greys[i] > middle) != (greys[i - 1] > middle) &&
			   (greys[i] > middle) != (greys[i - SIDE] > middle);
	return 5 * changes >= PIXELS;
}

/* Whether some pixel is unlike all its neighbours */
static bool has_speck(const uint8_t *greys, int middle)
{
	for (int y = 1; y < SIDE - 1; y++) {
		for (int x = 1; x < SIDE - 1; x++) {
			int alike = 0;

			for (int j = y - 1; j <= y + 1 && alike < 2; j++)
				for (int i = x - 1; i <= x + 1; i++)
					alike += (greys[j * SIDE + i] > middle) ==
						 (greys[y * SIDE + x] > middle);
			if (alike == 1)
				return true;
		}
	}
	return false;
}

static int count_near(const uint8_t *greys, int grey, int tolerance)
{
	int count = 0;

	for (int i = 0; i < PIXELS; i++)
		count += abs(greys[i] - grey) <= tolerance;
	return count;
}

static enum patch judge(const struct sampling *sampling, const uint8_t *greys)
{
	int low = WHITE, high = BLACK, noise = sampling->lossy ? 4 : 1, range, extremes;

	for (int i = 0; i < PIXELS; i++) {
		low = MIN(low, greys[i]);
		high = MAX(high, greys[i]);
	}
	range = high - low;
	if (range <= 2)
		return FLAT;
	if (range >= EDGE_CONTRAST && is_halftone(greys, (low + high) / 2))
		return TEXTURE;
	if (range >= EDGE_CONTRAST && has_speck(greys, (low + high) / 2))
		return SPECK;
	/* JPEG and resizing both ring, in step with the edge that causes it. */
	for (int i = 0; i < sampling->key_count; i++)
		if (3 * count_near(greys, sampling->keys[i], noise + range / 8) >= PIXELS)
			return range >= EDGE_CONTRAST ? EDGE : NOISE;
	if (range < EDGE_CONTRAST)
		return is_gradient(greys) ? GRADIENT : TEXTURE;
	extremes = count_near(greys, low, range / 32) + count_near(greys, high, range / 32);
	return 2 * extremes >= PIXELS ? EDGE : TEXTURE;
}

static void add_shading(struct shading *shading, const uint8_t *greys)
{
	const int slopes[] = { greys[SIDE - 1] - greys[0], greys[PIXELS - SIDE] - greys[0] };

	shading->darkest = MIN(shading->darkest, greys[0]);
	shading->lightest = MAX(shading->lightest, greys[0]);
	for (size_t i = 0; i < ARRAY_SIZE(slopes); i++) {
		shading->rises[i] |= slopes[i] >= MIN_SLOPE;
		shading->falls[i] |= slopes[i] <= -MIN_SLOPE;
	}
}

/* Light on a round body fades in every direction, and deeply. A fill's gradient runs one way. */
static bool is_lit(const struct shading *shading)
{
	return shading->rises[0] && shading->falls[0] && shading->rises[1] && shading->falls[1] &&
	       shading->lightest - shading->darkest > WHITE / 2;
}

static void take_patch(const struct sampling *sampling, int left, int top, uint8_t *greys)
{
	const struct view view = *sampling->view;

	for (int y = 0; y < SIDE; y++) {
		int row = MIN(top + y * sampling->stride, view.height - 1);

		for (int x = 0, column = left; x < SIDE; x++, column += sampling->stride)
			*greys++ = view_grey(&view, MIN(column, view.width - 1), row);
	}
}

static int share_around(const int *histogram, int grey, int reach)
{
	int count = 0;

	for (int i = MAX(grey - reach, BLACK); i <= MIN(grey + reach, WHITE); i++)
		count += histogram[i];
	return count;
}

/* They are the sharp peaks of the histogram. Returns how many of the greys have one. */
static int find_keys(struct sampling *sampling, const uint8_t *greys, int count)
{
	int histogram[WHITE + 1] = {}, keyed = 0;

	for (int i = 0; i < count; i++)
		histogram[greys[i]]++;
	while (sampling->key_count < KEY_TONES) {
		int key = -1;

		for (int grey = BLACK; grey <= WHITE; grey++)
			if ((sampling->lossy ? 40 : 25) * histogram[grey] >= count &&
			    (key < 0 || histogram[grey] > histogram[key]) &&
			    (2 + sampling->lossy) * share_around(histogram, grey, 1) >=
			    share_around(histogram, grey, 10))
				key = grey;
		if (key < 0)
			break;
		sampling->keys[sampling->key_count++] = key;
		keyed += share_around(histogram, key, 2);
		for (int grey = MAX(key - 2, BLACK); grey <= MIN(key + 2, WHITE); grey++)
			histogram[grey] = 0;
	}
	return keyed;
}

bool looks_drawn(const struct view *view, const struct layout *layout, bool lossy)
{
	/* A patch spans a dot at least, or a large photograph would seem smooth. */
	struct sampling sampling = {
		.view = view,
		.lossy = lossy,
		.stride = MAX(1, layout->x.pixels / layout->x.dots / 4),
	};
	int step_x = MAX(SIDE * sampling.stride, howmany(view->width, PATCHES_A_SIDE));
	int step_y = MAX(SIDE * sampling.stride, howmany(view->height, PATCHES_A_SIDE));
	uint8_t patches[PATCHES_A_SIDE * PATCHES_A_SIDE][PIXELS];
	int count[PATCH_KINDS] = {}, taken = 0, keyed;
	struct shading shading = { .darkest = WHITE };

	for (int y = 0; y < view->height; y += step_y)
		for (int x = 0; x < view->width; x += step_x)
			take_patch(&sampling, x, y, patches[taken++]);
	keyed = find_keys(&sampling, (uint8_t *)patches, taken * PIXELS);
	for (int i = 0; i < taken; i++) {
		enum patch kind = judge(&sampling, patches[i]);

		count[kind]++;
		if (kind == GRADIENT)
			add_shading(&shading, patches[i]);
	}

	/* A bare gradient is flat in each patch, but at another tone in each. */
	if (!count[EDGE] && !count[SPECK] && 3 * keyed < 2 * taken * PIXELS)
		return false;
	/* A night sky is nearly flat all over, but nowhere quite. */
	if (count[EDGE] && count[NOISE] > MAX(8 * count[FLAT], count[EDGE] + count[SPECK]))
		return false;
	/* Specks are dotted lines or small print among flat patches, and else a halftone. */
	count[4 * count[FLAT] < taken && 3 * count[SPECK] > count[EDGE] ? TEXTURE : EDGE] +=
		count[SPECK];
	/* Icons are often shaded. */
	if (view_is_icon(view))
		count[EDGE] *= 2;
	else if (is_lit(&shading))
		return count[TEXTURE] + count[GRADIENT] <= count[EDGE];
	return count[TEXTURE] + count[GRADIENT] / 4 <= count[EDGE];
}
