// SPDX-License-Identifier: GPL-2.0-only
/* Taking ROM codes and dots from the source of a panel's text. */

#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "panel.h"

/**
 * st7920_set_text() - give the next update its text
 * @panel: the panel
 * @codes: the ROM's share, of which the panel's rows are copied; NULL for blanks
 * @drawn: the rest, or NULL. It must stay as it is until the next call has returned.
 * @without_rom: all of the text is drawn, and @codes holds only the user's glyphs
 */
void st7920_set_text(struct st7920 *panel, const u8 codes[ST7920_MAX_ROWS][ST7920_MAX_COLUMNS],
		     const struct st7920_drawn *drawn, bool without_rom)
{
	struct st7920_settings *settings = &panel->settings;

	mutex_lock(&panel->lock);
	if (codes)
		memcpy(settings->text, codes, st7920_rows(&panel->model) * ST7920_MAX_COLUMNS);
	else
		memset(settings->text, ' ', sizeof(settings->text));
	settings->drawn = drawn;
	settings->without_rom = without_rom;
	mutex_unlock(&panel->lock);
}

/* The core takes @page, which is from kmalloc(), or NULL for a glass that goes dark. */
void st7920_set_last_page(struct st7920 *panel, struct st7920_last_page *page)
{
	mutex_lock(&panel->lock);
	if (!panel->halted)
		swap(panel->last_page, page);
	mutex_unlock(&panel->lock);
	kfree(page);
}

/*
 * Returns whether there is a last page. From then on the updates show nothing else,
 * whatever programs and timers are still running.
 */
bool st7920_turn_to_last_page(struct st7920 *panel)
{
	struct st7920_last_page *page;

	mutex_lock(&panel->lock);
	page = panel->last_page;
	if (page) {
		page->settings.invert = panel->settings.invert;
		memcpy(page->settings.glyphs, panel->settings.glyphs,
		       sizeof(page->settings.glyphs));
		page->settings.mode = ST7920_MODE_TEXT;
		panel->halted = true;
	}
	mutex_unlock(&panel->lock);
	return page;
}
