// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the modules of a QR code, a bar code or enlarged pixel art: the places where
 * dark meets light all lie on one grid. Its pitch need not be a whole number of pixels.
 */
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "picture/scale/modules.h"

/* A drawing with few edges fits some grid by chance. The smallest QR code has 21 modules. */
#define MIN_MODULES 8
#define MIN_BLURRED_MODULES 20
#define MAX_SIDE 65535

/* In pixels. Resizing moves an edge by this much, and blur hides a finer grid. */
#define TOLERANCE 1.5
#define MIN_BLURRED_PITCH 2.5

/* A code has edges on so many lines of its grid, and the longest runs for so many modules. */
#define MIN_CODE_LINES 14
#define MIN_CODE_EDGE 8
/* Small print fits any grid that is finer. */
#define MIN_CODE_PITCH 1.9
/* How far from the ground's grey a frame or a caption may be, and still be seen */
#define PALEST_INK 16

/* The edges that cross one axis. */
struct edges {
	const struct view *view;
	bool is_down;
	int size, room;		/* the picture's pixels, and the dots that there are for them */
	int *length, longest;	/* of the edge before each pixel */
	int *at, count;		/* each is the pixel after an edge */
	int modules;		/* between the first and the last */
	double spare;		/* pixels of the border that need not show */
};

static void list_edges(struct edges *edges, int longer_than)
{
	edges->count = 0;
	for (int i = 0; i < edges->size; i++)
		if (edges->length[i] > longer_than)
			edges->at[edges->count++] = i;
}

static struct edges new_edges(const struct view *view, bool is_down, int room)
{
	int size = is_down ? view->height : view->width;

	return (struct edges) {
		.view = view,
		.is_down = is_down,
		.size = size,
		.room = room,
		.length = allocate(sizeof(int) * size),
		.at = allocate(sizeof(int) * size),
	};
}

static void find_edges(const struct view view, const struct tones *tones,
		       struct edges *across, struct edges *down)
{
	int middle = (tones->dark + tones->light) / 2, *lengths = across->length;
	bool *above = allocate(view.width);

	for (int y = 0; y < view.height; y++) {
		const uint8_t *row = view_pixel(&view, 0, y);
		bool before = view_grey_of(&view, row) > middle;
		int length = 0;

		for (int x = 0; x < view.width; x++) {
			bool light = view_grey_of(&view, row + x * view.right) > middle;

			if (light != before) {
				lengths[x]++;
				before = light;
			}
			if (light != above[x]) {
				length++;
				above[x] = light;
			}
		}
		down->length[y] = y ? length : 0;
		down->longest = MAX(down->longest, down->length[y]);
	}
	for (int x = 0; x < view.width; x++)
		across->longest = MAX(across->longest, lengths[x]);
	free(above);
}

static int span(const struct edges *edges)
{
	return edges->count ? edges->at[edges->count - 1] - edges->at[0] : 0;
}

/* Returns how many lines of the grid have an edge, or -1 if an edge is off the grid. */
static int lines_in_use(struct edges *edges, double pitch)
{
	double tolerance = MIN(TOLERANCE, pitch / 3);
	long previous = -1;
	int lines = 0;

	edges->modules = lround(span(edges) / pitch);
	if (fabs(span(edges) - edges->modules * pitch) >= 2 * tolerance)
		return -1;
	if (edges->modules)
		pitch = (double)span(edges) / edges->modules;

	for (int i = 0; i < edges->count; i++) {
		int offset = edges->at[i] - edges->at[0];
		long line = lround(offset / pitch);

		if (fabs(offset - line * pitch) >= tolerance)
			return -1;
		lines += line != previous;
		previous = line;
	}
	return lines;
}

/* Returns the pitch of the coarsest grid that holds every edge, or 0. */
static double find_pitch(struct edges *busy, struct edges *other, bool blurred)
{
	int fewest = blurred ? MIN_BLURRED_MODULES : MIN_MODULES;

	for (int modules = fewest; modules <= busy->room; modules++) {
		double pitch = (double)span(busy) / modules;

		if (pitch < (blurred ? MIN_BLURRED_PITCH : 1))
			break;
		if (2 * lines_in_use(busy, pitch) >= modules && lines_in_use(other, pitch) >= 0)
			return pitch;
	}
	return 0;
}

static int most_dots_a_module(const struct edges *edges, double pitch)
{
	/* A little of the border may go, as the pitch is only an estimate. */
	int dots = (edges->room + 0.25) * pitch / (edges->size - edges->spare);

	/* Rather than lose modules, lose all the border but one dot on each side. */
	return dots ?: edges->modules && edges->modules + 2 <= edges->room;
}

static struct axis place(const struct edges *edges, double pitch, int dots_a_module)
{
	int dots = edges->modules * dots_a_module;
	struct axis axis;

	/* The bars of a bar code have no modules along them. */
	if (!dots)
		return axis_centred(edges->size, edges->room, edges->size,
				    MAX(1, lround(edges->size / pitch * dots_a_module)), 0);

	axis = axis_centred(edges->size, edges->room, span(edges), dots, edges->at[0]);
	if ((edges->size - edges->spare) / pitch * dots_a_module >= edges->room + 1)
		axis.dot = (edges->room - dots) / 2;
	return axis;
}

static int thinnest_stripe(const struct edges *edges)
{
	int thinnest = edges->size, from = 0;

	for (int i = 0; i < edges->count; from = edges->at[i++])
		thinnest = MIN(thinnest, edges->at[i] - from);
	return MIN(thinnest, edges->size - from);
}

static void lay_out_whole(struct edges *across, struct edges *down, bool blurred,
			  struct layout *layout)
{
	double pitch;
	int dots = 0;

	/* Blur rounds the corners, which leaves short edges off the grid. */
	list_edges(across, blurred ? across->longest / 5 : 0);
	list_edges(down, blurred ? down->longest / 5 : 0);
	if (across->count >= down->count)
		pitch = find_pitch(across, down, blurred);
	else
		pitch = find_pitch(down, across, blurred);
	if (pitch)
		dots = MIN(most_dots_a_module(across, pitch), most_dots_a_module(down, pitch));
	if (dots) {
		layout->x = place(across, pitch, dots);
		layout->y = place(down, pitch, dots);
		layout->by_modules = true;
		layout->lossless = !blurred &&
				   MIN(thinnest_stripe(across), thinnest_stripe(down)) >= pitch;
	}
}

/* A caption's edges are short beside those of the code that it stands under. */
static double find_code_pitch(struct edges *edges)
{
	list_edges(edges, edges->longest / 3);
	for (int modules = MIN_BLURRED_MODULES; modules <= edges->room; modules++) {
		double pitch = (double)span(edges) / modules;
		int lines;

		if (pitch < 1)
			break;
		if (edges->longest < MIN_CODE_EDGE * pitch)
			continue;
		lines = lines_in_use(edges, pitch);
		/* Only a code has edges so close together all the way. */
		if (lines >= MIN_CODE_LINES && 5 * lines >= 2 * modules)
			return pitch;
	}
	return 0;
}

/* Keeps the longest series of edges that lie on a grid of that pitch, and returns their count. */
static int keep_grid(struct edges *edges, double pitch)
{
	double tolerance = MIN(TOLERANCE, pitch / 3);
	const int *at = edges->at;
	int best = 0, best_first = 0, best_last = 0;

	list_edges(edges, edges->longest / 3);
	for (int first = 0; first < edges->count - best; first++) {
		int count = 1;

		while (first + count < edges->count &&
		       fabs(remainder(at[first + count] - at[first], pitch)) < tolerance)
			count++;
		if (count > best) {
			best = count;
			best_first = edges->at[first];
			best_last = edges->at[first + count - 1];
		}
	}
	edges->at[0] = best_first;
	edges->count = MIN(best, 2);
	if (best > 1)
		edges->at[1] = best_last;
	edges->modules = lround(span(edges) / pitch);
	return best;
}

static int mean_length(const struct edges *edges)
{
	int64_t sum = 0;

	for (int i = 0; i < edges->count; i++)
		sum += edges->length[edges->at[i]];
	return sum / edges->count;
}

static bool is_blank(const struct edges *edges, int line)
{
	const struct view *view = edges->view;
	int ground = view_grey(view, 0, 0);

	for (int i = 0; i < (edges->is_down ? view->width : view->height); i++) {
		int grey = edges->is_down ? view_grey(view, i, line) : view_grey(view, line, i);

		if (abs(grey - ground) >= PALEST_INK)
			return false;
	}
	return true;
}

/* Half a module at each end, if it is blank. That gives the usual 33 modules two dots in 64. */
static double spare_border(const struct edges *edges, double pitch)
{
	for (int i = 0; i < pitch; i++)
		if (!is_blank(edges, i) || !is_blank(edges, edges->size - 1 - i))
			return 0;
	return pitch;
}

/* @clear is the axis that the caption does not lie along. */
static bool lay_out_code(struct edges *clear, struct edges *other, struct axis *clear_axis,
			 struct axis *other_axis)
{
	double pitch = find_code_pitch(clear);
	int dots;

	if (!pitch)
		return false;
	clear->spare = spare_border(clear, pitch);
	dots = most_dots_a_module(clear, pitch);
	if (!dots)
		return false;
	if (keep_grid(other, pitch) >= MIN_CODE_LINES) {
		other->spare = spare_border(other, pitch);
		dots = MIN(dots, most_dots_a_module(other, pitch));
		/* Along each line of a QR code, every other module has an edge. */
		if (!dots || pitch < MIN_CODE_PITCH || 3 * mean_length(clear) < span(clear))
			return false;
		*other_axis = place(other, pitch, dots);
	} else {
		/* Bars run through much of the picture, and may be squeezed along their length. */
		int length = lround(other->size / pitch * dots);

		if (3 * clear->longest < other->size || 3 * mean_length(clear) < 2 * clear->longest)
			return false;
		*other_axis = axis_centred(other->size, other->room, other->size,
					   MIN(MAX(length, 1), other->room), 0);
	}
	*clear_axis = place(clear, pitch, dots);
	return true;
}

void find_modules(const struct view *view, const struct tones *tones, const struct style *style,
		  struct layout *whole, struct layout *code)
{
	struct edges across, down;

	if (view->width > MAX_SIDE || view->height > MAX_SIDE)
		return;
	across = new_edges(view, false, style->width);
	down = new_edges(view, true, style->height);
	find_edges(*view, tones, &across, &down);
	lay_out_whole(&across, &down, !tones->only_two, whole);
	code->by_modules = style->kind != KIND_PHOTO &&
			   (lay_out_code(&across, &down, &code->x, &code->y) ||
			    lay_out_code(&down, &across, &code->y, &code->x));
	free(across.length);
	free(across.at);
	free(down.length);
	free(down.at);
}
