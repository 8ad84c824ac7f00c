// SPDX-License-Identifier: GPL-2.0-only
/* Gathers a picture's colour while it is read. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "tint.h"
#include "view.h"

#define CELLS_A_DOT 2

static struct tint_axis choose_axis(int size, double pixels_a_dot, int room)
{
	struct tint_axis axis = { .step = ceil(pixels_a_dot / CELLS_A_DOT) };

	axis.count = MIN(size, ceil(pixels_a_dot * (room + 2)) + 2);
	axis.first = (size - axis.count) / 2;
	axis.cells = howmany(axis.count, axis.step);
	return axis;
}

struct tint *tint_new(struct input *in, const struct picture *picture, const struct style *style)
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

	input_reserve(in, sizeof(*tint->cell_of) * (uint64_t)picture->width);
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

void tint_end_row(struct tint *tint, int y)
{
	if (!tint)
		return;
	y -= tint->y.first;
	if (y >= 0 && y < tint->y.count) {
		int16_t (*cells)[2] = tint->cells + y / tint->y.step * tint->x.cells;
		float weight = (float)FINE / OPAQUE / pixels_in(&tint->y, y / tint->y.step);

		for (int i = 0; i < tint->x.cells; i++) {
			float share;

			if (!(tint->row[i][0] | tint->row[i][1]))
				continue;
			share = weight / pixels_in(&tint->x, i);
			cells[i][0] += (int)(tint->row[i][0] * share);
			cells[i][1] += (int)(tint->row[i][1] * share);
			tint->has_colour = true;
		}
	}
	memset(tint->row, 0, sizeof(*tint->row) * (tint->x.cells + 1));
}

static struct stretch in_cells(const struct tint_axis *axis, struct stretch pixels)
{
	float from = (pixels.from - axis->first) / axis->step;
	float to = (pixels.to - axis->first) / axis->step;

	return (struct stretch){ MAX(from, 0), MIN(to, axis->cells) };
}

void tint_mean(const struct tint *tint, struct stretch across, struct stretch down,
	       int16_t *blue, int16_t *red)
{
	float blues = 0, reds = 0, area = 0;

	across = in_cells(&tint->x, across);
	down = in_cells(&tint->y, down);
	for (int y = down.from; y < down.to; y++) {
		float height = MIN(down.to, y + 1) - MAX(down.from, y);

		for (int x = across.from; x < across.to; x++) {
			float part = height * (MIN(across.to, x + 1) - MAX(across.from, x));
			const int16_t *cell = tint->cells[y * tint->x.cells + x];

			blues += part * cell[0];
			reds += part * cell[1];
			area += part;
		}
	}
	*blue = area > 0 ? blues / area : 0;
	*red = area > 0 ? reds / area : 0;
}
