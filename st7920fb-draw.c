// SPDX-License-Identifier: GPL-2.0-only
/* Colours, and the console's drawing. */

#include <linux/sched/task_stack.h>

#include "st7920fb.h"

/* Green, brown and cyan, which mark selected rows, are above this; blue and red are below. */
#define ST7920FB_BRIGHT_LUMA	96

/* What FBIOGETCMAP gives at 8 bpp, so that a program that puts it back puts back greys */
void st7920fb_reset_cmap(struct fb_info *info)
{
	unsigned int i;

	for (i = 0; i < ST7920_PALETTE_SIZE; i++) {
		info->cmap.red[i] = i * 0x0101;
		info->cmap.green[i] = i * 0x0101;
		info->cmap.blue[i] = i * 0x0101;
	}
}

static u8 entry_luma(const struct fb_cmap *cmap, unsigned int i)
{
	return st7920_luma(cmap->red[i] >> 8, cmap->green[i] >> 8, cmap->blue[i] >> 8);
}

/*
 * fbdev does not say whether fbcon or a program is calling. But fbcon's map is
 * static, and a program's comes as a copy on the stack.
 */
static bool is_consoles(const struct fb_cmap *cmap)
{
	return !cmap->start && cmap->len == ST7920FB_CONSOLE_COLORS && !object_is_on_stack(cmap);
}

static void set_console_colors(struct st7920fb *fb, const struct fb_cmap *cmap)
{
	unsigned int i;

	for (i = 0; i < cmap->len && cmap->start + i < ST7920FB_CONSOLE_COLORS; i++)
		fb->console_luma[cmap->start + i] = entry_luma(cmap, i);
}

static void set_palette(struct st7920fb *fb, const struct fb_cmap *cmap)
{
	struct st7920 *panel = &fb->panel;
	unsigned int i;

	mutex_lock(&panel->lock);
	for (i = 0; i < ST7920_PALETTE_SIZE; i++) {
		if (i - cmap->start < cmap->len)
			panel->pixels.palette[i] = entry_luma(cmap, i - cmap->start);
		else if (!panel->pixels.indexed)
			panel->pixels.palette[i] = i;
	}
	WRITE_ONCE(panel->pixels.indexed, true);
	mutex_unlock(&panel->lock);
}

int st7920fb_setcmap(struct fb_cmap *cmap, struct fb_info *info)
{
	struct st7920fb *fb = info->par;

	/* Every change of mode hands back the map as it stands. */
	if (cmap == &info->cmap)
		return 0;

	if (fb->panel.pixels.depth != 8) {
		set_console_colors(fb, cmap);
		return 0;
	}

	if (!is_consoles(cmap)) {
		set_palette(fb, cmap);
		st7920fb_damage(fb);
		return 0;
	}

	/* The console draws in greys. It ignores the error, which keeps its map out of ours. */
	set_console_colors(fb, cmap);
	WRITE_ONCE(fb->panel.pixels.indexed, false);
	st7920fb_reset_cmap(info);
	st7920fb_damage(fb);
	return -EBUSY;
}

static u8 color_luma(const struct st7920fb *fb, u32 color)
{
	if (fb->panel.pixels.depth == 1)
		return color & 1 ? U8_MAX : 0;
	return fb->console_luma[color % ST7920FB_CONSOLE_COLORS];
}

static bool st7920fb_is_bright(const struct st7920fb *fb, u32 color)
{
	return color_luma(fb, color) >= ST7920FB_BRIGHT_LUMA;
}

void st7920fb_fillrect(struct fb_info *info, const struct fb_fillrect *fill)
{
	struct st7920_rect rect = { fill->dx, fill->dy, fill->width, fill->height };
	struct st7920fb *fb = info->par;

	st7920_fill(&fb->panel.pixels, rect, st7920fb_is_bright(fb, fill->color),
		    fill->rop == ROP_XOR);
	st7920fb_damage(fb);
}

void st7920fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct st7920_rect rect = { area->dx, area->dy, area->width, area->height };
	struct st7920fb *fb = info->par;

	st7920_copy(&fb->panel.pixels, rect, area->sx, area->sy);
	st7920fb_damage(fb);
}

void st7920fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct st7920_rect rect = { image->dx, image->dy, image->width, image->height };
	struct st7920fb *fb = info->par;
	bool background;

	/* Only the boot logo is deeper, and it is larger than the glass. */
	if (image->depth != 1)
		return;

	/* Dark text on a lighter colour is reversed text, however dark that colour is. */
	background = st7920fb_is_bright(fb, image->bg_color) ||
		     color_luma(fb, image->bg_color) > color_luma(fb, image->fg_color);

	/* Text takes the opposite of its background, or dark colours would vanish. */
	st7920_blit(&fb->panel.pixels, rect, image->data,
		    background != (image->fg_color != image->bg_color), background);
	st7920fb_damage(fb);
}
