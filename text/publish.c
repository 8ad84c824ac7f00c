// SPDX-License-Identifier: GPL-2.0-only
/* Giving the core its text and its halt page, after a change and as time passes. */

#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "layer.h"
#include "pure/render.h"

static void measure_again(struct st7920_text_layer *layer)
{
	layer->kept_rows = 0;
	st7920_grid_measure_again(&layer->text->grid);
	layer->font_state = st7920_font_state(&layer->face);
}

static void render(struct st7920_text_layer *layer, struct st7920_drawn *picture)
{
	struct st7920_grid *grid = &layer->text->grid;
	bool moving;

	/* The font file can fail at any read, which changes widths. It fails only once. */
	for (;;) {
		moving = st7920_grid_set_marquees(grid, layer->marquee_ms);
		st7920_render(grid, layer->kept_rows, layer->text->codes, picture);
		if (layer->font_state == st7920_font_state(&layer->face))
			break;
		measure_again(layer);
	}
	st7920_text_check_font(layer);
	st7920_ticker_set_interval(&layer->panel->ticker, moving ? layer->marquee_ms : 0);
}

/* Gives the text to the core. Returns whether GDRAM may have to change. */
bool st7920_text_publish(struct st7920_text_layer *layer)
{
	struct st7920_canvas *canvas = layer->canvas;
	struct st7920_drawn *picture = NULL;
	bool changed = layer->without_rom;

	if (canvas) {
		picture = &canvas->pictures[!canvas->shown];
		*picture = canvas->pictures[canvas->shown];
	}
	render(layer, picture);
	if (canvas) {
		changed |= !!memcmp(picture, &canvas->pictures[canvas->shown], sizeof(*picture));
		canvas->shown = !canvas->shown;
		if (!memchr_inv(picture, 0, sizeof(*picture)))
			picture = NULL;
	}

	layer->without_rom = st7920_draws_all(&layer->face);
	st7920_set_text(layer->panel, layer->text->codes, picture, layer->without_rom);
	return changed || layer->without_rom;
}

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

/* Gives the core the halt page, if it is out of date. With no memory the old one stays. */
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

/* After any change of the typeface. Returns as st7920_text_publish(). */
bool st7920_text_convert_again(struct st7920_text_layer *layer)
{
	bool redrawn;

	st7920_text_draw_halt(layer);
	if (!layer->text)
		return false;

	measure_again(layer);
	redrawn = st7920_text_publish(layer);
	st7920_text_log_losses(layer, ST7920_WHOLE_LAYER);
	return redrawn;
}

static void step_marquees(struct st7920_ticker *ticker)
{
	struct st7920_text_layer *layer = container_of(ticker, struct st7920, ticker)->text;
	bool moved = false;
	unsigned int row;

	mutex_lock(&layer->lock);
	for (row = 0; row < ST7920_MAX_ROWS; row++)
		moved |= st7920_marquee_step(&layer->text->grid.marquees[row], layer->marquee_ms);
	if (moved)
		st7920_text_publish(layer);
	mutex_unlock(&layer->lock);

	if (moved)
		st7920_update_soon(layer->panel);
}

static void drop_kept_rows(struct work_struct *work)
{
	struct st7920_text_layer *layer = container_of(work, typeof(*layer), expiry.work);

	mutex_lock(&layer->lock);
	layer->kept_rows = 0;
	st7920_text_publish(layer);
	mutex_unlock(&layer->lock);
	st7920_update_soon(layer->panel);
}

static void st7920_font_retry_work(struct work_struct *work)
{
	struct st7920_text_layer *layer = container_of(work, typeof(*layer), font.retry.work);

	mutex_lock(&layer->lock);
	if (st7920_text_retry_font(layer))
		st7920_text_convert_again(layer);
	mutex_unlock(&layer->lock);
	st7920_update_soon(layer->panel);
}

void st7920_text_init_timers(struct st7920_text_layer *layer)
{
	st7920_ticker_init(&layer->panel->ticker, step_marquees);
	INIT_DELAYED_WORK(&layer->expiry, drop_kept_rows);
	INIT_DELAYED_WORK(&layer->font.retry, st7920_font_retry_work);
}
