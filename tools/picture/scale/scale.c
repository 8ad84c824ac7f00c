// SPDX-License-Identifier: GPL-2.0-only
/* Fits a picture to a size. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "picture/scale/scale.h"

static int64_t divide_rounded(int64_t dividend, int64_t divisor)
{
	return (dividend + divisor / 2) / divisor;
}

struct axis axis_centred(int size, int room, int64_t pixels, int64_t dots, int anchor)
{
	int64_t length = divide_rounded(size * dots, pixels), margin = (room - length) / 2;

	return (struct axis) {
		.pixels = pixels,
		.dots = dots,
		.pixel = anchor,
		.dot = margin + divide_rounded(anchor * dots, pixels),
		.begin = MAX(margin, 0),
		.end = MIN(margin + length, room),
	};
}

static struct layout layout_at_size(const struct view *view, const struct style *style,
				    int64_t width, int64_t height)
{
	return (struct layout) {
		.x = axis_centred(view->width, style->width, view->width, width, 0),
		.y = axis_centred(view->height, style->height, view->height, height, 0),
	};
}

struct layout layout_to_fit(const struct view *view, const struct style *style)
{
	int64_t width = style->width, height = style->height;
	bool wider = view->width * height > view->height * width;

	if (style->fit == FIT_NONE)
		return layout_at_size(view, style, view->width, view->height);
	if (style->fit == FIT_STRETCH)
		return layout_at_size(view, style, width, height);
	if (style->fit == FIT_CONTAIN ? wider : !wider)
		height = MAX(1, divide_rounded(view->height * width, view->width));
	else
		width = MAX(1, divide_rounded(view->width * height, view->height));
	return layout_at_size(view, style, width, height);
}

struct layout layout_by_pixels(const struct view *view, const struct style *style)
{
	int factor = MIN(style->width / view->width, style->height / view->height);

	return layout_at_size(view, style, factor * view->width, factor * view->height);
}

static struct span span_under(const struct axis *axis, int dot, int size)
{
	int64_t from = axis->pixel * axis->dots + (dot - axis->dot) * axis->pixels;
	struct span span;

	span.from = MIN(MAX(from, 0), size * axis->dots - 1);
	span.to = MIN(MAX(from + axis->pixels, 1), size * axis->dots);
	span.first = span.from / axis->dots;
	span.last = (span.to - 1) / axis->dots;
	span.pixel = axis->dots;
	span.head = span.from - span.first * axis->dots;
	span.tail = (span.last + 1) * axis->dots - span.to;
	return span;
}

struct span *spans_of(const struct axis *axis, int size)
{
	struct span *spans = allocate(sizeof(*spans) * (axis->end - axis->begin));

	for (int dot = axis->begin; dot < axis->end; dot++)
		spans[dot - axis->begin] = span_under(axis, dot, size);
	return spans;
}

enum sample { STORED_GREY, SEEN_GREY, OPACITY };

static __always_inline int sample(const struct view *view, const uint8_t *pixel, enum sample what)
{
	if (what == OPACITY)
		return view_opacity(view, pixel);
	return what == SEEN_GREY ? view_grey_of(view, pixel) : *pixel ^ view->negate;
}

static __always_inline int64_t sum_across(const struct view *view, const uint8_t *row,
					  const struct span *across, enum sample what)
{
	const uint8_t *pixel = row + across->first * view->right;
	int64_t first = sample(view, pixel, what), last = first, sum = first;

	for (int count = across->last - across->first; count; count--) {
		pixel += view->right;
		last = sample(view, pixel, what);
		sum += last;
	}
	return sum * across->pixel - first * across->head - last * across->tail;
}

/* Inlined, so that each kind of sample gets a loop of its own. */
static __always_inline void mean(const struct view view, const struct span *columns, int count,
				 const struct span down, int parts, enum sample what,
				 int64_t *means)
{
	int64_t height = down.to - down.from;

	memset(means, 0, sizeof(*means) * count);
	for (int y = down.first; y <= down.last; y++) {
		const uint8_t *row = view_pixel(&view, 0, y);
		int64_t weight = parts * (down.pixel - (y == down.first ? down.head : 0) -
					  (y == down.last ? down.tail : 0));

		for (int i = 0; i < count; i++)
			means[i] += weight * sum_across(&view, row, &columns[i], what);
	}
	for (int i = 0; i < count; i++)
		means[i] = divide_rounded(means[i], (columns[i].to - columns[i].from) * height);
}

void mean_greys(const struct view *view, const struct span *columns, int count,
		const struct span *down, int parts, int64_t *means)
{
	if (view->has_alpha)
		mean(*view, columns, count, *down, parts, SEEN_GREY, means);
	else
		mean(*view, columns, count, *down, parts, STORED_GREY, means);
}

void mean_opacities(const struct view *view, const struct span *columns, int count,
		    const struct span *down, int parts, int64_t *means)
{
	mean(*view, columns, count, *down, parts, OPACITY, means);
}

struct picture scale(const struct view *view, const struct layout *layout,
		     const struct style *style)
{
	struct picture result = picture_new(style->width, style->height, false);
	struct span *columns = spans_of(&layout->x, view->width);
	struct span *rows = spans_of(&layout->y, view->height);
	int count = layout->x.end - layout->x.begin;
	int64_t *means = allocate(sizeof(*means) * count);

	memset(result.pixels, view->ground, style->width * style->height);
	for (int y = layout->y.begin; y < layout->y.end; y++) {
		uint8_t *dots = picture_at(&result, layout->x.begin, y);

		mean_greys(view, columns, count, &rows[y - layout->y.begin], 1, means);
		for (int i = 0; i < count; i++)
			dots[i] = means[i];
	}
	free(means);
	free(columns);
	free(rows);
	return result;
}
