// SPDX-License-Identifier: GPL-2.0-only
/* From a scene and the shadow to the writes that make them equal. */

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "plan.h"

#define GDRAM_LINE(ram_line)	((ram_line) % ST7920_GDRAM_LINES)

/* A function set may change only one of its three flags, so three reach any mode. */
#define FUNCTION_FLAGS		3

/* Forgets all that the controller holds. st7920_plan_start() must come next. */
void st7920_forget(struct st7920_shadow *shadow)
{
	memset_startat(shadow, 0, function);
	/* One flag away from both the reset state and a chip left showing graphics */
	shadow->function = ST7920_FUNCTION | ST7920_FUNCTION_EXTENDED |
			   (shadow->four_bit ? 0 : ST7920_FUNCTION_8BIT);
}

/* Puts the extended set's modes back, whatever they are now. */
static void restore_extended_modes(struct st7920_shadow *shadow)
{
	unsigned int i;

	shadow->function |= ST7920_FUNCTION_EXTENDED;
	for (i = 0; i < FUNCTION_FLAGS; i++)
		st7920_repeat_function(shadow);

	if (shadow->model->look_alike)
		return;
	if (shadow->model->legacy)
		st7920_put_extended(shadow, ST7920_LEGACY_WAKE);

	shadow->scroll_selected = false;
	shadow->window_unsure = true;
	st7920_set_window(shadow, shadow->window);
	st7920_select_scroll(shadow, false);
}

/* The datasheet's start-up, as far as Clear. The glass is dark afterwards. */
void st7920_plan_start(struct st7920_shadow *shadow)
{
	unsigned int ram_line;

	restore_extended_modes(shadow);
	st7920_leave_extended(shadow);
	st7920_repeat_function(shadow);
	st7920_set_display(shadow, 0);
	st7920_put_basic(shadow, ST7920_CLEAR);

	for (ram_line = 0; ram_line < ST7920_DDRAM_LINES; ram_line++) {
		memset16(shadow->ddram[ram_line].words, ST7920_BLANK_CELL, ST7920_RAM_LINE_WORDS);
		shadow->ddram[ram_line].known = true;
	}
}

/* Begins a scrub: as st7920_plan_start(), without the steps that would be visible. */
void st7920_plan_scrub(struct st7920_shadow *shadow)
{
	restore_extended_modes(shadow);
	/*
	 * Noise may have left half an address or half a word pending, and what
	 * follows that can land anywhere. Spend a word on it before the rest.
	 */
	st7920_put_words(shadow, ST7920_GDRAM, 0, shadow->gdram[0].words, BIT(0));
	shadow->display = 0;
	shadow->standby = false;
}

/* Ends a start-up or the beginning of a scrub. The last write is Home. */
void st7920_plan_home(struct st7920_shadow *shadow)
{
	st7920_put_basic(shadow, ST7920_ENTRY_INCREMENT);
	/* On some chips this undoes a stray display shift. */
	st7920_put_basic(shadow, ST7920_HOME);
	shadow->address = 0;
}

/* Leaves the glass dark and the controller in standby, but a look-alike may keep its picture. */
void st7920_plan_stop(struct st7920_shadow *shadow)
{
	if (shadow->standby)
		return;

	/* Display off alone may leave graphics showing. */
	st7920_set_graphics(shadow, false);
	st7920_set_display(shadow, 0);
	if (shadow->model->look_alike)
		return;
	if (shadow->model->legacy)
		st7920_put_extended(shadow, ST7920_LEGACY_SLEEP);
	/* Last, since any instruction ends it. */
	st7920_put_extended(shadow, ST7920_STANDBY);
	shadow->standby = true;
}

static void leave_standby(struct st7920_shadow *shadow)
{
	if (shadow->standby && shadow->model->legacy)
		st7920_put_extended(shadow, ST7920_LEGACY_WAKE);
	shadow->standby = false;
}

static void update_ram_line(struct st7920_shadow *shadow, enum st7920_ram ram, unsigned int index,
			    const u16 *words, u16 mask, bool rewrite)
{
	if (!rewrite)
		mask &= st7920_stale_words(st7920_find_ram_line(shadow, ram, index), words);
	st7920_put_words(shadow, ram, index, words, mask);
}

static bool in_window(unsigned int ram_line, unsigned int window)
{
	return GDRAM_LINE(ram_line - window) < ST7920_SCANLINES;
}

/* Whether this update can bring any of a line of DDRAM into view */
static bool may_show_cells(const struct st7920_scene *scene, unsigned int ram_line)
{
	return scene->update_mode != ST7920_UPDATE_DIRECT ||
	       in_window(ram_line * ST7920_CELL, scene->window) ||
	       in_window((ram_line + 1) * ST7920_CELL - 1, scene->window);
}

static void update_text(struct st7920_chip *chip, bool rewrite)
{
	const struct st7920_scene *scene = &chip->scene;
	struct st7920_shadow *shadow = &chip->shadow;
	unsigned int i;

	if (shadow->model->legacy)
		update_ram_line(shadow, ST7920_ICON_RAM, 0, scene->icons,
				GENMASK(ST7920_ICON_WORDS - 1, 0), rewrite);

	for (i = 0; i < ST7920_GLYPHS; i++)
		update_ram_line(shadow, ST7920_CGRAM, i, scene->glyphs[i], U16_MAX, rewrite);

	/* Look-alikes take lines 2 and 3 for 0 and 1, so a line waits until it is to show. */
	for (i = 0; i < ST7920_DDRAM_LINES; i++) {
		if (may_show_cells(scene, i))
			update_ram_line(shadow, ST7920_DDRAM, i, scene->cells[i], scene->word_mask,
					rewrite);
		else if (rewrite)
			shadow->ddram[i].known = false;
	}
}

/* The writes needed to show the scene through @window, or @limit if no fewer. */
static unsigned int window_cost(const struct st7920_chip *chip, unsigned int window,
				unsigned int limit)
{
	const struct st7920_shadow *shadow = &chip->shadow;
	const struct st7920_scene *scene = &chip->scene;
	bool hidden_only = scene->update_mode == ST7920_UPDATE_FLIP &&
			   st7920_shows_graphics(shadow);
	unsigned int cost = 0, scan;

	if (window != shadow->window)
		cost = shadow->scroll_selected ? 1 : 2;

	for (scan = 0; scan < ST7920_SCANLINES && cost < limit; scan++) {
		unsigned int ram_line = GDRAM_LINE(window + scan);
		u16 stale = st7920_stale_words(&shadow->gdram[ram_line], scene->dots[scan]) &
			    scene->word_mask;

		if (stale && hidden_only && in_window(ram_line, shadow->window))
			return limit;
		cost += st7920_gdram_cost(stale);
	}
	return cost < limit ? cost : limit;
}

/*
 * Flipping is rolling that may not touch a line in view. The window opposite the
 * present one always qualifies.
 */
static unsigned int choose_window(const struct st7920_chip *chip)
{
	unsigned int best = chip->shadow.window, best_cost = UINT_MAX, step;

	if (chip->scene.update_mode == ST7920_UPDATE_DIRECT)
		return chip->scene.window;

	for (step = 0; step < ST7920_GDRAM_LINES && best_cost; step++) {
		unsigned int window = GDRAM_LINE(chip->shadow.window + step);
		unsigned int cost = window_cost(chip, window, best_cost);

		if (cost < best_cost) {
			best = window;
			best_cost = cost;
		}
	}
	return best;
}

/* Returns a mask of the words that a GDRAM line needs, and points @words at them. */
static u16 due_words(const struct st7920_chip *chip, unsigned int index, const u16 **words)
{
	const struct st7920_ram_line *ram_line = &chip->shadow.gdram[index];
	const struct st7920_scene *scene = &chip->scene;
	bool shows = scene->graphics && in_window(index, chip->window);

	*words = shows ? scene->dots[GDRAM_LINE(index - chip->window)] : ram_line->words;

	/* A chip that drops its scroll shows window 0, so that must not be noise. */
	if (!ram_line->known)
		return shows || (scene->graphics && in_window(index, 0)) ? scene->word_mask : 0;
	return scene->word_mask & (chip->rewrite ? U16_MAX : st7920_stale_words(ram_line, *words));
}

/* Queues all that comes before GDRAM. With @rewrite, it follows st7920_plan_scrub(). */
void st7920_plan_begin(struct st7920_chip *chip, bool rewrite)
{
	struct st7920_shadow *shadow = &chip->shadow;

	if (!chip->scene.lit && !shadow->model->look_alike) {
		chip->gdram_done = ST7920_GDRAM_LINES;
		return;
	}

	leave_standby(shadow);
	if (!chip->scene.graphics)
		st7920_set_graphics(shadow, false);
	update_text(chip, rewrite);

	chip->rewrite = rewrite;
	chip->window = choose_window(chip);
	chip->gdram_first = shadow->window + ST7920_SCANLINES;
	chip->gdram_done = 0;
}

/*
 * Queues as many lines of GDRAM as fit in @batch writes, and returns whether none
 * is left. Lines out of view come first, and the window moves before any that were
 * in view.
 */
bool st7920_plan_gdram(struct st7920_chip *chip, unsigned int batch)
{
	struct st7920_shadow *shadow = &chip->shadow;

	for (; chip->gdram_done < ST7920_GDRAM_LINES; chip->gdram_done++) {
		unsigned int index = GDRAM_LINE(chip->gdram_first + chip->gdram_done);
		const u16 *words;
		u16 mask = due_words(chip, index, &words);

		if (!mask)
			continue;
		if (shadow->count + st7920_gdram_cost(mask) > batch) {
			/* Text may have cost the chip its scroll. */
			st7920_set_window(shadow, shadow->window);
			return false;
		}

		if (chip->gdram_done >= ST7920_SCANLINES)
			st7920_set_window(shadow, chip->window);
		st7920_put_words(shadow, ST7920_GDRAM, index, words, mask);
	}
	return true;
}

/* Queues what has changed in the scene's text since the update began. */
void st7920_plan_text(struct st7920_chip *chip)
{
	update_text(chip, false);
}

/* Only now that RAM is right may it show. */
void st7920_plan_finish(struct st7920_chip *chip)
{
	const struct st7920_scene *scene = &chip->scene;
	struct st7920_shadow *shadow = &chip->shadow;

	if (!scene->lit) {
		st7920_plan_stop(shadow);
		return;
	}

	st7920_set_display(shadow, ST7920_DISPLAY_ON | scene->cursor_style);
	if (scene->cursor_style)
		st7920_set_address(shadow, scene->cursor_address);
	st7920_set_window(shadow, chip->window);
	st7920_set_graphics(shadow, scene->graphics);
}

/* Whether the text that has been planned shows before the update's end */
bool st7920_text_is_in_view(const struct st7920_chip *chip)
{
	return (chip->shadow.display & ST7920_DISPLAY_ON) &&
	       chip->shadow.window == chip->scene.window;
}
