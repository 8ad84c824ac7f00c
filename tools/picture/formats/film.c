// SPDX-License-Identifier: GPL-2.0-only
/* Turns each picture that a reader makes into dots: as a photograph, or as a graphic. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "picture/formats/film.h"
#include "picture/graphic/kind.h"

/* Enough for a smooth average, and to find the modules of a bar code. */
#define PIXELS_A_DOT 5

/* Browsers give the first time to a frame that asks for no more than the second. */
#define DEFAULT_FRAME_MS 100
#define HASTY_FRAME_MS 10

/* Which kind a film is depends on all its frames. Until then, each dot has a bit for each. */
#define AS_PHOTO 1
#define AS_GRAPHIC 2

unsigned int film_spare_detail(const struct film *film, uint32_t width, uint32_t height,
			       int orientation)
{
	const struct style *style = &film->style;
	bool transposed = is_transposed(orientation);
	uint32_t across = (transposed ? height : width) / (PIXELS_A_DOT * style->width);
	uint32_t down = (transposed ? width : height) / (PIXELS_A_DOT * style->height);

	if (style->fit == FIT_NONE)
		return 1;
	return MAX(1, style->fit == FIT_CONTAIN ? MAX(across, down) : MIN(across, down));
}

/* A film that starts as a photograph stays one. */
bool film_needs_colour(const struct film *film)
{
	if (film->first_frame_only && film->photo.chosen && film->count)
		return false;
	return film->style.kind != KIND_PHOTO && (film->graphics || !film->photos);
}

void film_add_tint(const struct film *film, struct input *in, struct picture *picture)
{
	if (!film_needs_colour(film))
		return;
	input_reserve(in, sizeof(*picture->tint->cell_of) * (uint64_t)picture->width);
	picture->tint = tint_new(picture, &film->style);
}

/* Two tones that were cut are right as they are, unless that lost something. */
static bool cut_will_do(struct film *film, const struct picture *picture,
			const struct picture *cut, const struct picture *drawn)
{
	const struct layout *layout = &film->photo.layout;
	struct graphic same_layout = film->graphic;
	struct picture redrawn;
	bool lost;

	if (!memcmp(&layout->x, &same_layout.layout.x, sizeof(layout->x)) &&
	    !memcmp(&layout->y, &same_layout.layout.y, sizeof(layout->y)))
		return !graphic_shows_more(layout, drawn, cut);
	if (!layout->by_modules)
		return false;
	same_layout.layout = *layout;
	graphic_draw(&same_layout, picture, &film->photo, &film->style, &redrawn);
	lost = graphic_shows_more(layout, &redrawn, cut);
	picture_free(&redrawn);
	return !lost;
}

/* Counts the frame as a graphic or a photograph, unless it would do as either. */
static void draw_as_graphic(struct film *film, const struct picture *picture, bool drawn_look,
			    const struct picture *cut, struct picture *dots)
{
	enum finding finding = graphic_draw(&film->graphic, picture, &film->photo, &film->style,
					    dots);

	if (film->style.kind == KIND_GRAPHIC)
		film->graphics++;
	else if (!drawn_look || finding == HAS_NO_GROUND)
		film->photos++;
	else if (finding == HAS_INK && !(cut && cut_will_do(film, picture, cut, dots)))
		film->graphics++;
}

static bool is_exact(const struct film *film, const struct picture *picture, bool alone)
{
	const struct photo *photo = &film->photo;
	const struct layout *layout = &photo->layout;

	if (!photo->tones.only_two || (picture->tint && picture->tint->has_colour))
		return false;
	/* A film's layout and background are chosen for its first frame only. */
	if (!(alone && layout->lossless) &&
	    (layout->x.dots % layout->x.pixels || layout->y.dots % layout->y.pixels))
		return false;
	return film->count || film->style.background != BACKGROUND_AUTO ||
	       !view_hides_ink(&photo->view);
}

static struct picture render(struct film *film, const struct picture *picture, bool alone)
{
	const struct style *style = &film->style;
	struct picture dots = {}, graphic = {};
	bool drawn_look = false, cut = false;
	struct photo *photo = &film->photo;

	photo_look_at(photo, picture, style);
	if (!alone || photo_has_two_tones(photo, style))
		cut = photo_draw(photo, style, &dots);
	if (style->kind == KIND_GRAPHIC)
		drawn_look = true;
	else if (film->graphics || !cut || !is_exact(film, picture, alone))
		drawn_look = film_needs_colour(film) &&
			     looks_drawn(&photo->view, &photo->layout, picture->lossy) &&
			     !is_sprite(picture, photo, style);

	if (drawn_look || film->graphics)
		draw_as_graphic(film, picture, drawn_look, cut ? &dots : NULL, &graphic);
	else
		film->photos += !cut;

	if (!dots.pixels && film->graphics)
		dots = picture_new(style->width, style->height, false);
	else if (!dots.pixels)
		photo_draw(photo, style, &dots);
	for (int i = 0, count = dots.width * dots.height; i < count; i++)
		dots.pixels[i] = (dots.pixels[i] & AS_PHOTO) |
				 ((graphic.pixels ?: dots.pixels)[i] & AS_GRAPHIC);
	picture_free(&graphic);
	return dots;
}

/* Blank frames had no ink to say which tone their ground is. The first with ink has. */
static void settle_blank_frames(struct film *film, const struct ground *blank)
{
	const struct ground *ground = &film->graphic.ground;

	if (!blank->known || distance(&blank->colour, &ground->colour) >= STANDS_OUT ||
	    blank->tone == ground->tone)
		return;
	for (struct frame *frame = film->frames; frame < film->frames + film->count; frame++)
		for (int i = 0; i < frame->dots.width * frame->dots.height; i++)
			frame->dots.pixels[i] = (frame->dots.pixels[i] & AS_PHOTO) |
						(ground->tone & AS_GRAPHIC);
}

static void add(struct film *film, struct input *in, const struct picture *picture,
		unsigned int duration_ms, bool alone)
{
	uint64_t start_ms = film->count ? film->frames[film->count - 1].end_ms : 0;
	struct graphic before = film->graphic;
	struct frame *frame;

	if (film->count && film->first_frame_only) {
		if (film->photo.chosen)
			return;
		picture_free(&film->frames[--film->count].dots);
	} else {
		input_reserve(in, sizeof(struct frame) + film->style.width * film->style.height);
	}
	film->frames = reallocarray(film->frames, film->count + 1, sizeof(struct frame));
	if (!film->frames)
		errx(1, "out of memory");
	frame = &film->frames[film->count];
	frame->dots = render(film, picture, alone);
	if (!before.chosen && film->graphic.chosen)
		settle_blank_frames(film, &before.ground);
	film->count++;
	frame->end_ms = start_ms + (duration_ms > HASTY_FRAME_MS ? duration_ms : DEFAULT_FRAME_MS);
	frame->before_any_picture = !film->photo.chosen;
}

void film_add_frame(struct film *film, struct input *in, const struct picture *picture,
		    unsigned int duration_ms)
{
	add(film, in, picture, duration_ms, false);
}

void film_add_still(struct film *film, struct input *in, struct picture *picture)
{
	add(film, in, picture, 0, true);
	picture_free(picture);
}

void film_finish(struct film *film)
{
	bool is_graphic = film->graphics > film->photos;
	uint8_t kind = is_graphic ? AS_GRAPHIC : AS_PHOTO;
	uint8_t background = is_graphic ? film->graphic.backdrop.tone : film->photo.background;

	for (struct frame *frame = film->frames; frame < film->frames + film->count; frame++) {
		int count = frame->dots.width * frame->dots.height;
		uint8_t *dots = frame->dots.pixels;

		for (int i = 0; i < count; i++)
			dots[i] = dots[i] & kind ? WHITE : BLACK;
		if (frame->before_any_picture)
			memset(dots, background, count);
	}
}

void film_free(struct film *film)
{
	for (size_t i = 0; i < film->count; i++)
		free(film->frames[i].dots.pixels);
	free(film->frames);
}
