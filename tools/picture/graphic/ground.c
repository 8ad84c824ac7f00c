// SPDX-License-Identifier: GPL-2.0-only
/* Finds a graphic's ground, and whether it is the light or the dark tone. */
#include "picture/graphic/ground.h"

#define SAME (10 * FINE)
#define CANDIDATES 24
/* What surrounds a shape is its ground, even where the shape is the larger. */
#define BORDER_VOTES 12
/* Beyond these, the ground's own grey says which tone it is. */
#define SURELY_DARK (48 * FINE)
#define SURELY_LIGHT (208 * FINE)

struct candidate {
	struct colour colour;
	int votes;
};

/* Misra and Gries's count, which keeps every colour that is frequent. */
static void vote(struct candidate *candidates, const struct colour *colour, int votes)
{
	struct candidate *weakest = candidates;

	for (struct candidate *each = candidates; each < candidates + CANDIDATES; each++) {
		if (each->votes > 0 && within(&each->colour, colour, SAME)) {
			each->votes += votes;
			return;
		}
		if (each->votes < weakest->votes)
			weakest = each;
	}
	if (weakest->votes > votes)
		weakest->votes -= votes;
	else
		*weakest = (struct candidate){ *colour, votes };
}

struct colour ground_elect(const struct sheet *sheet, const struct ground *before)
{
	struct candidate candidates[CANDIDATES] = {}, *best = candidates;

	for (int y = 0; y < sheet->height; y++) {
		const struct colour *row = sheet->colours + y * sheet->width;
		bool border = !y || y == sheet->height - 1;

		vote(candidates, &row[0], BORDER_VOTES);
		vote(candidates, &row[sheet->width - 1], BORDER_VOTES);
		for (int x = y % 4; x < sheet->width; x += 4)
			vote(candidates, &row[x], 4 * (border ? BORDER_VOTES : 1));
	}
	for (int i = 0; i < CANDIDATES; i++)
		if (candidates[i].votes > best->votes)
			best = &candidates[i];
	for (int i = 0; before->known && i < CANDIDATES; i++)
		if (distance(&candidates[i].colour, &before->colour) <= SAME &&
		    8 * candidates[i].votes >= best->votes)
			return before->colour;
	return best->colour;
}

int ground_find(const struct sheet *sheet, struct ground *ground)
{
	struct colour colour = ground_elect(sheet, ground);
	int count = sheet->width * sheet->height, near = 0;
	int64_t lighter = 0;

	for (int i = 0; i < count; i++) {
		if (within(&sheet->colours[i], &colour, STANDS_OUT - 1))
			near++;
		else
			lighter += sheet->colours[i].grey - colour.grey;
	}
	if (!ground->known || distance(&colour, &ground->colour)) {
		bool by_ink = colour.grey > SURELY_DARK && colour.grey < SURELY_LIGHT &&
			      llabs(lighter) > (int64_t)(count - near) * SAME;
		bool light = by_ink ? lighter < 0 : colour.grey > WHITE * FINE / 2;

		*ground = (struct ground){ true, colour, light ? WHITE : BLACK };
	}
	return 100 * near / count;
}
