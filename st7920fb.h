/* SPDX-License-Identifier: GPL-2.0-only */
/* The framebuffer of one panel. */
#ifndef ST7920FB_H
#define ST7920FB_H

#include <linux/fb.h>

#include "core/panel.h"
#include "text/layer.h"

#define ST7920FB_CONSOLE_COLORS	16

/**
 * struct st7920fb - the framebuffer's private data
 * @panel: the panel that shows it
 * @text: the panel's other client
 * @info: the framebuffer, which this is part of
 * @defio: its deferred IO
 * @collect_pages: deferred IO's own work function
 * @damaged: memory has changed, and the worker has not been told
 * @console_luma: the brightness of each console colour
 */
struct st7920fb {
	struct st7920 panel;
	struct st7920_text_layer text;
	struct fb_info *info;
	struct fb_deferred_io defio;
	work_func_t collect_pages;
	atomic_t damaged;
	u8 console_luma[ST7920FB_CONSOLE_COLORS];
};

/* Makes fsync() wait for the glass. Safe in any context. */
static inline void st7920fb_schedule_flush(struct st7920fb *fb)
{
	schedule_delayed_work(&fb->info->deferred_work, fb->defio.delay);
}

/* The same, for drawing that may not be over: the update starts a little later. */
static inline void st7920fb_damage(struct st7920fb *fb)
{
	atomic_set_release(&fb->damaged, 1);
	st7920fb_schedule_flush(fb);
}

/* st7920fb-draw.c */
void st7920fb_reset_cmap(struct fb_info *info);
int st7920fb_setcmap(struct fb_cmap *cmap, struct fb_info *info);
void st7920fb_fillrect(struct fb_info *info, const struct fb_fillrect *fill);
void st7920fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void st7920fb_imageblit(struct fb_info *info, const struct fb_image *image);

#endif /* ST7920FB_H */
