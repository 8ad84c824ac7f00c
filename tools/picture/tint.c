// SPDX-License-Identifier: GPL-2.0-only
/* Gathers a picture's colour while it is read. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "picture/tint.h"
#include "picture/view.h"

#define CELLS_A_DOT 2

static struct tint_axis choose_axis(int size, double pixels_a_dot, int room)
{
	struct tint_axis axis = { .step = ceil(pixels_a_dot / CELLS_A_DOT) };

	axis.count = MIN(size, ceil(pixels_a_dot * (room + 2)) + 2);
	axis.first = (size - axis.count) / 2;
	axis.cells = howmany(axis.count, axis.step);
	return axis;
}

struct tint *tint_new(const struct picture *picture, const struct style *style)
{
	bool transposed = is_transposed(picture->orientation);
	double across = (double)picture->width / (transposed ? style->height : style->width);
	double down = (double)picture->height / (transposed ? style->width : style->height);
	/* A PNG may state its orientation after its pixels. */
	int room = MAX(style->width, style->height);
	struct tint *tint;

	if (style->fit == FIT_NONE)
		across = 1;
	else if (style->fit != FIT_STRETCH)
		across = style->fit == FIT_CONTAIN ? MAX(across, down) : MIN(across, down);
	if (style->fit != FIT_STRETCH)
		down = across;

	tint = allocate(sizeof(*tint));
	tint->x = choose_axis(picture->width, across, room);
	tint->y = choose_axis(picture->height, down, room);
	tint->cells = allocate(sizeof(*tint->cells) * tint->x.cells * tint->y.cells);
	/* A spare cell takes the columns that cannot show. */
	tint->row = allocate(sizeof(*tint->row) * (tint->x.cells + 1));
	tint->cell_of = allocate(sizeof(*tint->cell_of) * picture->width);
	for (int x = 0; x < picture->width; x++) {
		int at = x - tint->x.first;
		bool shows = at >= 0 && at < tint->x.count;

		tint->cell_of[x] = shows ? at / tint->x.step : tint->x.cells;
	}
	return tint;
}

void tint_clear(struct tint *tint)
{
	if (!tint)
		return;
	memset(tint->cells, 0, sizeof(*tint->cells) * tint->x.cells * tint->y.cells);
	memset(tint->row, 0, sizeof(*tint->row) * tint->x.cells);
	tint->has_colour = false;
}

void tint_free(struct tint *tint)
{
	if (!tint)
		return;
	free(tint->cells);
	free(tint->cell_of);
	free(tint->row);
	free(tint);
}

/* The last cell may be short. */
static int pixels_in(const struct tint_axis *axis, int cell)
{
	return MIN(axis->step, axis->count - cell * axis->step);
}

static inline void add_to_cell(struct tint *tint, int16_t *cell, const int64_t *sums, float share)
{
	if (!(sums[0] | sums[1]))
		return;
	cell[0] += (int)(sums[0] * share);
	cell[1] += (int)(sums[1] * share);
	tint->has_colour = true;
}

static void add_row(struct tint *tint, int y)
{
	int16_t (*cells)[2] = tint->cells + y * tint->x.cells;
	float weight = (float)FINE / OPAQUE / pixels_in(&tint->y, y), share = weight / tint->x.step;
	int64_t (*sums)[2] = tint->row;
	int last = tint->x.cells - 1;

	for (int i = 0; i < last; i++)
		add_to_cell(tint, cells[i], sums[i], share);
	add_to_cell(tint, cells[last], sums[last], weight / pixels_in(&tint->x, last));
}

void tint_end_row(struct tint *tint, int y)
{
	if (!tint)
		return;
	y -= tint->y.first;
	if (y >= 0 && y < tint->y.count)
		add_row(tint, y / tint->y.step);
	memset(tint->row, 0, sizeof(*tint->row) * (tint->x.cells + 1));
}

struct stretch tint_stretch(const struct tint_axis *axis, float from, float to)
{
	from = MAX((from - axis->first) / axis->step, 0);
	to = MIN((to - axis->first) / axis->step, axis->cells);
	return (struct stretch){ from, to, from, ceilf(to) };
}

/* The colour that all those cells have, or NULL. Most dots of a graphic have one. */
static const int16_t *flat_colour(const struct tint *tint, const struct stretch *across,
				  const struct stretch *down)
{
	int16_t (*row)[2] = tint->cells + down->first * tint->x.cells;
	const int16_t *first = row[across->first];

	for (int y = down->first; y < down->end; y++, row += tint->x.cells)
		for (int x = across->first; x < across->end; x++)
			if (memcmp(row[x], first, sizeof(*row)))
				return NULL;
	return first;
}

void tint_mean(const struct tint *tint, const struct stretch *across, const struct stretch *down,
	       int16_t *blue, int16_t *red)
{
	float blues = 0, reds = 0, area;
	const int16_t *cell;

	if (across->from >= across->to || down->from >= down->to)
		return;
	cell = flat_colour(tint, across, down);
	if (cell) {
		*blue = cell[0];
		*red = cell[1];
		return;
	}
	for (int y = down->first; y < down->end; y++) {
		float height = MIN(down->to, y + 1) - MAX(down->from, y);

		for (int x = across->first; x < across->end; x++) {
			float part = height * (MIN(across->to, x + 1) - MAX(across->from, x));

			cell = tint->cells[y * tint->x.cells + x];
			blues += part * cell[0];
			reds += part * cell[1];
		}
	}
	area = (across->to - across->from) * (down->to - down->from);
	*blue = blues / area;
	*red = reds / area;
}
