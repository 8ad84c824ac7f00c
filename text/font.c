// SPDX-License-Identifier: GPL-2.0-only
/* A text layer's font: giving it what it needs, and trying it again after a fault. */

#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/slab.h>

#include "layer.h"

/* The loader logs each failure. Once the wait is at its longest, it takes a write to try again. */
#define FIRST_WAIT_MS		500U
#define LONGEST_WAIT_MS		64000U

/* How often a write to "font" may cut the wait short */
#define HURRY_INTERVAL		(30 * HZ)
#define HURRY_BURST		5

static int read_font(void *context, void *buffer, size_t size, size_t offset)
{
	struct st7920_text_layer *layer = context;

	return st7920_font_file_read(&layer->font.file, buffer, size, offset);
}

static void name_wanted(void *context)
{
	struct st7920_text_layer *layer = context;

	st7920_grid_name_wanted(&layer->text->grid);
}

static struct st7920_glyph *enlarge(void *context)
{
	struct st7920_text_layer *layer = context;

	layer->font.large_room = kvmalloc_array(ST7920_MOST_GLYPHS, sizeof(struct st7920_glyph),
						GFP_KERNEL);
	return layer->font.large_room;
}

static const struct st7920_font_ops st7920_font_ops = {
	.read = read_font,
	.name_wanted = name_wanted,
	.enlarge = enlarge,
};

/* Reads the file only if even ASCII is to be drawn. */
static void prepare_ascii(struct st7920_text_layer *layer)
{
	if (st7920_would_draw_all(&layer->face))
		st7920_font_load_ascii(layer->face.font);
}

/* Needs layer->canvas, which holds the font. */
void st7920_text_open_font(struct st7920_text_layer *layer)
{
	layer->face.font = &layer->canvas->font;
	st7920_font_init(layer->face.font, &st7920_font_ops, layer);
	prepare_ascii(layer);
}

/* Freezable, as no file can be read while the system sleeps */
static void arm_retry(struct st7920_text_font *state)
{
	s64 left = state->retry_at - get_jiffies_64();

	mod_delayed_work(system_freezable_wq, &state->retry, max_t(s64, left, 0));
}

/* After a write to "font". The text must be measured again. */
void st7920_text_choose_font(struct st7920_text_layer *layer)
{
	struct st7920_text_font *state = &layer->font;

	/* The file may be replaced meanwhile, and no row depends on its glyphs now. */
	if (layer->face.choice == ST7920_FONT_ROM)
		st7920_font_forget(layer->face.font);

	if (state->waiting && __ratelimit(&state->hurries)) {
		state->retry_at = get_jiffies_64();
		state->wait_ms = 0;
	}
	st7920_text_retry_font(layer);
	prepare_ascii(layer);
}

/* After the font has been used: logs a new fault, and has the file tried again later. */
void st7920_text_check_font(struct st7920_text_layer *layer)
{
	const struct st7920_font *font = layer->face.font;
	struct st7920_text_font *state = &layer->font;

	if (!font || state->waiting)
		return;

	if (!font->fault) {
		if (font->checked) {
			state->wait_ms = 0;
			state->logged = ST7920_FONT_OK;
		}
		return;
	}

	if (font->fault != state->logged)
		st7920_text_log_font_fault(layer);
	state->logged = font->fault;

	state->waiting = true;
	state->wait_ms = clamp(2 * state->wait_ms, FIRST_WAIT_MS, LONGEST_WAIT_MS);
	state->retry_at = get_jiffies_64() + msecs_to_jiffies(state->wait_ms);
	if (state->wait_ms < LONGEST_WAIT_MS)
		arm_retry(state);
}

/* Returns true if the wait after a fault is over, and the text must be measured again. */
bool st7920_text_retry_font(struct st7920_text_layer *layer)
{
	struct st7920_text_font *state = &layer->font;

	if (!state->waiting)
		return false;
	if (time_is_after_jiffies64(state->retry_at)) {
		arm_retry(state);
		return false;
	}

	state->waiting = false;
	if (st7920_font_is_bad(layer->face.font))
		st7920_font_file_drop_blocks(&state->file);
	st7920_font_try_again(layer->face.font);
	prepare_ascii(layer);
	return true;
}

void st7920_text_init_font(struct st7920_text_layer *layer)
{
	struct st7920_text_font *state = &layer->font;

	st7920_font_file_init(&state->file, layer->panel->dev);
	ratelimit_state_init(&state->hurries, HURRY_INTERVAL, HURRY_BURST);
	ratelimit_set_flags(&state->hurries, RATELIMIT_MSG_ON_RELEASE);
}

/* Once nothing else can use the font */
void st7920_text_stop_font(struct st7920_text_layer *layer)
{
	cancel_delayed_work_sync(&layer->font.retry);
	st7920_font_file_drop_blocks(&layer->font.file);
}
