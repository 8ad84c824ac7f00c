// SPDX-License-Identifier: GPL-2.0-only
/*
 * The status screen: a heading of name and address, over a grid of four gauges. Each part
 * takes the roomiest form that fits, whatever the readings, so that nothing jumps about.
 */
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "commands/status/layout.h"
#include "commands/status/lettering.h"

#define GAUGES 4
#define LABEL_LENGTH 4
#define VALUE_LENGTH 4
#define GUTTER 7
#define LEAST_BAR_WIDTH 24
#define THIN_BAR_HEIGHT 4

struct paragraph {
	const char *text;
	const struct font *font;
	int lines;
};

/* The forms of a gauge, in order of preference */
enum bar {
	BAR_BESIDE,
	BAR_BELOW,
	BAR_THIRD,	/* label, value and bar each have a line */
	BAR_NONE,
};

struct layout {
	int width, height;
	struct paragraph name, address;
	bool one_line;		/* the address stands beside the name */
	const struct font *font;	/* of the gauges */
	int columns;
	enum bar bar;
};

struct gauge {
	const char *label, *unit;
	int value;		/* 100 fills the bar */
};

static int font_width(const struct font *font)
{
	return font->width;
}

/* How much of @text goes on a line of @room characters. It breaks after a separator. */
static int line_length(const char *text, int room)
{
	int length = strlen(text);

	if (length <= room)
		return length;
	for (length = room; length > room / 3; length--)
		if (strchr(".:-", text[length - 1]))
			return length;
	return MAX(room, 1);
}

/* On one line in the largest font that allows it; else wrapped, in the smallest. */
static struct paragraph set_paragraph(const char *text, int width, int first_size)
{
	struct paragraph paragraph = { .text = text };

	for (int size = first_size; size < FONT_SIZES && paragraph.lines != 1; size++) {
		paragraph.font = font_of_size(size);
		paragraph.lines = 0;
		for (const char *rest = text; *rest || !paragraph.lines; paragraph.lines++)
			rest += line_length(rest, width / font_width(paragraph.font));
	}
	return paragraph;
}

static int paragraph_height(const struct paragraph *paragraph)
{
	return paragraph->lines * paragraph->font->height;
}

static int paragraph_width(const struct paragraph *paragraph)
{
	return strlen(paragraph->text) * paragraph->font->width;
}

static int heading_height(const struct layout *layout)
{
	return paragraph_height(&layout->name) +
	       (layout->one_line ? 0 : paragraph_height(&layout->address));
}

static int gauge_width(const struct layout *layout)
{
	return (layout->width + GUTTER) / layout->columns - GUTTER;
}

static int gauge_height(const struct layout *layout)
{
	int lines = layout->bar == BAR_THIRD ? 2 : 1;
	bool thin_bar = layout->bar == BAR_BELOW || layout->bar == BAR_THIRD;

	return lines * layout->font->height + (thin_bar ? THIN_BAR_HEIGHT + 1 : 0);
}

static int spare_height(const struct layout *layout)
{
	return layout->height - heading_height(layout) -
	       GAUGES / layout->columns * gauge_height(layout);
}

static bool gauges_fit(const struct layout *layout)
{
	int characters = layout->bar == BAR_THIRD ? LABEL_LENGTH : LABEL_LENGTH + 1 + VALUE_LENGTH;
	int needed = characters * font_width(layout->font);

	if (layout->bar == BAR_BESIDE)
		needed += LEAST_BAR_WIDTH;
	return gauge_width(layout) >= needed && spare_height(layout) >= 0;
}

/* If nothing fits, leaves the tightest. */
static bool fit_gauges(struct layout *layout)
{
	for (int size = 0; size < FONT_SIZES; size++) {
		for (enum bar bar = BAR_BESIDE; bar <= BAR_NONE; bar++) {
			for (int columns = 1; columns <= GAUGES; columns *= 2) {
				layout->font = font_of_size(size);
				layout->bar = bar;
				layout->columns = columns;
				if (gauges_fit(layout))
					return true;
			}
		}
	}
	layout->columns = 1;
	while (layout->columns < GAUGES && spare_height(layout) < 0)
		layout->columns *= 2;
	return false;
}

static void fit(struct layout *layout, const struct machine *machine)
{
	for (int size = 0; size < FONT_SIZES; size++) {
		layout->name = set_paragraph(machine->name, layout->width - 1, size);
		layout->address = set_paragraph(machine->address, layout->width, size);
		layout->one_line = layout->name.font == layout->address.font &&
				   paragraph_width(&layout->name) + 3 * GUTTER +
				   paragraph_width(&layout->address) <= layout->width;
		if (fit_gauges(layout))
			return;
	}
	/* Part of a name is of some use, and part of an address of none. */
	while (layout->name.lines > 1 && !fit_gauges(layout))
		layout->name.lines--;
	fit_gauges(layout);
}

static void draw_paragraph(struct picture *picture, const struct paragraph *paragraph, int left,
			   int top)
{
	const struct font *font = paragraph->font;
	const char *rest = paragraph->text;
	int room = (picture->width - left) / font_width(font);

	for (int line = 1; line <= paragraph->lines; line++, top += font->height) {
		int length = line < paragraph->lines ? line_length(rest, room) : room;

		flip_text(picture, font, left, top, rest, length);
		rest += strnlen(rest, length);
	}
}

static void draw_bar(struct picture *picture, int left, int top, int width, int height, int value)
{
	int inside = width - 2;

	flip_box(picture, left, top, width, height);
	value = MIN(MAX(value, 0), 100) * inside / 100;
	flip_box(picture, left + 1 + value, top + 1, inside - value, height - 2);
}

static void draw_gauge(struct picture *picture, const struct layout *layout, int left, int top,
		       const struct gauge *gauge)
{
	const struct font *font = layout->font;
	int width = gauge_width(layout), cell = font_width(font), label_length = LABEL_LENGTH;
	int value_at = (LABEL_LENGTH + 1) * cell, bar_at = value_at + VALUE_LENGTH * cell + 2;
	char value[16] = "n/a";

	if (gauge->value != UNKNOWN)
		snprintf(value, sizeof(value), "%d%s", gauge->value, gauge->unit);
	if (layout->bar == BAR_NONE && value_at + VALUE_LENGTH * cell > width) {
		label_length = 1;
		value_at = 2 * cell;
	}

	flip_text(picture, font, left, top, gauge->label, label_length);
	if (layout->bar == BAR_THIRD) {
		top += font->height;
		value_at = 0;
	}
	/* Below -9 and above 99 degrees, this cuts the C. */
	flip_text(picture, font, left + value_at, top, value, VALUE_LENGTH);

	if (layout->bar == BAR_BESIDE)
		draw_bar(picture, left + bar_at, top + 1, width - bar_at, font->height - 2,
			 gauge->value);
	else if (layout->bar != BAR_NONE)
		draw_bar(picture, left, top + font->height, width, THIN_BAR_HEIGHT, gauge->value);
}

/* The name is reversed where there is room for a dot above and below it. Returns the height. */
static int draw_heading(struct picture *picture, const struct layout *layout, int padding,
			int leading)
{
	int height = paragraph_height(&layout->name) + 2 * padding;

	flip_box(picture, 0, 0, layout->width, padding ? height : 0);
	draw_paragraph(picture, &layout->name, padding, padding);
	if (layout->one_line) {
		draw_paragraph(picture, &layout->address,
			       layout->width - paragraph_width(&layout->address), padding);
		return height;
	}
	draw_paragraph(picture, &layout->address, 0, height + leading);
	return height + leading + paragraph_height(&layout->address);
}

struct picture draw_status(const struct machine *machine, int width, int height)
{
	const struct gauge gauges[GAUGES] = {
		{ "CPU", "%", machine->cpu },
		{ "Temp", "\260C", machine->temperature },
		{ "Mem", "%", machine->memory },
		{ "Disk", "%", machine->disk },
	};
	struct picture picture = picture_new(width, height, false);
	struct layout layout = { .width = width, .height = height };
	int gaps, spare, padding, leading, top;

	fit(&layout, machine);
	gaps = GAUGES / layout.columns + !layout.one_line;
	spare = MAX(spare_height(&layout), 0);
	padding = spare >= gaps + 2;
	spare -= 2 * padding;
	leading = spare / gaps;

	top = draw_heading(&picture, &layout, padding, leading) + leading + spare % gaps;
	for (int i = 0; i < GAUGES; i++)
		draw_gauge(&picture, &layout, i % layout.columns * (gauge_width(&layout) + GUTTER),
			   top + i / layout.columns * (gauge_height(&layout) + leading),
			   &gauges[i]);
	return picture;
}
