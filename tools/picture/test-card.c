// SPDX-License-Identifier: GPL-2.0-only
/* Draws the test card. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "picture/picture.h"

#define INSET 2
#define WEDGE_SIZE 8
#define GLYPH_WIDTH 3
#define GLYPH_HEIGHT 5

struct box {
	int left, top, width, height;
};

static void plot(struct picture *card, int x, int y)
{
	if (x >= 0 && x < card->width && y >= 0 && y < card->height)
		*picture_at(card, x, y) = WHITE;
}

static void draw_frame(struct picture *card)
{
	for (int y = 0; y < card->height; y++)
		for (int x = 0; x < card->width; x++)
			if (!x || !y || x == card->width - 1 || y == card->height - 1)
				plot(card, x, y);
}

static void draw_wedge(struct picture *card, int left, int top)
{
	for (int y = 0; y < WEDGE_SIZE; y++)
		for (int x = 0; x < WEDGE_SIZE - y; x++)
			plot(card, left + x, top + y);
}

static void draw_size(struct picture *card, int left, int top, int zoom)
{
	/* 0 to 9, then x. Each octal digit is a row. */
	static const uint16_t glyphs[] = {
		075557, 026227, 071747, 071317, 055711, 074717, 074757, 071122, 075757, 075717,
		005250,
	};
	char text[32];

	snprintf(text, sizeof(text), "%dx%d", card->width, card->height);
	for (const char *c = text; *c; c++, left += (GLYPH_WIDTH + 1) * zoom) {
		int glyph = glyphs[*c == 'x' ? 10 : *c - '0'];

		for (int y = 0; y < GLYPH_HEIGHT * zoom; y++)
			for (int x = 0; x < GLYPH_WIDTH * zoom; x++)
				if (glyph << (y / zoom * GLYPH_WIDTH + x / zoom) & 040000)
					plot(card, left + x, top + y);
	}
}

/* Slopes and curves break up when the bits of a byte change places. */
static bool in_crossed_circle(const struct box *box, int x, int y)
{
	int diameter = MIN(box->width, box->height) - 4;
	int dx = 2 * x + 1 - box->width, dy = 2 * y + 1 - box->height;
	int distance = dx * dx + dy * dy;

	return distance <= diameter * diameter &&
	       (distance > (diameter - 2) * (diameter - 2) || abs(dx) / 2 == abs(dy) / 2);
}

/* A byte that the controller misses shifts its row by 8, which cells of 3 and 5 show up. */
static bool in_chequers(const struct box *box, int x, int y)
{
	int cell = 1 + 3 * y / box->height * 2;

	return (x / cell + y / cell) % 2;
}

static void fill(struct picture *card, const struct box *box,
		 bool (*is_on)(const struct box *box, int x, int y))
{
	for (int y = 0; y < box->height; y++)
		for (int x = 0; x < box->width; x++)
			if (is_on(box, x, y))
				plot(card, box->left + x, box->top + y);
}

struct picture draw_card(int width, int height)
{
	struct picture card = picture_new(width, height, false);
	struct box label = { INSET, INSET, width - 2 * INSET, height - 2 * INSET };
	struct box circle, chequers;

	/* Three parts along the longer side, the last of them the smallest. */
	if (width >= height) {
		label.width = label.width * 2 / 5;
		circle = label;
		circle.left += label.width;
		chequers = circle;
		chequers.left += circle.width;
		chequers.width = width - INSET - chequers.left;
	} else {
		label.height = label.height * 2 / 5;
		circle = label;
		circle.top += label.height;
		chequers = circle;
		chequers.top += circle.height;
		chequers.height = height - INSET - chequers.top;
	}

	draw_frame(&card);
	draw_wedge(&card, INSET, INSET);
	draw_size(&card, INSET + 1, INSET + MAX(WEDGE_SIZE + 2, label.height / 2 - GLYPH_HEIGHT),
		  label.width >= 6 * (GLYPH_WIDTH + 1) * 2 ? 2 : 1);
	fill(&card, &circle, in_crossed_circle);
	fill(&card, &chequers, in_chequers);
	return card;
}
