/* SPDX-License-Identifier: GPL-2.0-only */
/* A file's frames, as dots. A still picture is a film of one frame. */
#ifndef ST7920CTL_FILM_H
#define ST7920CTL_FILM_H

#include "picture/formats/input.h"
#include "picture/graphic/graphic.h"

#define FOREVER 0

struct frame {
	struct picture dots;
	uint64_t end_ms;	/* since the film's start */
	bool before_any_picture;
};

struct film {
	struct style style;
	bool first_frame_only;

	struct frame *frames;
	size_t count;
	unsigned int plays;	/* as the file asks, or FOREVER */

	struct photo photo;
	struct graphic graphic;
	size_t graphics, photos;	/* the frames that looked like each */
};

/* How many times smaller a reader may make a picture, and lose nothing that shows. */
unsigned int film_spare_detail(const struct film *film, uint32_t width, uint32_t height,
			       int orientation);

/* Gives a picture a tint for its reader to fill in, unless colour is of no use. */
void film_add_tint(const struct film *film, struct input *in, struct picture *picture);
bool film_needs_colour(const struct film *film);

/* The picture stays the caller's. */
void film_add_frame(struct film *film, struct input *in, const struct picture *picture,
		    unsigned int duration_ms);
/* Frees the picture. */
void film_add_still(struct film *film, struct input *in, struct picture *picture);

/* After the last frame. Until then the dots are not valid. */
void film_finish(struct film *film);

void film_free(struct film *film);

#endif
