// SPDX-License-Identifier: GPL-2.0-only
/* Notes what a loan changes on the panel, and undoes it, for its borrower or after that died. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sharing/erase.h"
#include "sharing/terminal.h"
#include "sharing/undo-log.h"

#define CHANGES_VERSION 1

/* In the order of restoring: the pace first, and what lets the rest be seen last. */
static const char *const names[SETTING_COUNT] = {
	"write_time_ns", "switch_time_ns", "charset", "font", "line0", "invert", "reverse",
	"scroll", "shift", "update_mode", "dither", "scrub_interval_ms", "mode", "sleep",
};

struct shelf panel_shelf(const struct panel *panel)
{
	return (struct shelf){ SHARED_RECORDS, "panel", panel->number };
}

struct shelf terminal_shelf(const struct panel *panel, bool roots)
{
	return (struct shelf){ roots ? ROOT_RECORDS : SHARED_RECORDS, "terminal", panel->number };
}

const char *borrower_name(enum claim borrower)
{
	return borrower == CLAIM_RUN ? "run" : borrower == CLAIM_TUNE ? "tune" : "status";
}

uint64_t panel_identity(const struct panel *panel)
{
	struct stat folder;

	return stat(framebuffer_directory(panel->number).text, &folder) ? 0 : folder.st_ino;
}

void changes_start(struct changes *changes, const struct panel *panel, enum claim borrower)
{
	memset(changes, 0, sizeof(*changes));
	changes->version = CHANGES_VERSION;
	changes->borrower = borrower;
	changes->panel = panel_identity(panel);
}

size_t changes_size(const struct changes *changes)
{
	return offsetof(struct changes, frame) + changes->frame_size;
}

bool changes_are_sound(const struct changes *changes, size_t size, const struct panel *panel)
{
	if (size < offsetof(struct changes, frame) || changes->version != CHANGES_VERSION ||
	    changes->frame_size > MAX_FRAME_SIZE || size < changes_size(changes) ||
	    changes->borrower < CLAIM_RUN || changes->borrower > CLAIM_STATUS)
		return false;
	for (const struct setting *it = changes->settings; it < changes->settings + SETTING_COUNT;
	     it++)
		if (!memchr(it->before, 0, sizeof(it->before)) ||
		    !memchr(it->ours, 0, sizeof(it->ours)))
			return false;
	return changes->panel == panel_identity(panel);
}

struct setting *changes_note(struct changes *changes, const struct panel *panel,
			     const char *attribute)
{
	for (int i = 0; i < SETTING_COUNT; i++) {
		struct setting *it = &changes->settings[i];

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

		if (!is_ours[i])
			continue;
		attribute_line(panel->attributes.text, names[i], now, sizeof(now));
		/* The driver keeps a value even if the bus fails, and reinit will report that. */
		if (strcmp(now, before))
			attribute_write(panel->controls.text, names[i], *before ? before : "\n");
	}
}

static void undo_tune(const struct changes *changes, const struct panel *panel)
{
	restore_settings(changes->settings, panel);
	if (pwrite(panel->fd, changes->frame, changes->frame_size, 0) !=
	    (ssize_t)changes->frame_size || !attribute_write(panel->controls.text, "reinit", "1"))
		warn("cannot put the picture back on %s", panel->node.text);
}

static void undo_run(const struct changes *changes, const struct panel *panel, bool for_good)
{
	restore_settings(changes->settings, panel);
	/* The program's last picture stays, unless the status screen is waiting for its place. */
	if (for_good && (claim_is_mine(CLAIM_STATUS) || claimant(panel, CLAIM_STATUS)) &&
	    !claimant(panel, CLAIM_SCREEN) && !console_draws(panel))
		panel_wipe(panel);
	/* X's screen saver, for one, leaves it dark. */
	ioctl(panel->fd, FBIOBLANK, FB_BLANK_UNBLANK);
}

static void undo_status(struct changes *changes, const struct panel *panel)
{
	struct picture own = {
		.width = panel->var.xres,
		.height = panel->var.yres,
		.pixels = changes->frame,
	};

	/* Readings that no longer change would mislead. */
	if (changes->frame_size == panel->var.xres * panel->var.yres)
		leftovers_erase(panel, &own);
}

void changes_undo(struct changes *changes, struct panel *panel, bool for_good)
{
	if (changes->depth && !panel_set_depth(panel, changes->depth))
		warn("cannot restore the depth of %s", panel->node.text);
	if (changes->borrower == CLAIM_TUNE)
		undo_tune(changes, panel);
	else if (changes->borrower == CLAIM_RUN)
		undo_run(changes, panel, for_good);
	else
		undo_status(changes, panel);
}
