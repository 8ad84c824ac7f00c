// SPDX-License-Identifier: GPL-2.0-only
/* Notes what a command changes on the panel, and undoes it when the command ends or has died. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sharing/erase.h"
#include "sharing/terminal.h"
#include "sharing/undo-log.h"

#define UNDO_LOG_VERSION 1

/* In the order of restoring: the pace first, and what lets the rest be seen last. */
static const char *const names[SETTING_COUNT] = {
	"write_time_ns", "switch_time_ns", "charset", "font", "line0", "invert", "reverse",
	"scroll", "shift", "update_mode", "dither", "scrub_interval_ms", "mode", "sleep",
};

struct record_set panel_records(const struct panel *panel)
{
	return (struct record_set){ SHARED_RECORDS, "panel", panel->number };
}

const char *owner_name(enum lock owner)
{
	return owner == LOCK_RUN ? "run" : owner == LOCK_TUNE ? "tune" : "status";
}

uint64_t panel_identity(const struct panel *panel)
{
	struct stat folder;

	if (stat(framebuffer_directory(panel->number).text, &folder) || panel_is_gone(panel))
		return 0;
	return folder.st_ino;
}

void undo_log_start(struct undo_log *log, const struct panel *panel, enum lock owner)
{
	memset(log, 0, sizeof(*log));
	log->version = UNDO_LOG_VERSION;
	log->owner = owner;
	log->panel = panel_identity(panel);
}

size_t undo_log_size(const struct undo_log *log)
{
	return offsetof(struct undo_log, frame) + log->frame_size;
}

bool undo_log_is_valid(const struct undo_log *log, size_t size, const struct panel *panel)
{
	if (size < offsetof(struct undo_log, frame) || log->version != UNDO_LOG_VERSION ||
	    log->frame_size > MAX_FRAME_SIZE || size < undo_log_size(log) ||
	    log->owner < LOCK_RUN || log->owner > LOCK_STATUS)
		return false;
	for (const struct setting *it = log->settings; it < log->settings + SETTING_COUNT;
	     it++)
		if (!memchr(it->before, 0, sizeof(it->before)) ||
		    !memchr(it->ours, 0, sizeof(it->ours)))
			return false;
	return log->panel == panel_identity(panel);
}

struct setting *undo_log_note(struct undo_log *log, const struct panel *panel,
			      const char *attribute)
{
	for (int i = 0; i < SETTING_COUNT; i++) {
		struct setting *it = &log->settings[i];

		if (strcmp(names[i], attribute))
			continue;
		if (!it->noted)
			it->noted = attribute_line(panel->attributes.text, attribute, it->before,
						   sizeof(it->before));
		return it;
	}
	abort();
}

/* What someone else has written since then stays. */
static void restore_settings(const struct setting *settings, const struct panel *panel)
{
	char now[sizeof(settings->before)];
	bool is_ours[SETTING_COUNT];

	/* All first, as a row reads differently in another font. */
	for (int i = 0; i < SETTING_COUNT; i++) {
		is_ours[i] = settings[i].noted;
		if (!is_ours[i] || !settings[i].known)
			continue;
		attribute_line(panel->attributes.text, names[i], now, sizeof(settings->ours));
		is_ours[i] = !strcmp(now, settings[i].ours);
	}
	for (int i = 0; i < SETTING_COUNT; i++) {
		const char *before = settings[i].before;

		if (!is_ours[i] || panel_is_gone(panel))
			continue;
		attribute_line(panel->attributes.text, names[i], now, sizeof(now));
		/* The driver keeps a value even if the bus fails, and reinit will report that. */
		if (strcmp(now, before))
			attribute_write(panel->controls.text, names[i], *before ? before : "\n");
	}
}

static void undo_tune(const struct undo_log *log, const struct panel *panel)
{
	restore_settings(log->settings, panel);
	if (pwrite(panel->fd, log->frame, log->frame_size, 0) !=
	    (ssize_t)log->frame_size || !attribute_write(panel->controls.text, "reinit", "1"))
		warn("cannot put the picture back on %s", panel->node.text);
}

static void undo_run(const struct undo_log *log, const struct panel *panel, bool for_good)
{
	restore_settings(log->settings, panel);
	/* The program's last picture stays, unless the status screen is waiting for its place. */
	if (for_good && (lock_is_mine(LOCK_STATUS) || lock_holder(panel, LOCK_STATUS)) &&
	    !lock_holder(panel, LOCK_SCREEN) && !console_draws(panel))
		panel_wipe(panel);
	/* X's screen saver, for one, leaves it dark. */
	panel_unblank(panel);
}

static void undo_status(struct undo_log *log, const struct panel *panel)
{
	struct picture own = {
		.width = panel->var.xres,
		.height = panel->var.yres,
		.pixels = log->frame,
	};

	/* Readings that no longer change would mislead. */
	if (log->frame_size == panel->var.xres * panel->var.yres)
		erase_own_picture(panel, &own);
}

void undo_log_roll_back(struct undo_log *log, struct panel *panel, bool for_good)
{
	if (panel_is_gone(panel))
		return;
	if (log->depth && !panel_set_depth(panel, log->depth))
		warn("cannot restore the depth of %s", panel->node.text);
	if (log->owner == LOCK_TUNE)
		undo_tune(log, panel);
	else if (log->owner == LOCK_RUN)
		undo_run(log, panel, for_good);
	else
		undo_status(log, panel);
}
