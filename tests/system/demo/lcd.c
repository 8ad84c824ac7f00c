// SPDX-License-Identifier: GPL-2.0-only
/* Usage: lcd OUT.png <PBMS. Draws each glass as a blue LCD module, two in a row. */

#include <stdlib.h>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb/stb_image_write.h>

#include "rig/support/check.h"
#include "rig/support/glass.h"

#define MAX_PANELS	4
#define PANELS_ACROSS	2

/* In pixels. Each dot has a gap of one after it. */
#define DOT_PITCH	4
#define BEZEL		14
#define MARGIN		(BEZEL + 12)
#define SPACING		16

struct colour {
	u8 red, green, blue, alpha;
};

static const struct colour bezel = { 28, 29, 33, 255 };
static const struct colour backlight = { 30, 78, 228, 255 };
static const struct colour dot_off = { 22, 62, 204, 255 };
static const struct colour dot_on = { 228, 240, 255, 255 };
/* Light from a dot that is on spills into the gap. */
static const struct colour glow = { 140, 172, 244, 255 };

static int module_size(unsigned int dots)
{
	return dots * DOT_PITCH - 1 + 2 * MARGIN;
}

static struct colour colour_at(const struct glass *glass, int x, int y)
{
	int from_edge = MIN(MIN(x, module_size(glass->width) - 1 - x),
			    MIN(y, module_size(glass->height) - 1 - y));
	bool on;

	if (from_edge < MARGIN)
		return from_edge < BEZEL ? bezel : backlight;

	x -= MARGIN;
	y -= MARGIN;
	on = glass->dots[y / DOT_PITCH][x / DOT_PITCH];
	if (x % DOT_PITCH == DOT_PITCH - 1 || y % DOT_PITCH == DOT_PITCH - 1)
		return on ? glow : backlight;
	return on ? dot_on : dot_off;
}

int main(int argc, char **argv)
{
	static struct glass panels[MAX_PANELS];
	int count, across = 0, down = 0, width, height;
	struct colour *picture;

	for (count = 0; count < MAX_PANELS && glass_read_pbm(&panels[count], stdin); count++) {
		across = MAX(across, module_size(panels[count].width) + SPACING);
		down = MAX(down, module_size(panels[count].height) + SPACING);
	}
	if (argc != 2 || !count)
		fail("usage: lcd OUT.png <PBMS");

	width = MIN(count, PANELS_ACROSS) * across - SPACING;
	height = DIV_ROUND_UP(count, PANELS_ACROSS) * down - SPACING;
	picture = calloc(width * height, sizeof(*picture));
	if (!picture)
		fail("out of memory");

	for (int i = 0; i < count; i++) {
		int left = i % PANELS_ACROSS * across, top = i / PANELS_ACROSS * down;
		const struct glass *glass = &panels[i];

		for (int y = 0; y < module_size(glass->height); y++)
			for (int x = 0; x < module_size(glass->width); x++)
				picture[(top + y) * width + left + x] = colour_at(glass, x, y);
	}

	if (!stbi_write_png(argv[1], width, height, sizeof(*picture), picture, 0))
		fail("cannot write %s: %m", argv[1]);
	free(picture);
	return 0;
}
