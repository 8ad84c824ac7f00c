// SPDX-License-Identifier: GPL-2.0-only
/* Settles doubtful dots by their neighbours, so that lines are unbroken and letters clean. */
#include <stdlib.h>

#include "base/util.h"
#include "picture/graphic/strokes.h"

#define NEIGHBOURS 8
#define MAX_SHORTFALL 3

struct grid {
	uint8_t *marks;
	int width, height;
};

/* Clockwise from above, so the corners are the odd ones. Returns -1 beyond the edge. */
static int neighbour(const struct grid *grid, int at, int which)
{
	static const int across[] = { 0, 1, 1, 1, 0, -1, -1, -1 };
	int x = at % grid->width + across[which];
	int y = at / grid->width + across[(which + 6) % NEIGHBOURS];

	return x < 0 || x >= grid->width || y < 0 || y >= grid->height ? -1 : y * grid->width + x;
}

/* A bit for each neighbour that is ink so far */
static unsigned int ink_around(const struct grid *grid, int at)
{
	unsigned int ring = 0;

	for (int which = 0; which < NEIGHBOURS; which++) {
		int other = neighbour(grid, at, which);

		if (other >= 0 && (grid->marks[other] == INK || grid->marks[other] == LINK))
			ring |= 1 << which;
	}
	return ring;
}

static void follow_trace(const struct grid *grid, int start, int *stack)
{
	int count = 0;

	grid->marks[start] = LINK;
	stack[count++] = start;
	while (count) {
		int at = stack[--count];

		for (int which = 0; which < NEIGHBOURS; which++) {
			int other = neighbour(grid, at, which);

			if (other >= 0 && grid->marks[other] == TRACE) {
				grid->marks[other] = LINK;
				stack[count++] = other;
			}
		}
	}
}

/* Yokoi's count of the separate pieces of ink that a dot touches */
static int pieces(unsigned int ring)
{
	int count = 0;

	ring |= ring << NEIGHBOURS;
	for (int side = 0; side < NEIGHBOURS; side += 2)
		count += !(ring >> side & 1) && ring >> side & 6;
	return count;
}

void strokes_settle(uint8_t *marks, int width, int height)
{
	const struct grid grid = { marks, width, height };
	int size = width * height, *stack = allocate(sizeof(*stack) * size);

	for (int at = 0; at < size; at++)
		if (marks[at] == TRACE && ink_around(&grid, at))
			follow_trace(&grid, at, stack);
	free(stack);

	for (int at = 0; at < size; at++) {
		if (marks[at] == TRACE) {
			marks[at] = BLANK;
		} else if (marks[at] == LINK) {
			unsigned int ring = ink_around(&grid, at);

			/* The end of a line stays, or the line would unravel. */
			marks[at] = pieces(ring) == 1 && ring & (ring - 1) ? BLANK : INK;
		}
	}
}

/* Goes on from the end of a parting, if that soon leads out of the ink. */
static bool break_through(const struct grid *grid, int end, int direction, int reach)
{
	int at = neighbour(grid, end, direction);

	if (at < 0 || grid->marks[at] != INK)
		return true;
	if (!reach || !break_through(grid, at, direction, reach - 1))
		return false;
	grid->marks[at] = BLANK;
	return true;
}

void strokes_finish_partings(uint8_t *marks, int width, int height)
{
	static const int turns[] = { 4, 3, 5 };
	const struct grid grid = { marks, width, height };

	for (int at = 0; at < width * height; at++) {
		unsigned int ring = 0;
		int from = 0;

		if (marks[at] != PARTING)
			continue;
		for (int which = 0; which < NEIGHBOURS; which++) {
			int other = neighbour(&grid, at, which);

			if (other >= 0 && marks[other] == PARTING) {
				ring |= 1 << which;
				from = which;
			}
		}
		if (pieces(ring) != 1)
			continue;
		for (size_t i = 0; i < ARRAY_SIZE(turns); i++)
			if (break_through(&grid, at, (from + turns[i]) % NEIGHBOURS, MAX_SHORTFALL))
				break;
	}
}
