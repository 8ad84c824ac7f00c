// SPDX-License-Identifier: GPL-2.0-only
/* Lays a graphic out, and has it drawn. */
#include <string.h>

#include "picture/graphic/graphic.h"
#include "picture/graphic/ink.h"

#define MIN_GROUND_PERCENT 12
/* Fewer stray dots than this are the tips of shapes. */
#define MIN_LOST_DOTS 3

/* Plain lettering has fewer tones, and smoothed lettering more. */
#define MIN_SPRITE_TONES 4
#define MAX_SPRITE_TONES 16
#define MIN_SPRITE_SCALE 3

/* Soft edges tell it from pixel art, whose pixels stay squares. */
static bool is_small_icon(const struct view *view, const struct style *style)
{
	if (style->fit != FIT_CONTAIN || !view->has_alpha ||
	    5 * view->width > 4 * style->width || 5 * view->height > 4 * style->height)
		return false;
	for (int y = 0; y < view->height; y++)
		for (int x = 0; x < view->width; x++)
			if (view_opacity(view, view_pixel(view, x, y)) % OPAQUE)
				return true;
	return false;
}

bool is_sprite(const struct picture *picture, const struct photo *photo, const struct style *style)
{
	const struct layout *layout = &photo->layout;

	return picture->tint && picture->tint->has_colour &&
	       photo->tones.count >= MIN_SPRITE_TONES && photo->tones.count <= MAX_SPRITE_TONES &&
	       layout->x.dots >= MIN_SPRITE_SCALE * layout->x.pixels &&
	       layout->y.dots >= MIN_SPRITE_SCALE * layout->y.pixels &&
	       !is_small_icon(&photo->view, style);
}

static struct layout choose_layout(const struct photo *photo, const struct style *style)
{
	const struct view *view = &photo->view;

	if (style->fit == FIT_CONTAIN && view->width <= style->width &&
	    view->height <= style->height)
		return layout_by_pixels(view, style);
	if (photo->layout.by_modules && photo->tones.only_two)
		return photo->layout;
	return photo->code.by_modules ? photo->code : layout_to_fit(view, style);
}

static bool has_ink(const struct picture *drawn, uint8_t ground)
{
	return memchr(drawn->pixels, ground ^ WHITE, drawn->width * drawn->height);
}

enum finding graphic_draw(struct graphic *graphic, const struct picture *picture,
			  const struct photo *photo, const struct style *style,
			  struct picture *dots)
{
	bool automatic = style->background == BACKGROUND_AUTO;
	/* What goes behind it is chosen for its own colours, or --invert might change nothing. */
	bool invert_last = style->invert && automatic && picture->has_alpha;
	struct view view = photo->view;
	struct picture drawn;
	struct sheet sheet;
	bool inked;
	int percent;

	if (invert_last)
		view.negate = 0;
	if (!graphic->chosen) {
		*graphic = (struct graphic){ .backdrop.tone = photo->background };
		graphic->smooth = is_small_icon(&photo->view, style);
		graphic->layout = graphic->smooth ? layout_to_fit(&photo->view, style) :
						    choose_layout(photo, style);
	}
	sheet = sheet_new(picture, &view, &graphic->layout);
	if (picture->has_alpha) {
		if (!graphic->chosen)
			graphic->backdrop = backdrop_choose(&sheet, photo->background, !automatic);
		/* A code's border is to merge with the background that was asked for. */
		if (!automatic && graphic->layout.by_modules)
			graphic->backdrop.hides_outline = false;
		backdrop_apply(&sheet, photo->background, &graphic->backdrop);
	}
	if (graphic->smooth)
		sheet_enlarge(&sheet, &graphic->layout);
	percent = ground_find(&sheet, &graphic->ground);
	drawn = ink_draw(&sheet, &graphic->ground);
	inked = has_ink(&drawn, graphic->ground.tone);
	graphic->chosen |= inked;

	*dots = picture_new(style->width, style->height, false);
	memset(dots->pixels, automatic ? graphic->ground.tone : graphic->backdrop.tone,
	       dots->width * dots->height);
	sheet_place(&sheet, &graphic->layout, &drawn, dots);
	if (invert_last)
		picture_invert(dots);
	free(sheet.colours);
	picture_free(&drawn);
	if (!inked)
		return HAS_NO_INK;
	return percent < MIN_GROUND_PERCENT ? HAS_NO_GROUND : HAS_INK;
}

static bool is_near(const struct layout *layout, const struct picture *dots, int x, int y,
		    uint8_t tone)
{
	for (int j = MAX(y - 1, layout->y.begin); j < MIN(y + 2, layout->y.end); j++)
		for (int i = MAX(x - 1, layout->x.begin); i < MIN(x + 2, layout->x.end); i++)
			if (*picture_at(dots, i, j) == tone)
				return true;
	return false;
}

bool graphic_shows_more(const struct layout *layout, const struct picture *drawn,
			const struct picture *cut)
{
	int lost = 0;

	for (int y = layout->y.begin; y < layout->y.end; y++) {
		const uint8_t *ours = picture_at(drawn, 0, y), *theirs = picture_at(cut, 0, y);

		for (int x = layout->x.begin; x < layout->x.end; x++)
			lost += ours[x] != theirs[x] && !is_near(layout, cut, x, y, ours[x]);
	}
	return lost >= MIN_LOST_DOTS;
}
