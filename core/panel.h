/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel, as the parts of the core share it. */
#ifndef ST7920_PANEL_H
#define ST7920_PANEL_H

#include <linux/mutex.h>
#include <linux/notifier.h>

#include "bus.h"
#include "client.h"
#include "pixels.h"
#include "power.h"
#include "settings.h"
#include "ticker.h"
#include "worker.h"

#define ST7920_NAME		"st7920fb"
#define ST7920_MIN_SCRUB_MS	100

/**
 * struct st7920 - one panel
 * @dev: the parent device
 * @bus: the way to the controllers
 * @power: supply, reset and backlight; the worker's while the panel is online
 * @debugfs: directory of the counters
 * @sleep_notifier: tells of system sleep before tasks are frozen
 * @model: size and kind; constant
 * @lock: guards @settings to @scrub_ms, and the format in @pixels, and keeps
 *	a write() whole. Never held during bus traffic or a page fault.
 * @settings: what the user has asked for
 * @last_page: what is to show after a halt, or NULL
 * @halted: it does, in place of @settings
 * @blanked: set without the lock, which an oops cannot take; each update copies it
 * @pace: the gaps between writes
 * @scrub_ms: time between scrubs, or 0
 * @pixels: the picture. A change of format holds the console lock too, which is
 *	all that the console's drawing holds.
 * @text: opaque to the core; lets the text layer's attributes and ticks find their state
 * @ticker: the text layer sets it up before the panel starts, and the worker pauses it
 * @worker: the worker's own state
 *
 * An open file or a mapping keeps this alive after the device is unbound. From
 * then on @dev to @sleep_notifier are stale, and @worker is offline.
 */
struct st7920 {
	struct device *dev;
	struct st7920_bus *bus;
	struct st7920_power power;
	struct dentry *debugfs;
	struct notifier_block sleep_notifier;
	struct st7920_model model;

	struct mutex lock; /* see above */
	struct st7920_settings settings;
	struct st7920_last_page *last_page;
	bool halted;
	bool blanked;
	struct st7920_pace pace;
	unsigned int scrub_ms;
	struct st7920_pixels pixels;

	struct st7920_text_layer *text;
	struct st7920_ticker ticker;
	struct st7920_worker worker;
};

/* Under the lock */
static inline const struct st7920_settings *st7920_shown_settings(const struct st7920 *panel)
{
	return panel->halted ? &panel->last_page->settings : &panel->settings;
}

#endif /* ST7920_PANEL_H */
