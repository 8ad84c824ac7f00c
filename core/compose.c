// SPDX-License-Identifier: GPL-2.0-only
/*
 * From framebuffer and settings to what the controller should show.
 *
 * The controller scans 32 GDRAM lines of 16 words. A panel taller than that is folded:
 *
 *                    words 0-7     words 8-15
 *   GDRAM line  0 | scanline  0 | scanline 32 |
 *        ...      |     ...     |     ...     |
 *   GDRAM line 31 | scanline 31 | scanline 63 |
 *
 * Or it has a second controller for its lower half, with a scene of its own.
 *
 * Reverse, invert and shift are done here, not by the controller's own
 * instructions: those act on both halves of a fold at once, and set state that
 * can be neither read nor restored.
 *
 * The ROM's text cannot turn. Text that is all drawn turns with a picture that is
 * upside down, and so do its rows, its cursor and the direction of the scroll.
 *
 * A look-alike shows GDRAM lines 0 to 31 whatever its modes are, and has no cursor.
 * So there the dots do it all: they move for a scroll, and are erased for a dark glass.
 */

#include <linux/bitrev.h>
#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "compose.h"
#include "drawn.h"

static u16 word_at(const u8 *bytes, unsigned int word)
{
	return bytes[2 * word] << 8 | bytes[2 * word + 1];
}

/* As in DRM, the rotation is the panel's: at 90 its right edge is at the top. */
static bool glass_dot(const struct st7920_model *model, const struct st7920_pixels *pixels,
		      unsigned int x, unsigned int y, bool dither)
{
	unsigned int from_right = model->width - 1 - x;
	unsigned int from_bottom = model->height - 1 - y;

	switch (model->rotation) {
	case 90:
		return st7920_pixel_is_on(pixels, y, from_right, dither);
	case 180:
		return st7920_pixel_is_on(pixels, from_right, from_bottom, dither);
	case 270:
		return st7920_pixel_is_on(pixels, from_bottom, x, dither);
	default:
		return st7920_pixel_is_on(pixels, x, y, dither);
	}
}

static u16 picture_word(const struct st7920_model *model, const struct st7920_pixels *pixels,
			unsigned int cell, unsigned int y, bool dither)
{
	unsigned int x = cell * ST7920_CELL, end = min(x + ST7920_CELL, model->width);
	u16 word = 0;

	if (pixels->depth == 1 && !model->rotation) {
		const u8 *bytes = pixels->data + y * pixels->pitch + 2 * cell;

		if (pixels->msb_first)
			return word_at(bytes, 0);
		return bitrev16(bytes[1] << 8 | bytes[0]);
	}

	for (; x < end; x++)
		word |= glass_dot(model, pixels, x, y, dither) << (15 - x % ST7920_CELL);
	return word;
}

static bool drives(const struct st7920_scene *scene, const struct st7920_model *model,
		   unsigned int scanline)
{
	return !model->dual || scanline - scene->top < ST7920_SCANLINES;
}

static bool is_turned(const struct st7920_model *model, const struct st7920_settings *settings)
{
	return settings->without_rom && model->rotation == 180;
}

/* The scroll as the controller sees it */
static unsigned int scroll_of(const struct st7920_model *model,
			      const struct st7920_settings *settings)
{
	if (is_turned(model, settings))
		return (model->height - settings->scroll) % model->height;
	return settings->scroll;
}

static unsigned int window_of(const struct st7920_model *model,
			      const struct st7920_settings *settings)
{
	return model->look_alike ? 0 : scroll_of(model, settings);
}

static unsigned int shifted_cell(const struct st7920_model *model,
				 const struct st7920_settings *settings, unsigned int cell)
{
	return (cell + st7920_cells(model) - settings->shift) % st7920_cells(model);
}

static bool has_drawn_text(const struct st7920_model *model, const struct st7920_settings *settings)
{
	return settings->mode != ST7920_MODE_GRAPHICS &&
	       (settings->drawn || settings->without_rom || model->look_alike);
}

static u16 drawn_word(const struct st7920_model *model, const struct st7920_settings *settings,
		      unsigned int cell, unsigned int y)
{
	const struct st7920_cursor *cursor = &settings->cursor;
	const struct st7920_drawn *drawn = settings->drawn;
	unsigned int row = y / ST7920_CELL, scanline = y % ST7920_CELL;
	u16 code = word_at(settings->text[row], cell);
	u16 word = drawn ? word_at(drawn->dots[y], cell) : 0;

	if (settings->without_rom && code < 2 * ST7920_GLYPHS)
		word = word_at(settings->glyphs, code / 2 * ST7920_CELL + scanline);

	/* The controller's underline would be XORed with these dots, and cannot turn. */
	if (cursor->style && cursor->row == row && cursor->cell == cell &&
	    scanline == ST7920_CELL - 1) {
		if (model->look_alike)
			word = U16_MAX;
		else if (cursor->style & ST7920_DISPLAY_UNDERLINE)
			word = is_turned(model, settings) ? U16_MAX : 0;
	}

	return drawn ? word ^ word_at(drawn->reversed[row], cell) : word;
}

/* XORs scanline @y of the drawn text into a scanline of the glass. */
static void add_drawn_text(u16 *words, const struct st7920_model *model,
			   const struct st7920_settings *settings, unsigned int y)
{
	unsigned int cells = st7920_cells(model), cell;
	unsigned int padding = cells * ST7920_CELL - model->width;

	for (cell = 0; cell < cells; cell++) {
		unsigned int place = shifted_cell(model, settings, cell);
		u16 word = drawn_word(model, settings, cell, y);
		u32 turned;

		if (!is_turned(model, settings)) {
			words[place] ^= word;
			continue;
		}

		/* Where the glass ends in mid-word, a turned cell lies across two. */
		place = cells - 1 - place;
		turned = (u32)bitrev16(word) << padding;
		words[place] ^= turned & U16_MAX;
		if (place)
			words[place - 1] ^= turned >> ST7920_CELL;
	}
}

static void compose_dots(struct st7920_scene *scene, const struct st7920_model *model,
			 const struct st7920_settings *settings, const struct st7920_pixels *pixels)
{
	bool dither = settings->dither == ST7920_DITHER_ORDERED;
	unsigned int cells = st7920_cells(model), scroll = scroll_of(model, settings);
	unsigned int scanline, cell;

	memset(scene->dots, 0, sizeof(scene->dots));
	for (scanline = 0; scanline < model->height; scanline++) {
		unsigned int y = (scanline + scroll) % model->height;
		unsigned int text_y = is_turned(model, settings) ? model->height - 1 - y : y;
		bool reversed = settings->reversed_rows & BIT(text_y / ST7920_CELL);
		u16 *words = scene->dots[scanline % ST7920_SCANLINES];

		if (!drives(scene, model, scanline))
			continue;
		if (scanline - scene->top >= ST7920_SCANLINES)
			words += ST7920_FOLD_WORD;

		for (cell = 0; cell < cells; cell++) {
			if (settings->mode != ST7920_MODE_TEXT)
				words[cell] = picture_word(model, pixels, cell, y, dither);
			if (reversed != settings->invert)
				words[cell] = ~words[cell];
		}
		if (has_drawn_text(model, settings))
			add_drawn_text(words, model, settings, text_y);

		/* Padding past the edge must not count as a change. */
		words[cells - 1] &= GENMASK(15, cells * ST7920_CELL - model->width);
		cond_resched();
	}
}

/* Returns whether the row has anything to show. */
static bool compose_row(u16 *words, const struct st7920_model *model,
			const struct st7920_settings *settings, unsigned int row)
{
	bool has_text = false;
	unsigned int cell;

	for (cell = 0; cell < st7920_cells(model); cell++) {
		u16 word = word_at(settings->text[row % st7920_rows(model)], cell);

		words[shifted_cell(model, settings, cell)] = word;
		has_text |= word != ST7920_BLANK_CELL;
	}
	return has_text;
}

/*
 * DDRAM is laid out as the text wrapping round for ever, so that its content is
 * the same for every scroll position. Only the RAM lines in view are asked for.
 * Where the window cannot move, the text moves by whole rows.
 */
static bool compose_text(struct st7920_scene *scene, const struct st7920_model *model,
			 const struct st7920_settings *settings)
{
	unsigned int last = (scene->window + ST7920_SCANLINES - 1) / ST7920_CELL, ram_line;
	bool has_text = false;

	for (ram_line = scene->window / ST7920_CELL; ram_line <= last; ram_line++) {
		unsigned int row = ram_line + (settings->scroll - scene->window) / ST7920_CELL;
		u16 *words = scene->cells[ram_line % ST7920_DDRAM_LINES];

		has_text |= compose_row(words, model, settings, row + scene->top / ST7920_CELL);
		if (st7920_is_folded(model))
			has_text |= compose_row(words + ST7920_FOLD_WORD, model, settings,
						row + ST7920_SCANLINES / ST7920_CELL);
	}
	return has_text;
}

/* A row cut by the fold is in DDRAM twice. The cursor goes where its underline shows. */
static void compose_cursor(struct st7920_scene *scene, const struct st7920_model *model,
			   const struct st7920_settings *settings)
{
	const struct st7920_cursor *cursor = &settings->cursor;
	unsigned int row = cursor->row, cell = shifted_cell(model, settings, cursor->cell);
	unsigned int style = cursor->style, underline, scanline, ram_line;

	if (is_turned(model, settings)) {
		row = st7920_rows(model) - 1 - row;
		cell = st7920_cells(model) - 1 - cell;
		style &= ~ST7920_DISPLAY_UNDERLINE;
	}

	underline = (row + 1) * ST7920_CELL - 1;
	scanline = (underline + model->height - scene->window) % model->height;
	ram_line = (scanline % ST7920_SCANLINES + scene->window) / ST7920_CELL;

	scene->cursor_style = drives(scene, model, scanline) ? style : 0;
	scene->cursor_address = ram_line % ST7920_DDRAM_LINES * ST7920_RAM_LINE_WORDS +
				(scanline - scene->top) / ST7920_SCANLINES * ST7920_FOLD_WORD +
				cell;
}

/* Returns whether the controller's text generator has anything to show. */
static bool compose_rom_layer(struct st7920_scene *scene, const struct st7920_model *model,
			      const struct st7920_settings *settings)
{
	bool has_text = false;
	unsigned int i;

	/* Text is hidden by blanks: turning the display off may hide graphics too. */
	for (i = 0; i < ST7920_DDRAM_LINES; i++)
		memset16(scene->cells[i], ST7920_BLANK_CELL, ST7920_RAM_LINE_WORDS);
	scene->cursor_style = 0;
	if (settings->mode != ST7920_MODE_GRAPHICS) {
		has_text = (!settings->without_rom && compose_text(scene, model, settings)) ||
			   settings->cursor.style;
		if (!model->look_alike)
			compose_cursor(scene, model, settings);
	}

	for (i = 0; i < ST7920_GLYPHS * ST7920_RAM_LINE_WORDS; i++)
		scene->glyphs[i / ST7920_RAM_LINE_WORDS][i % ST7920_RAM_LINE_WORDS] =
			word_at(settings->glyphs, i);
	for (i = 0; i < ST7920_ICON_WORDS; i++)
		scene->icons[i] = word_at(settings->icons, i);
	return has_text;
}

void st7920_compose(struct st7920_scene *scene, const struct st7920_model *model,
		    const struct st7920_settings *settings, const struct st7920_pixels *pixels)
{
	static const struct st7920_settings erased = {
		.mode = ST7920_MODE_TEXT, .without_rom = true
	};
	bool has_text, may_roll;

	scene->lit = !settings->sleep && !settings->blanked && !settings->stopped;
	if (!scene->lit) {
		if (!model->look_alike)
			return;
		settings = &erased;
	}

	scene->window = window_of(model, settings);
	scene->word_mask = GENMASK(st7920_cells(model) - 1, 0);
	if (st7920_is_folded(model))
		scene->word_mask |= scene->word_mask << ST7920_FOLD_WORD;

	scene->graphics = settings->mode != ST7920_MODE_TEXT || settings->invert ||
			  settings->reversed_rows || has_drawn_text(model, settings);
	if (scene->graphics)
		compose_dots(scene, model, settings, pixels);

	has_text = compose_rom_layer(scene, model, settings);
	may_roll = scene->graphics && !has_text && !model->look_alike;
	scene->update_mode = may_roll ? settings->update_mode : ST7920_UPDATE_DIRECT;
}

/*
 * Brings all but the dots of a scene that is half sent up to date. Text needs the
 * window where it belongs, so this returns false, and changes nothing, if it is not.
 */
bool st7920_recompose_text(struct st7920_scene *scene, const struct st7920_model *model,
			   const struct st7920_settings *settings)
{
	if (!scene->lit || scene->update_mode != ST7920_UPDATE_DIRECT ||
	    scene->window != window_of(model, settings))
		return false;

	compose_rom_layer(scene, model, settings);
	return true;
}
