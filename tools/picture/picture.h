/* SPDX-License-Identifier: GPL-2.0-only */
/* Grey pictures in memory, for any command. */
#ifndef ST7920CTL_PICTURE_H
#define ST7920CTL_PICTURE_H

#include "base/util.h"

/* White is a dot that is on. */
#define BLACK 0
#define WHITE 255
#define OPAQUE 255

struct picture {
	int width, height;
	bool has_alpha;		/* each grey byte is followed by its opacity */
	int orientation;	/* as in Exif; 0 and 1 are upright */
	uint8_t *pixels;

	/* What a reader knows besides, for drawing a graphic */
	struct tint *tint;	/* NULL: no colour */
	bool lossy;
	bool cut_out;		/* any opacity but 0 means OPAQUE */
	unsigned int reduction;	/* the file has so many pixels across each of these; 0 is 1 */
};

enum kind { KIND_AUTO, KIND_PHOTO, KIND_GRAPHIC };
enum fit { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE };
enum background { BACKGROUND_AUTO, BACKGROUND_BLACK, BACKGROUND_WHITE };

/* How a file is to become dots. */
struct style {
	int width, height;
	enum kind kind;
	enum fit fit;
	enum dither dither;
	enum background background;
	bool invert;
};

struct picture picture_new(int width, int height, bool has_alpha);
void picture_free(struct picture *picture);
void picture_invert(struct picture *picture);

static inline uint8_t *picture_at(const struct picture *picture, int x, int y)
{
	return picture->pixels + ((size_t)y * picture->width + x) * (1 + picture->has_alpha);
}

/* The weights of ITU-R BT.601, in 256ths. */
static inline uint8_t luminance(unsigned int red, unsigned int green, unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

/* Both leave only BLACK and WHITE in an opaque picture. */
void picture_dither(struct picture *picture, enum dither method);
void picture_threshold(struct picture *picture, uint8_t lightest_black);

/* The test card of pattern and tune */
struct picture draw_card(int width, int height);

/* Ends the program with a message if it fails. */
void picture_save(const struct picture *picture, const char *path);

#endif
