/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture as it should be seen: upright, and on its background. */
#ifndef ST7920CTL_VIEW_H
#define ST7920CTL_VIEW_H

#include "picture/picture.h"

struct view {
	const uint8_t *origin;
	ptrdiff_t right, down;	/* steps through the pixels */
	int width, height;
	bool has_alpha, cut_out;
	bool mirrored, flipped;
	uint8_t negate;		/* XORed with each grey */
	uint8_t ground;		/* behind and around the picture */
};

struct tones {
	uint8_t dark, light;	/* the extremes */
	int count;
	bool only_two;		/* nothing lies between them */
};

bool is_transposed(int orientation);
struct view view_upright(const struct picture *picture, bool invert);
bool view_is_empty(const struct view *view);
bool view_hides_ink(const struct view *view);
bool view_is_icon(const struct view *view);
uint8_t view_choose_ground(const struct view *view, enum background background);
struct tones view_tones(const struct view *view);

static inline const uint8_t *view_pixel(const struct view *view, int x, int y)
{
	return view->origin + x * view->right + y * view->down;
}

static inline unsigned int view_opacity(const struct view *view, const uint8_t *pixel)
{
	return view->cut_out && pixel[1] ? OPAQUE : pixel[1];
}

static inline uint8_t view_grey_of(const struct view *view, const uint8_t *pixel)
{
	unsigned int grey = pixel[0] ^ view->negate;

	if (!view->has_alpha || pixel[1] == OPAQUE)
		return grey;
	if (!pixel[1])
		return view->ground;
	if (view->cut_out)
		return grey;
	return (grey * pixel[1] + view->ground * (OPAQUE - pixel[1]) + OPAQUE / 2) / OPAQUE;
}

static inline uint8_t view_grey(const struct view *view, int x, int y)
{
	return view_grey_of(view, view_pixel(view, x, y));
}

#endif
