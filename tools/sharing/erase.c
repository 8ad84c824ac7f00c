// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells what is left of our picture from what someone has drawn over it. A dot does not say who
 * set it, so theirs is the box round all changes, less those of our shapes that nothing touches.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "sharing/erase.h"

/* A whole new picture may share a line or a dot with ours, but not a few letters' corners. */
#define CORNERS_OF_PROOF 8
#define MAX_TRIES 5

struct box {
	int left, top, right, bottom;	/* inclusive; right is -1 if it is empty */
};

static struct box changed_box(const struct picture *one, const struct picture *other)
{
	struct box box = { one->width, one->height, -1, -1 };

	for (int y = 0; y < one->height; y++) {
		if (!memcmp(picture_at(one, 0, y), picture_at(other, 0, y), one->width))
			continue;
		box.top = MIN(box.top, y);
		box.bottom = y;
		for (int x = 0; x < one->width; x++) {
			if (*picture_at(one, x, y) != *picture_at(other, x, y)) {
				box.left = MIN(box.left, x);
				box.right = MAX(box.right, x);
			}
		}
	}
	return box;
}

bool pictures_differ(const struct picture *one, const struct picture *other, int slack)
{
	struct box box = changed_box(one, other);

	return box.right - box.left >= slack || box.bottom - box.top >= slack;
}

static bool is_inside(const struct box *box, int x, int y)
{
	return x >= box->left && x <= box->right && y >= box->top && y <= box->bottom;
}

/* Takes out of @left each dot in @box that is joined, within it, to a change. */
static void spare_touched(struct picture *left, const struct picture *own,
			  const struct picture *seen, const struct box *box)
{
	int *queue = allocate(own->width * own->height * sizeof(*queue)), count = 0;

	for (int i = 0; i < own->width * own->height; i++) {
		if (own->pixels[i] != seen->pixels[i]) {
			left->pixels[i] = BLACK;
			queue[count++] = i;
		}
	}
	while (count) {
		int from = queue[--count];

		for (int near = 0; near < 9; near++) {
			int x = from % own->width + near % 3 - 1;
			int y = from / own->width + near / 3 - 1;

			if (is_inside(box, x, y) && *picture_at(left, x, y)) {
				*picture_at(left, x, y) = BLACK;
				queue[count++] = y * own->width + x;
			}
		}
	}
	free(queue);
}

/* Top left ones, of shapes that are more than a dot */
static int count_corners(const struct picture *dots)
{
	int corners = 0;

	for (int y = 1; y < dots->height - 1; y++)
		for (int x = 1; x < dots->width - 1; x++)
			corners += *picture_at(dots, x, y) &&
				   !*picture_at(dots, x - 1, y) && !*picture_at(dots, x, y - 1) &&
				   (*picture_at(dots, x + 1, y) || *picture_at(dots, x, y + 1));
	return corners;
}

static struct picture without_own(const struct picture *seen, const struct picture *own)
{
	struct picture left = picture_new(own->width, own->height, false);
	struct box box = changed_box(own, seen);
	int size = own->width * own->height;
	bool proven;

	memcpy(left.pixels, own->pixels, size);
	spare_touched(&left, own, seen, &box);
	proven = box.right < 0 || count_corners(&left) >= CORNERS_OF_PROOF;
	for (int i = 0; i < size; i++)
		left.pixels[i] = proven && left.pixels[i] ? BLACK : seen->pixels[i];
	return left;
}

void erase_own_picture(const struct panel *panel, const struct picture *own)
{
	bool done = false;

	for (int tries = 0; tries < MAX_TRIES && !done; tries++) {
		struct picture rest;
		struct sight sight;

		if (!panel_look(panel, &sight))
			return;
		rest = without_own(&sight.picture, own);
		done = panel_amend(panel, &sight, &rest);
		free(rest.pixels);
		sight_free(&sight);
	}
}
