// SPDX-License-Identifier: GPL-2.0-only
/* Drawing at every depth against a plain array, with rectangles that may lie anywhere. */

#include <stdlib.h>

#include "core/pixels.h"
#include "rig/support/reference.h"
#include "rig/tap.h"

static const unsigned int depths[] = { 1, 8, 16, 32 };

static struct wanted wanted;
static struct st7920_pixels pixels;

static void start(unsigned int depth)
{
	wanted_init(&wanted, 16 + random_below(120), 32, one_in(2) ? 0 : 90);
	pixels = (struct st7920_pixels) {
		.width = wanted.xres, .height = wanted.yres, .depth = depth,
		.pitch = st7920_pitch(wanted.xres, depth), .msb_first = one_in(2),
	};
}

static void expect_picture(void)
{
	for (unsigned int y = 0; y < wanted.yres; y++)
		for (unsigned int x = 0; x < wanted.xres; x++)
			if (st7920_pixel_is_on(&pixels, x, y, x % 2) != wanted.picture[y][x])
				fail("wrong at %u,%u, %u bpp", x, y, pixels.depth);
}

static void load_noise(size_t size)
{
	const struct pixel_format layout = { pixels.depth, pixels.pitch, pixels.msb_first };

	pixels.data = malloc(size);
	wanted_noise(&wanted);
	wanted_encode(&wanted, &layout, pixels.data);
}

static u32 any_number(u32 limit)
{
	if (one_in(10))
		return one_in(2) ? random_u32() : -random_below(limit);
	return random_below(limit + 8);
}

static bool inside(u32 position, u32 start, u32 length)
{
	return position >= start && position - start < length;
}

static void draw_something(void)
{
	struct st7920_rect rect = {
		any_number(wanted.xres), any_number(wanted.yres),
		any_number(wanted.xres), any_number(wanted.yres)
	};
	u32 from_x = any_number(wanted.xres), from_y = any_number(wanted.yres);
	enum { FILL, XOR, COPY, BLIT } operation = random_below(4);
	bool color = one_in(2), background = one_in(2);
	static bool old[256][256];
	u8 bitmap[8 * 64];

	if (operation == BLIT) {
		rect.width %= 64;
		rect.height %= 64;
		random_bytes(bitmap, sizeof(bitmap));
		st7920_blit(&pixels, rect, bitmap, color, background);
	} else if (operation == COPY) {
		st7920_copy(&pixels, rect, from_x, from_y);
	} else {
		st7920_fill(&pixels, rect, color, operation == XOR);
	}

	memcpy(old, wanted.picture, sizeof(old));
	for (u32 n = 0; n < wanted.xres * wanted.yres; n++) {
		u32 x = n % wanted.xres, y = n / wanted.xres;
		u64 dx = x - rect.x, dy = y - rect.y;
		bool *dot = &wanted.picture[y][x];

		if (!inside(x, rect.x, rect.width) || !inside(y, rect.y, rect.height))
			continue;
		if (operation == BLIT)
			*dot = bitmap[dy * howmany(rect.width, 8) + dx / 8] & 0x80 >> dx % 8 ?
			       color : background;
		else if (operation != COPY)
			*dot = color ^ (operation == XOR && *dot);
		else if (from_x + dx < wanted.xres && from_y + dy < wanted.yres)
			*dot = old[from_y + dy][from_x + dx];
	}
}

TEST(drawing_is_right_and_stays_in_bounds)
{
	for (int round = 0; round < 80; round++) {
		start(depths[round % 4]);
		load_noise(pixels.pitch * pixels.height);
		for (int step = 0; step < 50; step++) {
			draw_something();
			expect_picture();
		}
		free(pixels.data);
	}
}

TEST(a_change_of_depth_keeps_the_picture)
{
	for (int round = 0; round < 160; round++) {
		start(depths[round % 4]);
		load_noise(pixels.width * pixels.height * 4);
		st7920_pixels_set_depth(&pixels, depths[round / 4 % 4], one_in(2));
		ASSERT_EQ(st7920_pitch(pixels.width, depths[round / 4 % 4]), pixels.pitch);
		expect_picture();
		free(pixels.data);
	}
}

TEST(dither_lights_dots_in_step_with_the_grey)
{
	u8 greys[8 * 8];

	pixels = (struct st7920_pixels) { greys, 8, 8, 8, 8 };
	for (int grey = 0; grey < 256; grey++) {
		int lit = 0;

		memset(greys, grey, sizeof(greys));
		for (unsigned int i = 0; i < 64; i++)
			lit += st7920_pixel_is_on(&pixels, i % 8, i / 8, true);
		ASSERT_LE(abs(lit * 255 - grey * 64), 255);
		ASSERT_EQ(grey >= 128, st7920_pixel_is_on(&pixels, 0, 0, false));
	}
}
