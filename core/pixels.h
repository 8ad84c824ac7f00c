/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading and drawing framebuffer memory, at any depth. Drawing never sleeps. */
#ifndef ST7920_PIXELS_H
#define ST7920_PIXELS_H

#include <linux/types.h>

#define ST7920_MAX_DEPTH	32
#define ST7920_PALETTE_SIZE	256
/* The least luma that is a dot that is on */
#define ST7920_HALF_GREY	128

struct st7920_pixels {
	u8 *data;
	unsigned int width;
	unsigned int height;
	unsigned int depth;
	unsigned int pitch;
	unsigned int msb_first;
	bool indexed;				/* at 8 bpp, values are not greys but ... */
	u8 palette[ST7920_PALETTE_SIZE];	/* ... stand for these */
};

struct st7920_rect {
	u32 x, y, width, height;
};

unsigned int st7920_pitch(unsigned int width, unsigned int depth);
unsigned int st7920_nearest_depth(unsigned int depth);
u8 st7920_luma(u8 red, u8 green, u8 blue);
bool st7920_pixel_is_on(const struct st7920_pixels *pixels, unsigned int x, unsigned int y,
			bool dither);
void st7920_pixels_set_depth(struct st7920_pixels *pixels, unsigned int depth, bool dither);

void st7920_fill(const struct st7920_pixels *pixels, struct st7920_rect rect, bool on, bool xor);
void st7920_copy(const struct st7920_pixels *pixels, struct st7920_rect to, u32 from_x, u32 from_y);
void st7920_blit(const struct st7920_pixels *pixels, struct st7920_rect rect, const u8 *bitmap,
		 bool foreground, bool background);

#endif /* ST7920_PIXELS_H */
