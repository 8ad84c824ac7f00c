// SPDX-License-Identifier: GPL-2.0-only
/* Parts a graphic into paper, fills and detail. */
#include "picture/graphic/areas.h"

/* Neighbours in an area differ by no more than this. */
#define SMOOTH (5 * FINE)
/* In an icon, a gradient that is this near to the ground is its tone in the shade. */
#define SHADE (64 * FINE)
/* Too few to tell a gradient from a flat fill */
#define FEW_DOTS 12
/* A panel has ink on it if so many rows cross some. */
#define ROWS_OF_INK 3

enum { JOINS_RIGHT = 1, JOINS_LEFT = 2, JOINS_BELOW = 4, JOINS_ABOVE = 8, JOINS_ALL = 15 };

struct search {
	const struct sheet *sheet;
	const struct ground *ground;
	uint8_t *joins, *cover;
	int *area;		/* the dot that each one's area grew from, or -1 */
	int *queue;
	bool has_panels, has_shade;
};

static void find_joins(const struct sheet *sheet, uint8_t *joins)
{
	const struct colour *colours = sheet->colours;
	int width = sheet->width;

	for (int y = 0, at = 0; y < sheet->height; y++) {
		for (int x = 0; x < width; x++, at++) {
			if (x && within(&colours[at], &colours[at - 1], SMOOTH)) {
				joins[at] |= JOINS_LEFT;
				joins[at - 1] |= JOINS_RIGHT;
			}
			if (y && within(&colours[at], &colours[at - width], SMOOTH)) {
				joins[at] |= JOINS_ABOVE;
				joins[at - width] |= JOINS_BELOW;
			}
		}
	}
}

static inline int annex(int *area, int *queue, int count, int at, int seed)
{
	if (area[at] >= 0)
		return count;
	area[at] = seed;
	queue[count] = at;
	return count + 1;
}

/* Leaves the area's dots in the queue, and returns their count. Only its inner dots spread it. */
static int grow(struct search *search, int seed)
{
	int *queue = search->queue, *area = search->area, width = search->sheet->width;
	int count = annex(area, queue, 0, seed, seed);

	for (int i = 0; i < count; i++) {
		int at = queue[i], joins = search->joins[at];

		if (!(joins & (JOINS_LEFT | JOINS_RIGHT)) || !(joins & (JOINS_ABOVE | JOINS_BELOW)))
			continue;
		if (joins & JOINS_RIGHT)
			count = annex(area, queue, count, at + 1, seed);
		if (joins & JOINS_LEFT)
			count = annex(area, queue, count, at - 1, seed);
		if (joins & JOINS_BELOW)
			count = annex(area, queue, count, at + width, seed);
		if (joins & JOINS_ABOVE)
			count = annex(area, queue, count, at - width, seed);
	}
	return count;
}

/* Towards the tone of ink */
static int depth(const struct search *search, int at)
{
	int grey = search->sheet->colours[at].grey;

	return search->ground->tone == WHITE ? WHITE * FINE - grey : grey;
}

/* Whether deeper ink follows @at in its row, and then its area again, with no ground between. */
static bool encloses_ink(const struct search *search, int at)
{
	const struct sheet *sheet = search->sheet;
	int end = at - at % sheet->width + sheet->width;
	bool ink = false;

	for (int i = at + 1; i < end; i++) {
		if (search->area[i] == search->area[at])
			return ink;
		if (distance(&sheet->colours[i], &search->ground->colour) < STANDS_OUT / 2)
			break;
		ink |= depth(search, i) - depth(search, at) >= STANDS_OUT;
	}
	return false;
}

/* Whether so many @quarters of the area are within @reach of the ground */
static bool is_near_ground(const struct search *search, int count, int reach, int quarters)
{
	const struct colour *colours = search->sheet->colours;

	for (int i = 0, near = 0; i < count; i++)
		if (within(&colours[search->queue[i]], &search->ground->colour, reach - 1) &&
		    4 * ++near >= quarters * count)
			return true;
	return false;
}

static bool is_gradient(const struct search *search, int count)
{
	const struct colour *colours = search->sheet->colours, *last = &colours[search->queue[0]];
	int inner = 0, changes = 0;

	for (int i = 0; i < count; i++) {
		int at = search->queue[i];

		if (search->joins[at] != JOINS_ALL)
			continue;
		inner++;
		changes += colours[at].grey != last->grey;
		last = &colours[at];
	}
	return inner < FEW_DOTS || 4 * changes > inner;
}

static bool is_paper(struct search *search, int count)
{
	int rows = 0;

	if (is_near_ground(search, count, STANDS_OUT, 1))
		return true;
	if (search->sheet->shaded && is_near_ground(search, count, SHADE, 3) &&
	    is_gradient(search, count)) {
		search->has_shade = true;
		return true;
	}
	if (depth(search, search->queue[0]) > WHITE * FINE / 2)
		return false;
	for (int i = 0; i < count && rows < ROWS_OF_INK; i++)
		rows += encloses_ink(search, search->queue[i]);
	search->has_panels |= rows == ROWS_OF_INK;
	return rows == ROWS_OF_INK;
}

/* In a large picture a hairline is fainter than a gradient's step, but it is not straight. */
static bool is_even(const struct sheet *sheet, int at, int step)
{
	const struct colour *a = &sheet->colours[at - step], *b = &sheet->colours[at + step];
	struct colour middle = {
		(a->grey + b->grey) / 2, (a->blue + b->blue) / 2, (a->red + b->red) / 2,
		(a->opacity + b->opacity) / 2
	};

	return 8 * distance(&sheet->colours[at], &middle) <= sheet->faintest_line;
}

/* The rim of an area may hold a trace of the ink beside it. */
static bool is_bare_paper(const struct search *search, int at)
{
	const struct sheet *sheet = search->sheet;

	return search->cover[at] == PAPER && search->joins[at] == JOINS_ALL &&
	       (sheet->faintest_line > 2 * SMOOTH ||
		(is_even(sheet, at, 1) && is_even(sheet, at, sheet->width) &&
		 is_even(sheet, at, sheet->width - 1) && is_even(sheet, at, sheet->width + 1)));
}

/* Spreads from all the paper at once. A panel is no paper for what lies beyond a fill. */
static void find_nearest_paper(const struct search *search, int *nearest)
{
	int width = search->sheet->width, size = width * search->sheet->height, count = 0;
	const struct colour *colours = search->sheet->colours;

	for (int at = 0; at < size; at++)
		nearest[at] = is_bare_paper(search, at) ? at : -1;
	/* Only its shore can spread. Bare paper has all four neighbours. */
	for (int at = 0; at < size; at++)
		if (nearest[at] >= 0 && (nearest[at - 1] | nearest[at + 1] | nearest[at - width] |
					 nearest[at + width]) < 0)
			search->queue[count++] = at;
	for (int i = 0; i < count; i++) {
		int at = search->queue[i], x = at % width;
		const int around[] = {
			x ? at - 1 : at, x + 1 < width ? at + 1 : at,
			at >= width ? at - width : at, at + width < size ? at + width : at
		};

		for (int side = 0; side < 4; side++) {
			int next = around[side];

			if (nearest[next] >= 0)
				continue;
			/* The inside of a letter is more of the paper around it. */
			if (search->cover[next] == FILL &&
			    distance(&colours[next], &colours[nearest[at]]) < STANDS_OUT)
				search->cover[next] = PAPER;
			if (search->cover[next] == FILL && search->has_panels)
				continue;
			nearest[next] = nearest[at];
			/* A panel's narrow part has no bare dot: the ground may be nearer. */
			if (search->cover[next] == PAPER &&
			    distance(&colours[next], &colours[nearest[at]]) >= STANDS_OUT)
				nearest[next] = next;
			search->queue[count++] = next;
		}
	}
}

struct areas areas_find(const struct sheet *sheet, const struct ground *ground)
{
	int size = sheet->width * sheet->height;
	struct search search = {
		.sheet = sheet,
		.ground = ground,
		.joins = allocate(size),
		.cover = allocate(size),
		.area = allocate(sizeof(int) * size),
		.queue = allocate(sizeof(int) * size),
	};

	find_joins(sheet, search.joins);
	for (int at = 0; at < size; at++)
		search.area[at] = -1;
	for (int at = 0; at < size; at++) {
		if (search.area[at] < 0 && search.joins[at] == JOINS_ALL) {
			int count = grow(&search, at);
			enum cover cover = is_paper(&search, count) ? PAPER : FILL;

			while (count--)
				search.cover[search.queue[count]] = cover;
		}
	}
	find_nearest_paper(&search, search.area);
	free(search.joins);
	free(search.queue);
	return (struct areas){ search.has_panels || search.has_shade, search.cover, search.area };
}

void areas_free(struct areas *areas)
{
	free(areas->cover);
	free(areas->paper);
}
