// SPDX-License-Identifier: GPL-2.0-only
/* Turns a picture upright without copying it, and looks at its tones. */
#include "picture/view.h"

#define LARGEST_ICON 512

static const struct turn {
	bool transpose, mirror, flip;
} turns[] = {
	[2] = { .mirror = true },
	[3] = { .mirror = true, .flip = true },
	[4] = { .flip = true },
	[5] = { .transpose = true },
	[6] = { .transpose = true, .mirror = true },
	[7] = { .transpose = true, .mirror = true, .flip = true },
	[8] = { .transpose = true, .flip = true },
};

bool is_transposed(int orientation)
{
	return turns[orientation].transpose;
}

struct view view_upright(const struct picture *picture, bool invert)
{
	const struct turn *turn = &turns[picture->orientation];
	ptrdiff_t pixel = 1 + picture->has_alpha, row = pixel * picture->width;
	struct view view = {
		.origin = picture->pixels,
		.right = turn->transpose ? row : pixel,
		.down = turn->transpose ? pixel : row,
		.width = turn->transpose ? picture->height : picture->width,
		.height = turn->transpose ? picture->width : picture->height,
		.has_alpha = picture->has_alpha,
		.cut_out = picture->cut_out,
		.mirrored = turn->mirror,
		.flipped = turn->flip,
		.negate = invert ? WHITE : 0,
	};

	if (turn->mirror) {
		view.origin += (view.width - 1) * view.right;
		view.right = -view.right;
	}
	if (turn->flip) {
		view.origin += (view.height - 1) * view.down;
		view.down = -view.down;
	}
	return view;
}

bool view_is_empty(const struct view *view)
{
	for (int y = 0; view->has_alpha && y < view->height; y++)
		for (int x = 0; x < view->width; x++)
			if (view_pixel(view, x, y)[1])
				return false;
	return view->has_alpha;
}

static bool has_clear_corner(const struct view *view)
{
	int right = view->width - 1, bottom = view->height - 1;

	return !view_pixel(view, 0, 0)[1] || !view_pixel(view, right, 0)[1] ||
	       !view_pixel(view, 0, bottom)[1] || !view_pixel(view, right, bottom)[1];
}

/* Whether it has no ground, and some of its outline has the very tone that is put behind it */
bool view_hides_ink(const struct view *view)
{
	if (!view->has_alpha || !has_clear_corner(view))
		return false;
	for (int y = 0; y < view->height; y++) {
		const uint8_t *pixel = view_pixel(view, 0, y), *next;

		for (int x = 1; x < view->width; x++, pixel = next) {
			next = pixel + view->right;
			if (!pixel[1] != !next[1] &&
			    view_grey_of(view, pixel) == view_grey_of(view, next))
				return true;
		}
	}
	return false;
}

bool view_is_icon(const struct view *view)
{
	return view->has_alpha && view->width == view->height && view->width <= LARGEST_ICON;
}

/* A dark logo on a transparent ground would vanish on black. */
static bool is_dark_cutout(const struct view *view)
{
	int64_t light = 0, opacity = 0;
	bool see_through = false;

	for (int y = 0; view->has_alpha && y < view->height; y++) {
		for (int x = 0; x < view->width; x++) {
			const uint8_t *pixel = view_pixel(view, x, y);
			unsigned int solid = view_opacity(view, pixel);

			light += (pixel[0] ^ view->negate) * solid;
			opacity += solid;
			see_through |= solid < OPAQUE / 2;
		}
	}
	return see_through && light < opacity * (WHITE / 4);
}

uint8_t view_choose_ground(const struct view *view, enum background background)
{
	if (background == BACKGROUND_AUTO)
		return is_dark_cutout(view) ? WHITE : BLACK;
	return background == BACKGROUND_WHITE ? WHITE : BLACK;
}

struct tones view_tones(const struct view *view)
{
	bool seen[WHITE + 1] = {};
	struct tones tones = {};

	for (int y = 0; y < view->height; y++) {
		const uint8_t *pixel = view_pixel(view, 0, y);

		/* Apart, the usual case is twice as fast. */
		if (view->has_alpha)
			for (int x = 0; x < view->width; x++)
				seen[view_grey_of(view, pixel + x * view->right)] = true;
		else
			for (int x = 0; x < view->width; x++)
				seen[pixel[x * view->right] ^ view->negate] = true;
	}
	for (int grey = BLACK; grey <= WHITE; grey++) {
		if (!seen[grey])
			continue;
		if (!tones.count++)
			tones.dark = grey;
		tones.light = grey;
	}

	/* All black or all white is a one-bit picture too. */
	if (tones.light == BLACK || tones.dark == WHITE)
		return (struct tones){ BLACK, WHITE, 1, true };
	tones.only_two = tones.count == 2;
	return tones;
}
