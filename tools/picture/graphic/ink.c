// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decides which dots of a graphic are ink. A dot's strength is its distance from the paper.
 * Bold shapes are cut halfway up their edges. A thin line is a ridge of strength, however
 * low, and a thin gap is a valley.
 */
#include "picture/graphic/areas.h"
#include "picture/graphic/ink.h"
#include "picture/graphic/strokes.h"

/* The strengths have a margin, so that a dot's neighbours are always there. */
#define MARGIN 2

struct drawing {
	const struct sheet *sheet;
	const struct ground *ground;
	struct areas areas;
	int16_t *strengths;
	int pitch, faintest_line, strongest;
	uint8_t *ink;
};

/* A mix of the ground and a panel is no ink, and nor is either of them. */
static int strength_of(const struct drawing *drawing, int at)
{
	const struct colour *colour = &drawing->sheet->colours[at], *paper;
	const struct colour *ground = &drawing->ground->colour;
	int from_ground = distance(colour, ground), from_paper, apart, strength;

	if (drawing->areas.paper[at] < 0 || !from_ground)
		return from_ground;
	paper = &drawing->sheet->colours[drawing->areas.paper[at]];
	from_paper = distance(colour, paper);
	apart = distance(paper, ground);
	strength = MIN(MIN(from_ground, from_paper), MAX(0, from_ground + from_paper - apart));
	if (apart < STANDS_OUT)
		return strength;
	/* Ink on a panel differs in grey, which is sharper than the tint. */
	return MAX(MAX(0, strength - STANDS_OUT) / 2,
		   MAX(colour->grey - MAX(paper->grey, ground->grey),
		       MIN(paper->grey, ground->grey) - colour->grey));
}

static int16_t *strength_at(const struct drawing *drawing, int x, int y)
{
	return drawing->strengths + (y + MARGIN) * drawing->pitch + x + MARGIN;
}

static void measure(struct drawing *drawing)
{
	const struct sheet *sheet = drawing->sheet;

	for (int y = 0, at = 0; y < sheet->height; y++) {
		int16_t *row = strength_at(drawing, 0, y);

		for (int x = 0; x < sheet->width; x++, at++) {
			if (drawing->areas.paper[at] == at)
				continue;
			row[x] = strength_of(drawing, at);
			drawing->strongest = MAX(drawing->strongest, row[x]);
		}
	}
}

/* Whether a dot only blurs the edge of something stronger, and leads nowhere from it. */
static inline bool is_fringe(const int16_t *dot, int across, int along, int sign, int base)
{
	int here = sign * dot[0] - base;
	const int16_t *beyond = dot - along;

	return sign * dot[along] - base > 2 * here &&
	       2 * (MAX(sign * beyond[0], MAX(sign * beyond[-across], sign * beyond[across])) -
		    base) < here;
}

/*
 * How far a ridge rises over both its sides, or with a @sign of -1, a valley falls. A line that
 * lies across two dots counts in full for the one that has more of it.
 */
static inline int relief(const int16_t *dot, int across, int along, int sign)
{
	int here = sign * dot[0], before = sign * dot[-across], after = sign * dot[across];
	int base;

	if (here <= before || here < after)
		return 0;
	base = MAX(MIN(before, sign * dot[-2 * across]), MIN(after, sign * dot[2 * across]));
	if (is_fringe(dot, across, along, sign, base) || is_fringe(dot, across, -along, sign, base))
		return 0;
	return here - base + MAX(0, MAX(before, after) - base);
}

static inline bool flanks(const int16_t *dot, int across, int worth)
{
	return dot[across] >= dot[0] + (across < 0) && dot[0] + dot[across] < worth &&
	       2 * MAX(dot[-across], dot[2 * across]) < dot[0];
}

/* Whether a dot has the lesser part of a line that lies across two, and is worth about one. */
static bool is_flank(const struct drawing *drawing, const int16_t *dot)
{
	int pitch = drawing->pitch, worth = drawing->strongest * 13 / 10;

	if (drawing->sheet->enlarged)
		return false;
	return flanks(dot, 1, worth) || flanks(dot, -1, worth) || flanks(dot, pitch, worth) ||
	       flanks(dot, -pitch, worth);
}

static enum mark mark_of(const struct drawing *drawing, const int16_t *dot)
{
	int pitch = drawing->pitch, low = *dot, high = *dot;
	int ridge, valley;

	if (4 * *dot < drawing->faintest_line)
		return BLANK;
	for (int y = -1; y <= 1; y++) {
		for (int x = -1; x <= 1; x++) {
			low = MIN(low, dot[y * pitch + x]);
			high = MAX(high, dot[y * pitch + x]);
		}
	}
	ridge = MAX(relief(dot, 1, pitch, 1), relief(dot, pitch, 1, 1));
	if (4 * ridge < *dot)
		ridge = 0;
	if (ridge >= drawing->faintest_line)
		return 5 * *dot < 3 * high ? LINK : INK;
	if (*dot < STANDS_OUT)
		return 5 * ridge >= 3 * drawing->faintest_line ? TRACE : BLANK;
	/* At its own size, JPEG rings as strongly as a pale fill. */
	if (ridge && *dot < drawing->faintest_line)
		return TRACE;
	valley = MAX(relief(dot, 1, pitch, -1), relief(dot, pitch, 1, -1));
	if (valley >= MAX(drawing->faintest_line, STANDS_OUT / 2) && 4 * valley >= *dot)
		return BLANK;
	if (2 * *dot < low + high && 3 * *dot < 2 * high && high - *dot >= STANDS_OUT)
		return BLANK;
	return is_flank(drawing, dot) ? LINK : INK;
}

/* A line runs on into a dot that is not much stronger. The blur between two letters does not. */
static bool runs_on(const struct drawing *drawing, int x, int y)
{
	const struct sheet *sheet = drawing->sheet;

	for (int j = MAX(y - 1, 0); j < MIN(y + 2, sheet->height); j++)
		for (int i = MAX(x - 1, 0); i < MIN(x + 2, sheet->width); i++)
			if ((i != x || j != y) && drawing->ink[j * sheet->width + i] != BLANK &&
			    2 * *strength_at(drawing, i, j) <= 5 * *strength_at(drawing, x, y))
				return true;
	return false;
}

/* Its strength may step where the nearest paper changes, which is no edge. */
static bool is_inside_fill(const struct drawing *drawing, int x, int y)
{
	int width = drawing->sheet->width;
	const uint8_t *cover = drawing->areas.cover + y * width + x;

	return *cover == FILL && x && y && x + 1 < width && y + 1 < drawing->sheet->height &&
	       cover[-1] == FILL && cover[1] == FILL &&
	       cover[-width] == FILL && cover[width] == FILL;
}

static void find_ink(struct drawing *drawing)
{
	int width = drawing->sheet->width, height = drawing->sheet->height;
	uint8_t *marks = drawing->ink;

	for (int y = 0, at = 0; y < height; y++) {
		const int16_t *row = strength_at(drawing, 0, y);

		for (int x = 0; x < width; x++, at++)
			if (row[x] >= STANDS_OUT && is_inside_fill(drawing, x, y))
				marks[at] = INK;
			else if (row[x])
				marks[at] = mark_of(drawing, &row[x]);
	}
	for (int at = 0; at < width * height; at++)
		if (marks[at] > INK && !runs_on(drawing, at % width, at / width))
			marks[at] = BLANK;
	strokes_settle(marks, width, height);
}

/* Whether two areas meet between the dot @at and the next. */
static bool areas_meet(const struct drawing *drawing, int at, int step, bool has_room,
		       enum cover kind)
{
	const struct colour *colour = drawing->sheet->colours + at;
	const uint8_t *cover = drawing->areas.cover + at;
	int change = distance(&colour[0], &colour[step]);

	if ((cover[-step] != kind && cover[0] != kind && !(has_room && cover[-2 * step] == kind)) ||
	    (cover[2 * step] != kind && cover[step] != kind))
		return false;
	return 3 * change >= STANDS_OUT &&
	       4 * distance(&colour[-step], &colour[2 * step]) >= 3 * STANDS_OUT &&
	       change >= distance(&colour[-step], &colour[0]) &&
	       change > distance(&colour[step], &colour[2 * step]);
}

/* Whether the dot @at has a thin line of some other colour than the fill on both its sides. */
static bool crosses_fill(const struct drawing *drawing, int at, int step)
{
	const struct colour *colour = drawing->sheet->colours + at, *fill = &colour[-2 * step];
	const uint8_t *cover = drawing->areas.cover + at;
	int here = distance(colour, fill), before, after;

	if (2 * here < drawing->faintest_line || cover[-2 * step] != FILL ||
	    cover[2 * step] != FILL || 2 * distance(fill, &colour[2 * step]) > here)
		return false;
	before = distance(&colour[-step], fill);
	after = distance(&colour[step], fill);
	return here > before && here >= after &&
	       here + MAX(before, after) >= drawing->faintest_line;
}

static inline bool needs_border(const struct drawing *drawing, int at, int step, bool has_room)
{
	const uint8_t *ink = drawing->ink + at;

	if (ink[step] != *ink || ink[-step] != *ink || ink[2 * step] != *ink)
		return false;
	if (*ink)
		return areas_meet(drawing, at, step, has_room, FILL) ||
		       (has_room && crosses_fill(drawing, at, step));
	return areas_meet(drawing, at, step, has_room, PAPER);
}

/* The mix of two fills can be nearer to the paper than either, and so blank already. */
static bool lies_between_fills(const struct drawing *drawing, int at, int step)
{
	const struct colour *colour = drawing->sheet->colours + at;
	const uint8_t *cover = drawing->areas.cover + at;

	return cover[-2 * step] == FILL && cover[2 * step] == FILL &&
	       distance(&colour[-2 * step], &colour[2 * step]) >= STANDS_OUT;
}

static enum mark mark_with_borders(const struct drawing *drawing, int x, int y)
{
	int width = drawing->sheet->width, at = y * width + x;
	bool across = x && x + 2 < width, down = y && y + 2 < drawing->sheet->height;
	enum mark mark = drawing->ink[at];

	if (mark == BLANK && *strength_at(drawing, x, y) >= STANDS_OUT &&
	    ((across && x > 1 && lies_between_fills(drawing, at, 1)) ||
	     (down && y > 1 && lies_between_fills(drawing, at, width))))
		return PARTING;
	if (mark == BLANK && !drawing->areas.has_panels)
		return BLANK;
	if ((across && needs_border(drawing, at, 1, x > 1)) ||
	    (down && needs_border(drawing, at, width, y > 1)))
		return mark == INK ? PARTING : INK;
	return mark;
}

struct picture ink_draw(const struct sheet *sheet, const struct ground *ground)
{
	int width = sheet->width, height = sheet->height;
	struct drawing drawing = {
		.sheet = sheet,
		.ground = ground,
		.areas = areas_find(sheet, ground),
		.pitch = width + 2 * MARGIN,
		.faintest_line = sheet->faintest_line,
	};
	struct picture dots = picture_new(width, height, false);

	drawing.strengths = allocate(sizeof(int16_t) * drawing.pitch * (height + 2 * MARGIN));
	drawing.ink = allocate(width * height);
	measure(&drawing);
	find_ink(&drawing);

	/* Where areas of the same tone touch, a line of the other keeps them apart. */
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			dots.pixels[y * width + x] = mark_with_borders(&drawing, x, y);
	strokes_finish_partings(dots.pixels, width, height);
	for (int at = 0; at < width * height; at++)
		dots.pixels[at] = ground->tone ^ (dots.pixels[at] == INK ? WHITE : 0);
	areas_free(&drawing.areas);
	free(drawing.strengths);
	free(drawing.ink);
	return dots;
}
