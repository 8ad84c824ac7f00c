// SPDX-License-Identifier: GPL-2.0-only
/* Scales a picture's greys, and dithers them if they need that. */
#include <sys/param.h>

#include "picture/scale/photo.h"

/* Two tones that are closer than this are a shading, not a drawing. */
#define MIN_CONTRAST 64

static bool has_contrast(const struct tones *tones, enum dither dither)
{
	/* Who asks for no dithering gets the plain cut at middle grey. */
	if (dither == DITHER_NONE && (tones->dark > WHITE / 2 || tones->light <= WHITE / 2))
		return false;
	return tones->light - tones->dark >= MIN_CONTRAST;
}

static struct layout choose_layout(struct photo *photo, const struct style *style)
{
	const struct tones *tones = &photo->tones;
	const struct view *view = &photo->view;
	struct layout layout = layout_to_fit(view, style);

	if (style->fit != FIT_CONTAIN || !has_contrast(tones, style->dither))
		return layout;
	if (view->width <= style->width && view->height <= style->height)
		return tones->only_two ? layout_by_pixels(view, style) : layout;
	find_modules(view, tones, style, &layout, &photo->code);
	return layout;
}

/* Whether scaling has left the shapes so clear that a plain cut keeps them. */
static bool is_crisp(const struct picture *dots, const struct layout *layout,
		     const struct tones *tones)
{
	int64_t light = 0, dark = 0, blur = 0;

	for (int y = layout->y.begin; y < layout->y.end; y++) {
		for (int x = layout->x.begin; x < layout->x.end; x++) {
			int grey = MIN(MAX(*picture_at(dots, x, y), tones->dark), tones->light);

			light += grey - tones->dark;
			dark += tones->light - grey;
			blur += MIN(grey - tones->dark, tones->light - grey);
		}
	}
	return 3 * blur <= MIN(light, dark);
}

/* A code that has no quiet zone of its own is about half dark, right up to its edge. */
static bool is_bare_code(const struct photo *photo, const struct style *style)
{
	const struct view view = photo->view;
	int64_t dark = 0, dark_edge = 0, area = (int64_t)view.width * view.height;
	int middle = (photo->tones.dark + photo->tones.light) / 2;

	if (!photo_has_two_tones(photo, style) ||
	    (!photo->layout.by_modules && view.height > style->height))
		return false;
	for (int y = 0; y < view.height; y++) {
		for (int x = 0; x < view.width; x++) {
			bool was_dark = view_grey(&view, x, y) > middle;

			dark += was_dark;
			dark_edge += was_dark && (!x || !y);
		}
	}
	return 3 * dark > area && 3 * dark < 2 * area && 3 * dark_edge > view.width + view.height;
}

static void look_on(struct photo *photo, uint8_t background, const struct style *style)
{
	photo->background = background;
	photo->view.ground = background;
	photo->tones = view_tones(&photo->view);
	if (!photo->chosen)
		photo->layout = choose_layout(photo, style);
}

void photo_look_at(struct photo *photo, const struct picture *picture, const struct style *style)
{
	photo->view = view_upright(picture, style->invert);
	if (photo->chosen) {
		look_on(photo, photo->background, style);
		return;
	}
	/* A white background is such a code's quiet zone, so it is inverted with the code. */
	if (style->kind != KIND_PHOTO && style->invert && style->background == BACKGROUND_WHITE) {
		look_on(photo, BLACK, style);
		photo->chosen = is_bare_code(photo, style);
	}
	if (!photo->chosen)
		look_on(photo, view_choose_ground(&photo->view, style->background), style);
	photo->chosen = !view_is_empty(&photo->view);
}

bool photo_has_two_tones(const struct photo *photo, const struct style *style)
{
	return (photo->tones.only_two || photo->layout.by_modules) &&
	       has_contrast(&photo->tones, style->dither);
}

bool photo_draw(const struct photo *photo, const struct style *style, struct picture *dots)
{
	const struct tones *tones = &photo->tones;

	*dots = scale(&photo->view, &photo->layout, style);
	if (photo_has_two_tones(photo, style) && is_crisp(dots, &photo->layout, tones)) {
		picture_threshold(dots, (tones->dark + tones->light) / 2);
		return true;
	}
	picture_dither(dots, style->dither);
	return false;
}
