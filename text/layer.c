// SPDX-License-Identifier: GPL-2.0-only
/* A text layer's life, its memory and its settings. */

#include <linux/slab.h>

#include "../core/panel.h"
#include "../core/properties.h"
#include "layer.h"

static int need_text(struct st7920_text_layer *layer)
{
	if (layer->text)
		return 0;

	layer->text = kvzalloc(sizeof(*layer->text), GFP_KERNEL);
	if (!layer->text)
		return -ENOMEM;

	st7920_grid_init(&layer->text->grid, &layer->files.face, st7920_columns(&layer->panel->model),
			 st7920_rows(&layer->panel->model));
	return 0;
}

static int need_canvas(struct st7920_text_layer *layer)
{
	if (layer->canvas)
		return 0;

	layer->canvas = kvzalloc(sizeof(*layer->canvas), GFP_KERNEL);
	if (!layer->canvas)
		return -ENOMEM;

	st7920_open_font(&layer->files, &layer->canvas->font, layer->panel->dev);
	return 0;
}

/* Allocates what text needs, the first time. @to_draw says that the ROM may not do. */
int st7920_text_make_room(struct st7920_text_layer *layer, bool to_draw)
{
	int ret = need_text(layer);

	if (!ret && (to_draw || layer->files.face.choice == ST7920_FONT_DRAWN))
		ret = need_canvas(layer);
	return ret;
}

static void convert_again(struct st7920_text_layer *layer)
{
	if (!layer->text)
		return;

	st7920_text_measure_again(layer);
	st7920_text_publish(layer);
	st7920_text_log_losses(layer, ST7920_WHOLE_LAYER);
}

void st7920_text_set_charset(struct st7920_text_layer *layer, unsigned int charset)
{
	mutex_lock(&layer->lock);
	st7920_unload_table(&layer->files);
	WRITE_ONCE(layer->files.face.rom.charset, charset);
	if (layer->beyond_ascii)
		st7920_load_table(&layer->files, layer->panel->dev);
	convert_again(layer);
	mutex_unlock(&layer->lock);
}

void st7920_text_set_font(struct st7920_text_layer *layer, unsigned int choice)
{
	mutex_lock(&layer->lock);
	WRITE_ONCE(layer->files.face.choice, choice);

	/* Without memory the ROM stands in, and the next write reports it. */
	if (!need_text(layer)) {
		if (layer->canvas)
			st7920_open_font(&layer->files, &layer->canvas->font, layer->panel->dev);
		else if (choice == ST7920_FONT_DRAWN)
			need_canvas(layer);
	}
	convert_again(layer);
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
static int read_properties(struct st7920_text_layer *layer)
{
	struct st7920_typeface *face = &layer->files.face;
	struct device *dev = layer->panel->dev;
	int ret;

	ret = st7920_read_keyword(dev, "sitronix,charset", &face->rom.charset, st7920_charset_names,
				  ST7920_EXPECTED_CHARSET) ?:
	      st7920_read_keyword(dev, "sitronix,font", &face->choice, st7920_font_names,
				  ST7920_EXPECTED_FONT) ?:
	      st7920_read_number(dev, "sitronix,marquee-ms", &layer->marquee_ms, 0, U32_MAX, 1);
	if (ret)
		return ret;

	if (!st7920_is_marquee_ms(layer->marquee_ms))
		return dev_err_probe(dev, -EINVAL, "sitronix,marquee-ms is %u, but must be %s\n",
				     layer->marquee_ms, ST7920_EXPECTED_MARQUEE_MS);
	return 0;
}

/* Needs a zeroed @layer. st7920_text_free() also undoes a failure, which has been logged. */
int st7920_text_init(struct st7920_text_layer *layer, struct st7920 *panel)
{
	int ret;

	layer->panel = panel;
	mutex_init(&layer->lock);
	st7920_text_init_timers(layer);
	ret = read_properties(layer);
	if (ret)
		return ret;

	layer->without_rom = layer->files.face.choice == ST7920_FONT_DRAWN;
	st7920_set_cells(panel, NULL, NULL, layer->without_rom);
	panel->client = &layer->client;
	return 0;
}

/* Once the attributes are gone. After it, nothing here uses the device or the worker. */
void st7920_text_stop(struct st7920_text_layer *layer)
{
	st7920_ticker_stop(&layer->ticker);
	cancel_delayed_work_sync(&layer->expiry);
}

/* After the panel is stopped */
void st7920_text_free(struct st7920_text_layer *layer)
{
	st7920_unload_table(&layer->files);
	kvfree(layer->canvas);
	kvfree(layer->text);
}
