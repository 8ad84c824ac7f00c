// SPDX-License-Identifier: GPL-2.0-only
/* Averages a graphic's grey, colour and opacity under each dot. */
#include "picture/graphic/shadow.h"
#include "picture/graphic/sheet.h"

/* A line of one pixel shows if it is this far from the paper. Fainter ones are grids. */
#define LINE_CONTRAST (56 * FINE)
/* What is left of JPEG's errors in a mean, until a dot has very many pixels */
#define LOSSY_NOISE (5 * FINE)

static int faintest_line(const struct picture *picture, const struct axis *x, const struct axis *y)
{
	float pixels_a_dot = MAX((float)x->pixels / x->dots, (float)y->pixels / y->dots);
	int line = MAX(LINE_CONTRAST / pixels_a_dot / (picture->reduction ?: 1), 2);

	return picture->lossy ? MAX(line, MIN(LOSSY_NOISE, 2 * line)) : line;
}

static bool enlarges(const struct axis *axis)
{
	return axis->dots > axis->pixels;
}

static int pixel_under(const struct axis *axis, int dot)
{
	return MAX(0, axis->pixel + (dot + 0.5 - axis->dot) * axis->pixels / axis->dots);
}

/* An axis that would enlarge gets a dot for each pixel that shows. */
static struct axis never_enlarged(const struct axis *axis, int size)
{
	if (!enlarges(axis))
		return *axis;
	return (struct axis) {
		.pixels = 1,
		.dots = 1,
		.begin = MIN(pixel_under(axis, axis->begin), size - 1),
		.end = MIN(pixel_under(axis, axis->end - 1) + 1, size),
	};
}

static struct stretch stretch_of(const struct tint_axis *cells, const struct span *span, int size,
				 bool reversed)
{
	float from = (float)span->from / span->pixel, to = (float)span->to / span->pixel;

	return reversed ? tint_stretch(cells, size - to, size - from) :
			  tint_stretch(cells, from, to);
}

static void add_greys(struct sheet *sheet, const struct view *view, const struct span *columns,
		      const struct span *rows)
{
	int64_t *means = allocate(sizeof(*means) * sheet->width);

	for (int y = 0; y < sheet->height; y++) {
		struct colour *row = sheet->colours + y * sheet->width;

		mean_greys(view, columns, sheet->width, &rows[y], FINE, means);
		for (int x = 0; x < sheet->width; x++)
			row[x] = (struct colour){ .grey = means[x], .opacity = OPAQUE * FINE };
		if (!view->has_alpha)
			continue;
		mean_opacities(view, columns, sheet->width, &rows[y], FINE, means);
		for (int x = 0; x < sheet->width; x++)
			row[x].opacity = means[x];
	}
	free(means);
}

/* The tint lies as the file has it, and the sheet is upright. */
static void add_tint(struct sheet *sheet, const struct picture *picture, const struct view *view,
		     const struct span *columns, const struct span *rows)
{
	struct stretch *across = allocate(sizeof(*across) * sheet->width);
	bool transposed = is_transposed(picture->orientation);
	const struct tint *tint = picture->tint;
	struct colour *colour = sheet->colours;

	for (int x = 0; x < sheet->width; x++)
		across[x] = stretch_of(transposed ? &tint->y : &tint->x, &columns[x], view->width,
				       view->mirrored);
	for (int y = 0; y < sheet->height; y++) {
		struct stretch down = stretch_of(transposed ? &tint->x : &tint->y, &rows[y],
						 view->height, view->flipped);

		for (int x = 0; x < sheet->width; x++, colour++)
			if (colour->opacity)
				tint_mean(tint, transposed ? &down : &across[x],
					  transposed ? &across[x] : &down,
					  &colour->blue, &colour->red);
	}
	free(across);
}

/* Whether it has a solid body, and nothing round that. Many programs save a needless opacity. */
static bool is_cut_out(const struct sheet *sheet)
{
	int count = sheet->width * sheet->height, solid = 0, clear = 0;

	for (int i = 0; i < count; i++) {
		solid += 2 * sheet->colours[i].opacity > OPAQUE * FINE;
		clear += !sheet->colours[i].opacity;
	}
	return clear && 4 * solid >= count;
}

struct sheet sheet_new(const struct picture *picture, const struct view *view,
		       const struct layout *layout)
{
	struct axis x = never_enlarged(&layout->x, view->width);
	struct axis y = never_enlarged(&layout->y, view->height);
	struct span *columns = spans_of(&x, view->width), *rows = spans_of(&y, view->height);
	struct sheet sheet = {
		.width = x.end - x.begin,
		.height = y.end - y.begin,
		.left = x.begin,
		.top = y.begin,
		.faintest_line = faintest_line(picture, &x, &y),
	};

	sheet.colours = allocate(sizeof(*sheet.colours) * sheet.width * sheet.height);
	add_greys(&sheet, view, columns, rows);
	sheet.shaded = view_is_icon(view) && is_cut_out(&sheet);
	if (sheet.shaded)
		shadow_drop(&sheet, view, columns, rows);
	if (picture->tint && picture->tint->has_colour)
		add_tint(&sheet, picture, view, columns, rows);
	free(columns);
	free(rows);
	return sheet;
}

static struct colour mix(struct colour a, struct colour b, float share_of_b)
{
	return (struct colour) {
		a.grey + (b.grey - a.grey) * share_of_b,
		a.blue + (b.blue - a.blue) * share_of_b,
		a.red + (b.red - a.red) * share_of_b,
		a.opacity + (b.opacity - a.opacity) * share_of_b,
	};
}

static struct colour between(const struct colour *row, int width, float x)
{
	return mix(row[(int)x], row[MIN((int)x + 1, width - 1)], x - (int)x);
}

void sheet_enlarge(struct sheet *sheet, const struct layout *layout)
{
	int width = layout->x.end - layout->x.begin, height = layout->y.end - layout->y.begin;
	struct colour *colours = allocate(sizeof(*colours) * width * height);

	for (int j = 0; j < height; j++) {
		float y = MAX(0, (j + 0.5f) * sheet->height / height - 0.5f);
		const struct colour *above = sheet->colours + (int)y * sheet->width;
		const struct colour *below = above + (y + 1 < sheet->height ? sheet->width : 0);

		for (int i = 0; i < width; i++) {
			float x = MAX(0, (i + 0.5f) * sheet->width / width - 0.5f);

			colours[j * width + i] = mix(between(above, sheet->width, x),
						     between(below, sheet->width, x), y - (int)y);
		}
	}
	free(sheet->colours);
	sheet->colours = colours;
	sheet->width = width;
	sheet->height = height;
	sheet->enlarged = true;
	/* Interpolation has blunted its lines. */
	sheet->faintest_line = sheet->faintest_line * 2 / 3;
}

static int on_sheet(const struct sheet *sheet, const struct axis *axis, int dot, int first)
{
	return sheet->enlarged || !enlarges(axis) ? dot - axis->begin :
						    pixel_under(axis, dot) - first;
}

void sheet_place(const struct sheet *sheet, const struct layout *layout,
		 const struct picture *drawn, struct picture *dots)
{
	for (int y = layout->y.begin; y < layout->y.end; y++) {
		int row = MIN(on_sheet(sheet, &layout->y, y, sheet->top), sheet->height - 1);

		if (sheet->enlarged || !enlarges(&layout->x)) {
			memcpy(picture_at(dots, layout->x.begin, y), picture_at(drawn, 0, row),
			       sheet->width);
			continue;
		}
		for (int x = layout->x.begin; x < layout->x.end; x++) {
			int column = MIN(on_sheet(sheet, &layout->x, x, sheet->left),
					 sheet->width - 1);

			*picture_at(dots, x, y) = *picture_at(drawn, column, row);
		}
	}
}
