// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading and drawing framebuffer memory.
 *
 * The sys_*() helpers do not serve here: they do not clip, they know one bit
 * order, and at 1 bpp older ones copy wrongly between unaligned positions.
 */

#include <linux/bits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "pixels.h"

#define BLACK		0
#define WHITE		255

unsigned int st7920_pitch(unsigned int width, unsigned int depth)
{
	return DIV_ROUND_UP(width * depth, 32) * 4;
}

unsigned int st7920_nearest_depth(unsigned int depth)
{
	if (depth <= 1)
		return 1;
	if (depth <= 8)
		return 8;
	return depth <= 16 ? 16 : ST7920_MAX_DEPTH;
}

/* The ITU-R BT.601 weights, in 256ths */
u8 st7920_luma(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

static u8 mono_mask(const struct st7920_pixels *pixels, unsigned int x)
{
	return pixels->msb_first ? BIT(7 - x % 8) : BIT(x % 8);
}

static void *pixel_address(const struct st7920_pixels *pixels, unsigned int x, unsigned int y)
{
	return pixels->data + y * pixels->pitch + x * pixels->depth / 8;
}

static u8 get_luma(const struct st7920_pixels *pixels, unsigned int x, unsigned int y)
{
	const void *pixel = pixel_address(pixels, x, y);
	u32 rgb;

	switch (pixels->depth) {
	case 1:
		return *(const u8 *)pixel & mono_mask(pixels, x) ? WHITE : BLACK;
	case 8:
		return pixels->indexed ? pixels->palette[*(const u8 *)pixel] : *(const u8 *)pixel;
	case 16:
		rgb = *(const u16 *)pixel;
		return st7920_luma((rgb >> 11) * WHITE / 0x1f, (rgb >> 5 & 0x3f) * WHITE / 0x3f,
				   (rgb & 0x1f) * WHITE / 0x1f);
	default:
		rgb = *(const u32 *)pixel;
		return st7920_luma(rgb >> 16, rgb >> 8, rgb);
	}
}

static void put_luma(const struct st7920_pixels *pixels, unsigned int x, unsigned int y, u8 luma)
{
	void *pixel = pixel_address(pixels, x, y);

	switch (pixels->depth) {
	case 1:
		if (luma >= ST7920_HALF_GREY)
			*(u8 *)pixel |= mono_mask(pixels, x);
		else
			*(u8 *)pixel &= ~mono_mask(pixels, x);
		break;
	case 8:
		*(u8 *)pixel = luma;
		break;
	case 16:
		*(u16 *)pixel = (luma >> 3) << 11 | (luma >> 2) << 5 | luma >> 3;
		break;
	default:
		*(u32 *)pixel = luma * 0x010101;
	}
}

/* An 8x8 Bayer matrix, scaled so that black stays off and white stays on */
static u8 ordered_threshold(unsigned int x, unsigned int y)
{
	unsigned int rank = 0, bit;

	for (bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return rank * 4 + 2;
}

bool st7920_pixel_is_on(const struct st7920_pixels *pixels, unsigned int x, unsigned int y,
			bool dither)
{
	return get_luma(pixels, x, y) >= (dither ? ordered_threshold(x, y) : ST7920_HALF_GREY);
}

/* Converts the picture in place, so that the glass does not show noise. May sleep. */
void st7920_pixels_set_depth(struct st7920_pixels *pixels, unsigned int depth, bool dither)
{
	unsigned int count = pixels->width * pixels->height, i;
	const struct st7920_pixels old = *pixels;

	if (depth == old.depth)
		return;

	pixels->depth = depth;
	pixels->indexed = false;
	pixels->pitch = st7920_pitch(pixels->width, depth);
	for (i = 0; i < count; i++) {
		unsigned int n = depth > old.depth ? count - 1 - i : i;
		unsigned int x = n % old.width, y = n / old.width;

		if (depth == 1)
			put_luma(pixels, x, y, st7920_pixel_is_on(&old, x, y, dither) * WHITE);
		else
			put_luma(pixels, x, y, get_luma(&old, x, y));
		if (!x)
			cond_resched();
	}
}

static u32 clip_length(u32 start, u32 length, u32 limit)
{
	return start < limit ? min(length, limit - start) : 0;
}

/* Trims the size of @rect to what fits when its corner is at @x, @y. */
static void clip(const struct st7920_pixels *pixels, struct st7920_rect *rect, u32 x, u32 y)
{
	rect->width = clip_length(x, rect->width, pixels->width);
	rect->height = clip_length(y, rect->height, pixels->height);
}

void st7920_fill(const struct st7920_pixels *pixels, struct st7920_rect rect, bool on, bool xor)
{
	u32 x, y;

	clip(pixels, &rect, rect.x, rect.y);
	for (y = rect.y; y < rect.y + rect.height; y++)
		for (x = rect.x; x < rect.x + rect.width; x++)
			put_luma(pixels, x, y, on * WHITE ^ (xor ? get_luma(pixels, x, y) : 0));
}

void st7920_copy(const struct st7920_pixels *pixels, struct st7920_rect to, u32 from_x, u32 from_y)
{
	u32 i, j;

	clip(pixels, &to, to.x, to.y);
	clip(pixels, &to, from_x, from_y);

	/* The two may overlap: walk against the direction of the move. */
	for (j = 0; j < to.height; j++) {
		u32 y = to.y > from_y ? to.height - 1 - j : j;

		for (i = 0; i < to.width; i++) {
			u32 x = to.x > from_x ? to.width - 1 - i : i;

			put_luma(pixels, to.x + x, to.y + y,
				 get_luma(pixels, from_x + x, from_y + y));
		}
	}
}

/* @bitmap has whole bytes in each scanline, with the leftmost pixel in the top bit. */
void st7920_blit(const struct st7920_pixels *pixels, struct st7920_rect rect, const u8 *bitmap,
		 bool foreground, bool background)
{
	size_t pitch = DIV_ROUND_UP(rect.width, 8);
	u32 x, y;

	clip(pixels, &rect, rect.x, rect.y);
	for (y = 0; y < rect.height; y++, bitmap += pitch) {
		for (x = 0; x < rect.width; x++) {
			bool on = bitmap[x / 8] & BIT(7 - x % 8) ? foreground : background;

			put_luma(pixels, rect.x + x, rect.y + y, on * WHITE);
		}
	}
}
