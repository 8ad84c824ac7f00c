// SPDX-License-Identifier: GPL-2.0-only
/* Takes an icon's shadow away, which would be drawn as a smear or as a line under it. */
#include "picture/graphic/shadow.h"

#define LIGHTEST 64
#define DENSEST 140
/* Ink that is fainter than this is not drawn anyway. */
#define VISIBLE 32
/* A soft edge is no more than this wide, in pixels. */
#define REACH 2
/* Fewer pixels of edge than this are where a shadow meets the icon's corners. */
#define MIN_INK_EDGE 8

static bool is_sheer(const struct view *view, const uint8_t *pixel)
{
	unsigned int opacity = view_opacity(view, pixel);

	return !opacity || (opacity <= DENSEST && *pixel <= LIGHTEST);
}

/* Whether a sheer pixel, away from all that is solid, ends abruptly. A shadow fades. */
static bool is_edge_of_ink(const struct view *view, int x, int y)
{
	unsigned int here = view_opacity(view, view_pixel(view, x, y)), least = here;

	if (here < VISIBLE || !is_sheer(view, view_pixel(view, x, y)))
		return false;
	for (int j = MAX(y - REACH, 0); j <= MIN(y + REACH, view->height - 1); j++) {
		for (int i = MAX(x - REACH, 0); i <= MIN(x + REACH, view->width - 1); i++) {
			const uint8_t *pixel = view_pixel(view, i, j);

			if (!is_sheer(view, pixel))
				return false;
			if (i == x || j == y)
				least = MIN(least, view_opacity(view, pixel));
		}
	}
	return 16 * least < here;
}

static bool has_sheer_ink(const struct view *view)
{
	int edge = 0;

	for (int y = 0; y < view->height && edge < MIN_INK_EDGE; y++)
		for (int x = 0; x < view->width; x++)
			edge += is_edge_of_ink(view, x, y);
	return edge >= MIN_INK_EDGE;
}

static bool all_sheer(const struct view *view, const struct span *across, const struct span *down)
{
	for (int y = down->first; y <= down->last; y++)
		for (int x = across->first; x <= across->last; x++)
			if (!is_sheer(view, view_pixel(view, x, y)))
				return false;
	return true;
}

void shadow_drop(struct sheet *sheet, const struct view *view, const struct span *columns,
		 const struct span *rows)
{
	struct colour *colour = sheet->colours;
	bool is_shadow = false;

	for (int y = 0; y < sheet->height; y++) {
		for (int x = 0; x < sheet->width; x++, colour++) {
			if (!colour->opacity || !all_sheer(view, &columns[x], &rows[y]))
				continue;
			/* That reads every pixel, and many icons have nothing sheer. */
			if (!is_shadow && has_sheer_ink(view))
				return;
			is_shadow = true;
			*colour = (struct colour){ .grey = view->ground * FINE };
		}
	}
}
