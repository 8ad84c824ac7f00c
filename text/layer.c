// SPDX-License-Identifier: GPL-2.0-only
/* A text layer's life and its settings. */

#include <linux/slab.h>

#include "../core/properties.h"
#include "layer.h"

void st7920_text_set_charset(struct st7920_text_layer *layer, unsigned int charset)
{
	mutex_lock(&layer->lock);
	st7920_unload_table(&layer->face.rom);
	WRITE_ONCE(layer->face.rom.charset, charset);
	layer->halt.is_drawn = false;
	if (layer->beyond_ascii)
		st7920_load_table(&layer->tables, &layer->face.rom, layer->panel->dev);
	st7920_text_convert_again(layer);
	mutex_unlock(&layer->lock);
}

void st7920_text_set_font(struct st7920_text_layer *layer, unsigned int choice)
{
	mutex_lock(&layer->lock);
	WRITE_ONCE(layer->face.choice, choice);
	layer->halt.is_drawn = false;

	/* Without memory the ROM stands in, and the next write reports it. */
	if (layer->canvas)
		st7920_text_choose_font(layer);
	else
		st7920_text_make_room(layer, false);
	st7920_text_convert_again(layer);
	mutex_unlock(&layer->lock);
}

void st7920_text_set_marquee(struct st7920_text_layer *layer, unsigned int interval_ms)
{
	mutex_lock(&layer->lock);
	WRITE_ONCE(layer->marquee_ms, interval_ms);
	if (layer->text)
		st7920_text_publish(layer);
	mutex_unlock(&layer->lock);
}

/* Loads nothing, as the root file system may not be there yet. */
static void read_properties(struct st7920_text_layer *layer)
{
	struct st7920_typeface *face = &layer->face;
	struct device *dev = layer->panel->dev;

	/* A look-alike has no Chinese ROM, and its ROM text cannot scroll dot by dot. */
	if (layer->panel->model.look_alike) {
		face->shuns_rom = true;
		face->rom.charset = ST7920_CHARSET_ASCII;
	}

	st7920_read_keyword(dev, "sitronix,charset", &face->rom.charset, st7920_charset_names,
			    ST7920_EXPECTED_CHARSET);
	st7920_read_keyword(dev, "sitronix,font", &face->choice, st7920_font_names,
			    ST7920_EXPECTED_FONT);
	st7920_read_setting(dev, "sitronix,marquee-ms", &layer->marquee_ms, st7920_is_marquee_ms,
			    ST7920_EXPECTED_MARQUEE_MS);
}

/* Needs a zeroed @layer. st7920_text_free() also undoes a failure, which is for want of memory. */
int st7920_text_init(struct st7920_text_layer *layer, struct st7920 *panel)
{
	int ret;

	layer->panel = panel;
	mutex_init(&layer->lock);
	st7920_tables_init(&layer->tables);
	st7920_text_init_font(layer);
	st7920_text_init_timers(layer);
	read_properties(layer);
	ret = st7920_text_init_halt(layer);
	if (ret)
		return ret;

	layer->without_rom = st7920_would_draw_all(&layer->face);
	st7920_set_text(panel, NULL, NULL, layer->without_rom);
	panel->text = layer;
	return 0;
}

/* Once the probe cannot fail. It does not wait, as the root file system may not be there yet. */
void st7920_text_start(struct st7920_text_layer *layer)
{
	if (layer->halt.length)
		queue_work(system_freezable_wq, &layer->halt.prepare);
}

/* Once the attributes are gone. After it, nothing here uses the device or the worker. */
void st7920_text_stop(struct st7920_text_layer *layer)
{
	cancel_work_sync(&layer->halt.prepare);
	st7920_ticker_stop(&layer->panel->ticker);
	cancel_delayed_work_sync(&layer->expiry);
	st7920_text_stop_font(layer);
}

/* After the panel is stopped */
void st7920_text_free(struct st7920_text_layer *layer)
{
	st7920_unload_table(&layer->face.rom);
	kfree(layer->halt.bytes);
	kvfree(layer->font.large_room);
	kvfree(layer->canvas);
	kvfree(layer->text);
}
