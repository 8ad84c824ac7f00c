// SPDX-License-Identifier: GPL-2.0-only
/* "halt_text". It is drawn ahead, as no file can be read by the time that it shows. */

#include <linux/fs.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "layer.h"
#include "pure/render.h"

#define PROPERTY	"sitronix,halt-text"

static void type_page(struct st7920_text_layer *layer, struct st7920_grid *grid)
{
	struct st7920_decoder decoder = {};
	size_t i;

	st7920_grid_init(grid, &layer->face, st7920_columns(&layer->panel->model),
			 st7920_rows(&layer->panel->model));
	for (i = 0; i < layer->halt.length; i++) {
		st7920_grid_obey(grid, ST7920_WHOLE_LAYER,
				 st7920_decode(&decoder, layer->halt.bytes[i]));
		cond_resched();
	}
}

/* Returns whether anything shows. */
static bool draw_page(struct st7920_text_layer *layer, struct st7920_grid *grid,
		      struct st7920_last_page *page)
{
	struct st7920_settings *settings = &page->settings;
	unsigned int font_state;

	memset(settings->text, ' ', sizeof(settings->text));
	do {
		font_state = st7920_font_state(&layer->face);
		type_page(layer, grid);
		st7920_render(grid, 0, settings->text, &page->drawn);
	} while (font_state != st7920_font_state(&layer->face));

	settings->without_rom = st7920_draws_all(&layer->face);
	if (memchr_inv(&page->drawn, 0, sizeof(page->drawn)))
		settings->drawn = &page->drawn;
	return settings->drawn || memchr_inv(settings->text, ' ', sizeof(settings->text));
}

/* Gives the core the page, if it is out of date. With no memory the one before stays. */
int st7920_text_draw_halt(struct st7920_text_layer *layer)
{
	struct st7920_last_page *page;
	struct st7920_grid *grid;

	if (!layer->halt.length || layer->halt.is_drawn)
		return 0;

	page = kzalloc(sizeof(*page), GFP_KERNEL);
	grid = kvmalloc(sizeof(*grid), GFP_KERNEL);
	if (!page || !grid) {
		kfree(page);
		kvfree(grid);
		return -ENOMEM;
	}

	if (!draw_page(layer, grid, page)) {
		kfree(page);
		page = NULL;
	}
	st7920_set_last_page(layer->panel, page);
	st7920_text_log_halt_losses(layer, grid);
	kvfree(grid);

	/* Otherwise the font's retry has it drawn again. */
	layer->halt.is_drawn = !layer->face.font || !layer->face.font->fault;
	return 0;
}

/* The files that it needs are the text layer's too, which may then have to be converted. */
static int load_files_and_draw(struct st7920_text_layer *layer)
{
	bool ascii = st7920_is_ascii(layer->halt.bytes, layer->halt.length);
	int ret;

	layer->halt.is_drawn = false;
	if (ascii && !st7920_would_draw_all(&layer->face))
		return st7920_text_draw_halt(layer);

	ret = st7920_text_make_room(layer, true);
	if (ret)
		return ret;

	st7920_text_load_files(layer, ascii);
	ret = st7920_text_draw_halt(layer);
	st7920_text_convert_again(layer);
	st7920_update_soon(layer->panel);
	return ret;
}

/* Puts a write after the first @kept bytes. Returns an error that has been logged, or -ENOMEM. */
static int store(struct st7920_text_layer *layer, size_t kept, const struct st7920_write *write)
{
	struct st7920_write whole = { .count = kept + write->count };
	enum st7920_verdict verdict;
	u8 *bytes;
	int ret;

	if (whole.count > ST7920_PAGE_BYTES) {
		dev_warn_ratelimited(layer->panel->dev, "halt_text holds only %u bytes\n",
				     ST7920_PAGE_BYTES);
		return -EFBIG;
	}

	bytes = kmalloc(whole.count, GFP_KERNEL);
	if (!bytes)
		return -ENOMEM;
	if (kept)
		memcpy(bytes, layer->halt.bytes, kept);
	memcpy(bytes + kept, write->bytes, write->count);

	whole.bytes = bytes;
	verdict = st7920_check_page(&whole);
	ret = st7920_text_refuse(layer->panel->dev, "halt_text", verdict, &whole);
	if (!ret) {
		swap(layer->halt.bytes, bytes);
		layer->halt.length = whole.count;
	}
	kfree(bytes);
	return ret;
}

/* Shells write a value in several pieces, each at the end of the one before. */
int st7920_text_write_halt(struct st7920_text_layer *layer, const struct st7920_write *write)
{
	int ret = mutex_lock_killable(&layer->lock);
	u64 kept;

	if (ret)
		return ret;

	kept = write->appends ? layer->halt.length : write->offset;
	if (kept && kept != layer->halt.length)
		ret = st7920_text_refuse(layer->panel->dev, "halt_text", ST7920_REFUSED_PLACE,
					 write);
	else
		ret = store(layer, kept, write) ?: load_files_and_draw(layer);
	mutex_unlock(&layer->lock);
	return ret;
}

ssize_t st7920_text_read_halt(struct st7920_text_layer *layer, char *buf, loff_t offset,
			      size_t count)
{
	ssize_t ret = mutex_lock_killable(&layer->lock);

	if (ret)
		return ret;

	ret = memory_read_from_buffer(buf, count, &offset, layer->halt.bytes, layer->halt.length);
	mutex_unlock(&layer->lock);
	return ret;
}

static void st7920_prepare_halt_work(struct work_struct *work)
{
	struct st7920_text_layer *layer = container_of(work, typeof(*layer), halt.prepare);

	mutex_lock(&layer->lock);
	load_files_and_draw(layer);
	mutex_unlock(&layer->lock);
}

/* Reads the property, and no file. */
int st7920_text_init_halt(struct st7920_text_layer *layer)
{
	struct device *dev = layer->panel->dev;
	struct st7920_write write = {};
	const char *text;

	INIT_WORK(&layer->halt.prepare, st7920_prepare_halt_work);
	if (!device_property_present(dev, PROPERTY))
		return 0;
	if (device_property_read_string(dev, PROPERTY, &text))
		return dev_err_probe(dev, -EINVAL, PROPERTY " must be a string\n");

	write.bytes = text;
	write.count = strlen(text);
	if (st7920_check_page(&write) != ST7920_NEW_PAGE)
		return dev_err_probe(dev, -EINVAL, PROPERTY " must be UTF-8, of %u bytes at most\n",
				     ST7920_PAGE_BYTES);
	return write.count ? store(layer, 0, &write) : 0;
}

/* Once the probe cannot fail. It does not wait, as the root file system may not be there yet. */
void st7920_text_start(struct st7920_text_layer *layer)
{
	if (layer->halt.length)
		queue_work(system_freezable_wq, &layer->halt.prepare);
}
