// SPDX-License-Identifier: GPL-2.0-only
/* "halt_text". It is drawn ahead, as no file can be read by the time that it shows. */

#include <linux/fs.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/stringify.h>

#include "../core/properties.h"
#include "layer.h"

#define PROPERTY	"sitronix,halt-text"

/* The live text shares the font and NLS table that this loads, so it is converted again. */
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

/* Puts a chunk after the first @kept bytes. Returns an error that has been logged, or -ENOMEM. */
static int store(struct st7920_text_layer *layer, size_t kept, const struct st7920_chunk *chunk)
{
	struct st7920_chunk whole = { .count = kept + chunk->count };
	enum st7920_outcome outcome;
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
	memcpy(bytes + kept, chunk->bytes, chunk->count);

	whole.bytes = bytes;
	outcome = st7920_check_page(&whole);
	ret = st7920_text_refuse(layer->panel->dev, "halt_text", outcome, &whole);
	if (!ret) {
		swap(layer->halt.bytes, bytes);
		layer->halt.length = whole.count;
	}
	kfree(bytes);
	return ret;
}

/* Shells write a value in several pieces, each at the end of the one before. */
int st7920_text_write_halt(struct st7920_text_layer *layer, const struct st7920_chunk *chunk)
{
	int ret = mutex_lock_killable(&layer->lock);
	u64 kept;

	if (ret)
		return ret;

	kept = chunk->appends ? layer->halt.length : chunk->offset;
	if (kept && kept != layer->halt.length)
		ret = st7920_text_refuse(layer->panel->dev, "halt_text", ST7920_REFUSED_PLACE,
					 chunk);
	else
		ret = store(layer, kept, chunk) ?: load_files_and_draw(layer);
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
	struct st7920_chunk chunk = {};
	const char *text;

	INIT_WORK(&layer->halt.prepare, st7920_prepare_halt_work);
	if (!device_property_present(dev, PROPERTY))
		return 0;

	if (!device_property_read_string(dev, PROPERTY, &text)) {
		chunk.bytes = text;
		chunk.count = strlen(text);
		if (st7920_check_page(&chunk) == ST7920_NEW_PAGE)
			return chunk.count ? store(layer, 0, &chunk) : 0;
	}

	st7920_ignore_property(dev, PROPERTY,
			       "UTF-8 text of " __stringify(ST7920_PAGE_BYTES) " bytes at most");
	return 0;
}
