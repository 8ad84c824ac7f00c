// SPDX-License-Identifier: GPL-2.0-only
/* Chooses black or white to go behind a graphic; dark ink stays dark. */
#include "picture/graphic/backdrop.h"
#include "picture/graphic/ground.h"

#define SOLID (OPAQUE * FINE)
/* An outline that is this far from the backdrop shows on it. */
#define VISIBLE 48
#define MAY_HIDE_PERCENT 12
#define DARK 112
/* The percentage that a picture with a ground of its own covers */
#define MOSTLY 95

static struct colour moved(struct colour colour, uint8_t from, uint8_t to)
{
	colour.grey += (to - from) / WHITE * (SOLID - colour.opacity);
	return colour;
}

static bool is_solid(const struct colour *colour)
{
	return 2 * colour->opacity >= SOLID;
}

/* The percentage of its outline that would not show on @tone */
static int hidden_outline(const struct sheet *sheet, uint8_t behind, uint8_t tone)
{
	int outline = 0, hidden = 0;

	for (int i = 1; i + 1 < sheet->width * sheet->height; i++) {
		const struct colour *at = &sheet->colours[i];
		struct colour colour = moved(*at, behind, tone);
		struct colour backdrop = { .grey = tone * FINE, .opacity = at->opacity };

		/* A hairline is all outline. */
		if (!at->opacity || (at[-1].opacity > at->opacity && !is_solid(at)) ||
		    (at[1].opacity > at->opacity && !is_solid(at)) ||
		    (is_solid(at - 1) && is_solid(at + 1)))
			continue;
		outline++;
		hidden += OPAQUE * distance(&colour, &backdrop) < VISIBLE * at->opacity;
	}
	return outline ? 100 * hidden / outline : 0;
}

struct backdrop backdrop_choose(const struct sheet *sheet, uint8_t behind, bool keep_tone)
{
	static const struct colour white = { .grey = WHITE * FINE, .opacity = SOLID };
	int64_t light = 0, dark = 0, pale = 0, opacity = 0;
	uint8_t tone = behind;
	int hidden = 0;

	for (int i = 0; i < sheet->width * sheet->height; i++) {
		struct colour colour = moved(sheet->colours[i], behind, BLACK);

		light += colour.grey;
		opacity += colour.opacity;
		if (OPAQUE * colour.grey < DARK * colour.opacity)
			dark += colour.opacity;
		else if (colour.opacity == SOLID && within(&colour, &white, STANDS_OUT))
			pale += colour.opacity;
	}
	if (!keep_tone && 100 * opacity > MOSTLY * (int64_t)SOLID * sheet->width * sheet->height &&
	    ground_elect(sheet, &(struct ground){}).opacity == SOLID)
		return (struct backdrop){ .is_ground = true, .tone = tone };
	/* Dark lettering, and white within an outline, were drawn for a white page. */
	if (!keep_tone && opacity) {
		bool outlined;

		hidden = hidden_outline(sheet, behind, WHITE);
		outlined = (50 * dark > opacity && hidden <= MAY_HIDE_PERCENT) ||
			   (20 * pale > opacity && hidden <= MAY_HIDE_PERCENT / 4);
		tone = outlined || 2 * light < opacity ? WHITE : BLACK;
	}
	if (keep_tone || tone != WHITE)
		hidden = hidden_outline(sheet, behind, tone);
	return (struct backdrop){ .tone = tone, .hides_outline = hidden > MAY_HIDE_PERCENT };
}

/* A rounded corner or a ragged last row is more of the ground. */
static void extend_ground(struct sheet *sheet, uint8_t behind)
{
	struct colour ground = ground_elect(sheet, &(struct ground){});

	for (int i = 0; i < sheet->width * sheet->height; i++) {
		struct colour *colour = &sheet->colours[i];
		int clear = SOLID - colour->opacity;

		if (!clear)
			continue;
		colour->grey += (ground.grey - behind * FINE) * clear / SOLID;
		colour->blue += ground.blue * clear / SOLID;
		colour->red += ground.red * clear / SOLID;
		colour->opacity = SOLID;
	}
}

void backdrop_apply(struct sheet *sheet, uint8_t behind, const struct backdrop *backdrop)
{
	if (backdrop->is_ground) {
		extend_ground(sheet, behind);
		return;
	}
	for (int i = 0; i < sheet->width * sheet->height; i++) {
		sheet->colours[i] = moved(sheet->colours[i], behind, backdrop->tone);
		if (!backdrop->hides_outline)
			sheet->colours[i].opacity = SOLID;
	}
}
