// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer face of the Sitronix ST7920 driver.
 *
 * Everything here works on memory and then asks core/worker.c to bring the
 * glass up to date, so nothing but an explicit sync waits for the bus.
 */

#include <linux/console.h>
#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/pagemap.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "core/compat.h"
#include "core/device.h"
#include "core/sysfs.h"
#include "st7920fb.h"

/* Time for the console, or a program with a mapping, to finish what it is drawing */
#define ST7920FB_SETTLE_MS	10

static const struct fb_fix_screeninfo st7920fb_fix = {
	.id = ST7920_NAME,
	.type = FB_TYPE_PACKED_PIXELS,
	.accel = FB_ACCEL_NONE,
};

static void st7920fb_fill_var(const struct st7920_pixels *pixels, unsigned int depth,
			      struct fb_var_screeninfo *var)
{
	*var = (struct fb_var_screeninfo) {
		.xres = pixels->width,
		.yres = pixels->height,
		.xres_virtual = pixels->width,
		.yres_virtual = pixels->height,
		.bits_per_pixel = depth,
		.grayscale = depth == 8,
		.activate = var->activate,
	};

	switch (depth) {
	case 16:
		var->red = (struct fb_bitfield) { .offset = 11, .length = 5 };
		var->green = (struct fb_bitfield) { .offset = 5, .length = 6 };
		var->blue = (struct fb_bitfield) { .offset = 0, .length = 5 };
		break;
	case 32:
		var->red = (struct fb_bitfield) { .offset = 16, .length = 8 };
		var->green = (struct fb_bitfield) { .offset = 8, .length = 8 };
		var->blue = (struct fb_bitfield) { .offset = 0, .length = 8 };
		break;
	default:
		/* Even at 1 bpp: fbcon takes its foreground colour from these. */
		var->red.length = depth;
		var->green.length = depth;
		var->blue.length = depth;
	}
}

static void st7920fb_describe_format(struct st7920fb *fb)
{
	const struct st7920_pixels *pixels = &fb->panel.pixels;
	struct fb_info *info = fb->info;

	info->fix.visual = pixels->depth == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = pixels->pitch;
	info->screen_size = pixels->pitch * pixels->height;
	if (pixels->depth == 8)
		st7920fb_reset_cmap(info);
}

/* Corrects and never refuses, since each virtual terminal restores a mode of its own. */
static int st7920fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct st7920fb *fb = info->par;

	st7920fb_fill_var(&fb->panel.pixels, st7920_nearest_depth(var->bits_per_pixel), var);
	return 0;
}

static int st7920fb_set_par(struct fb_info *info)
{
	struct st7920fb *fb = info->par;
	struct st7920 *panel = &fb->panel;

	/* fbcon also calls this during an oops, but never with a new depth. */
	if (info->var.bits_per_pixel == panel->pixels.depth)
		return 0;

	mutex_lock(&panel->lock);
	st7920_pixels_set_depth(&panel->pixels, info->var.bits_per_pixel,
				panel->settings.dither == ST7920_DITHER_ORDERED);
	st7920fb_describe_format(fb);
	mutex_unlock(&panel->lock);

	st7920fb_damage(fb);
	return 0;
}

/* The core lets only offset 0 through. Programs pan to say that a frame is ready. */
static int st7920fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	st7920fb_damage(info->par);
	return 0;
}

static ssize_t st7920fb_read(struct fb_info *info, char __user *buf, size_t count, loff_t *ppos)
{
	return simple_read_from_buffer(buf, count, ppos, info->screen_buffer, info->screen_size);
}

/*
 * The lock keeps an update from seeing half of this write. A page fault under it
 * could deadlock, as the source may be a mapping of this very framebuffer.
 */
static ssize_t st7920fb_write(struct fb_info *info, const char __user *buf, size_t count,
			      loff_t *ppos)
{
	struct st7920fb *fb = info->par;
	struct st7920 *panel = &fb->panel;
	loff_t size = info->screen_size;
	unsigned long left;

	if (*ppos < 0 || *ppos > size)
		return -EFBIG;
	if (!count)
		return 0;
	count = min_t(size_t, count, size - *ppos);
	if (!count)
		return -ENOSPC;

	do {
		if (fault_in_readable(buf, count))
			return -EFAULT;

		mutex_lock(&panel->lock);
		pagefault_disable();
		left = __copy_from_user_inatomic(panel->pixels.data + *ppos, buf, count);
		pagefault_enable();
		mutex_unlock(&panel->lock);

		st7920_update_soon(panel);
		st7920fb_schedule_flush(fb);
	} while (left && !fatal_signal_pending(current));
	if (left)
		return -EINTR;

	*ppos += count;
	return count;
}

/* Every terminal would wait with this, so it does not wait for the glass. */
static int st7920fb_blank(int mode, struct fb_info *info)
{
	struct st7920fb *fb = info->par;

	st7920_set_blanked(&fb->panel, mode != FB_BLANK_UNBLANK);
	st7920fb_schedule_flush(fb);
	return 0;
}

/* A console that leaves while it is blanked would never unblank. */
static int st7920fb_release(struct fb_info *info, int user)
{
	return user ? 0 : st7920fb_blank(FB_BLANK_UNBLANK, info);
}

/* The argument is unused, so this serves 32-bit programs as it is. */
static int st7920fb_unlocked_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct st7920fb *fb = info->par;

	return cmd == FBIO_WAITFORVSYNC ? st7920_sync(&fb->panel) : -ENOTTY;
}

/* Waiting under fbdev's lock would stall others, even the console. The file keeps @info alive. */
static int st7920fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	int ret;

	unlock_fb_info(info);
	ret = st7920fb_unlocked_ioctl(info, cmd, arg);
	lock_fb_info(info);
	return ret;
}

/* Runs after the last file and mapping are gone, which may be long after unbind. */
static void st7920fb_destroy(struct fb_info *info)
{
	struct st7920fb *fb = info->par;

	if (info->fbdefio) {
		/* Raspberry Pi's kernels flush only if a mapped page is dirty. */
		flush_delayed_work(&info->deferred_work);
		fb_deferred_io_cleanup(info);
		st7920_reclaim_pages(info->screen_buffer, info->fix.smem_len);
	}
	st7920_panel_free(&fb->panel);
	st7920_text_free(&fb->text);
	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	framebuffer_release(info);
}

static const struct fb_ops st7920fb_ops = {
	.owner = THIS_MODULE,
	.fb_release = st7920fb_release,
	.fb_read = st7920fb_read,
	.fb_write = st7920fb_write,
	.fb_check_var = st7920fb_check_var,
	.fb_set_par = st7920fb_set_par,
	.fb_setcmap = st7920fb_setcmap,
	.fb_blank = st7920fb_blank,
	.fb_pan_display = st7920fb_pan_display,
	.fb_fillrect = st7920fb_fillrect,
	.fb_copyarea = st7920fb_copyarea,
	.fb_imageblit = st7920fb_imageblit,
	.fb_ioctl = st7920fb_ioctl,
	.fb_compat_ioctl = st7920fb_unlocked_ioctl,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_destroy = st7920fb_destroy,
};

/* A picture is only a few pages, so the worker compares all of it, whichever are dirty. */
static void st7920fb_deferred_io(struct fb_info *info, struct list_head *pagereflist)
{
	struct st7920fb *fb = info->par;

	if (atomic_xchg(&fb->damaged, 0) || !list_empty(pagereflist))
		st7920_update_soon(&fb->panel);
}

/*
 * fsync() waits for this work alone, so it must end with the picture on the glass.
 * The callback cannot wait: it runs under a mutex that page faults need.
 */
static void st7920fb_deferred_work(struct work_struct *work)
{
	struct st7920fb *fb = container_of(work, struct fb_info, deferred_work.work)->par;

	fb->collect_pages(work);
	st7920_wait_for_glass(&fb->panel);
}

static int st7920fb_init_deferred_io(struct st7920fb *fb)
{
	struct fb_info *info = fb->info;
	int ret;

	fb->defio.delay = msecs_to_jiffies(ST7920FB_SETTLE_MS);
	fb->defio.deferred_io = st7920fb_deferred_io;
	info->fbdefio = &fb->defio;
	ret = fb_deferred_io_init(info);
	if (ret) {
		info->fbdefio = NULL;
		return ret;
	}

	fb->collect_pages = info->deferred_work.work.func;
	INIT_DELAYED_WORK(&info->deferred_work, st7920fb_deferred_work);
	return 0;
}

/* st7920fb_destroy() also undoes a failure. */
static int st7920fb_init(struct st7920fb *fb)
{
	struct st7920 *panel = &fb->panel;
	struct st7920_pixels *pixels = &panel->pixels;
	bool upright = panel->model.rotation % 180 == 0;
	struct fb_info *info = fb->info;
	int ret;

	pixels->width = upright ? panel->model.width : panel->model.height;
	pixels->height = upright ? panel->model.height : panel->model.width;
	pixels->pitch = st7920_pitch(pixels->width, pixels->depth);

	/* Sized for the deepest mode, so that a mapping outlasts a change of depth. */
	info->fix = st7920fb_fix;
	info->fix.smem_len = st7920_pitch(pixels->width, ST7920_MAX_DEPTH) * pixels->height;
	pixels->data = vzalloc(PAGE_ALIGN(info->fix.smem_len));
	if (!pixels->data)
		return -ENOMEM;
	info->screen_buffer = pixels->data;

	ret = fb_alloc_cmap(&info->cmap, ST7920_PALETTE_SIZE, 0);
	if (ret)
		return ret;

	info->fbops = &st7920fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->skip_vt_switch = true;
	st7920_claim_backlight(info, panel->power.backlight);
	st7920fb_fill_var(pixels, pixels->depth, &info->var);
	st7920fb_describe_format(fb);

	return st7920fb_init_deferred_io(fb);
}

static void st7920fb_remove(void *data)
{
	struct st7920fb *fb = data;

	st7920_text_stop(&fb->text);
	st7920_panel_stop(&fb->panel);
	/* Last, since it frees the panel unless a file is still open. */
	unregister_framebuffer(fb->info);
}

/**
 * devm_st7920_register() - start a panel and give it a framebuffer
 * @dev: the device being probed; the core takes its driver data
 * @bus: the way to the controller, valid until @dev is unbound
 *
 * The driver must also name the core's groups, st7920_pm_ops and st7920_shutdown().
 *
 * Return: 0, or an error that has been logged.
 */
int devm_st7920_register(struct device *dev, struct st7920_bus *bus)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct st7920fb), dev);
	struct st7920 *panel;
	struct st7920fb *fb;
	int ret;

	if (!info)
		return -ENOMEM;

	fb = info->par;
	fb->info = info;
	panel = &fb->panel;

	/* The console may draw before register_framebuffer() returns. */
	ret = st7920_panel_init(panel, dev, bus) ?:
	      st7920_text_init(&fb->text, panel) ?:
	      st7920fb_init(fb) ?:
	      st7920_panel_start(panel);
	if (ret)
		goto err_destroy;

	ret = register_framebuffer(info);
	if (ret) {
		dev_err_probe(dev, ret, "cannot register the framebuffer\n");
		goto err_stop;
	}

	st7920_text_start(&fb->text);
	dev_set_drvdata(dev, panel);
	dev_info(dev, "fb%d: %ux%u panel\n", info->node, panel->model.width, panel->model.height);
	return devm_add_action_or_reset(dev, st7920fb_remove, fb);

err_stop:
	st7920_panel_stop(panel);
err_destroy:
	st7920fb_destroy(info);
	return ret;
}
EXPORT_SYMBOL_GPL(devm_st7920_register);

static bool set_bit_order(struct st7920 *panel, const struct st7920_attribute *self, char *input)
{
	struct st7920fb *fb = container_of(panel, struct st7920fb, panel);
	int msb_first = st7920_parse_setting(panel, self, input);

	if (msb_first < 0)
		return false;

	console_lock();
	if (panel->pixels.msb_first != msb_first) {
		mutex_lock(&panel->lock);
		WRITE_ONCE(panel->pixels.msb_first, msb_first);
		mutex_unlock(&panel->lock);

		/* The one exported way to make fbcon draw again, which a resume will do anyway */
		if (fb->info->state == FBINFO_STATE_RUNNING)
			fb_set_suspend(fb->info, FBINFO_STATE_RUNNING);
	}
	console_unlock();
	return true;
}

static const char *const bit_orders[] = { "lsb", "msb", NULL };
static KEYWORD_ATTR(bit_order, pixels.msb_first, set_bit_order, bit_orders, "lsb or msb");

static struct attribute *st7920fb_attrs[] = {
	&attr_bit_order.attr.attr,
	NULL
};

const struct attribute_group st7920fb_group = {
	.attrs = st7920fb_attrs,
};
EXPORT_SYMBOL_GPL(st7920fb_group);
