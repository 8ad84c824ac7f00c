// SPDX-License-Identifier: GPL-2.0-only
/* How a command gets the panel before it draws, and learns what stands in its picture's way. */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>

#include "base/process.h"
#include "sharing/acquire.h"
#include "sharing/erase.h"
#include "sharing/recover.h"
#include "sharing/terminal-log.h"
#include "sharing/terminal.h"

void open_to_draw(struct panel *panel, const char *device)
{
	recover_strays(NULL);
	panel_open(panel, device, O_RDWR | O_CLOEXEC);
}

void request_panel(const struct panel *panel)
{
	lock_take(panel, LOCK_WANTED);
	lock_wait(panel, LOCK_SCREEN);
}

void acquire_panel(struct panel *panel)
{
	request_panel(panel);
	recover_or_warn(panel);
}

/* status takes only root's word for it, which a log proves and a lock does not. */
static void ask_for_terminal(const struct panel *panel)
{
	const struct terminal_log log = { .owner = LOCK_CONSOLE };
	struct record record = {};

	if (terminal_log_write(&record, panel, &log))
		lock_wait(panel, LOCK_TERMINAL);
	else
		warn("cannot ask the status screen for the terminal: %s", ROOT_RECORDS);
	record_delete(&record);
}

void acquire_terminals(struct panel *panel)
{
	pid_t holder;

	lock_take(panel, LOCK_CONSOLE);
	/* Only status lets go. A lock names just one of its holders, so its log counts too. */
	holder = lock_holder(panel, LOCK_TERMINAL);
	if ((holder && holder == lock_holder(panel, LOCK_STATUS)) ||
	    trusted_command_runs(panel, LOCK_STATUS, 0))
		ask_for_terminal(panel);
	recover_or_warn(panel);
}

void animation_begin(const struct panel *panel)
{
	lock_take(panel, LOCK_ANIMATION);
	/* Where that fails, the lock's owner is stopped, and status must still keep off. */
	if (lock_take(panel, LOCK_SCREEN))
		lock_release(panel, LOCK_WANTED);
}

bool animation_must_end(const struct panel *panel, const struct picture *shown, bool was_stopped)
{
	struct picture seen;
	bool replaced;

	if (lock_holder(panel, LOCK_WANTED))
		return true;
	if ((lock_is_mine(LOCK_SCREEN) && !was_stopped) || console_draws(panel))
		return false;
	seen = panel_read(panel);
	replaced = pictures_differ(&seen, shown, 0);
	free(seen.pixels);
	return replaced;
}

static bool explain_drawer(const struct panel *panel, enum lock lock, const char *who)
{
	pid_t pid = lock_rival(panel, lock);

	if (pid > 0)
		warnx("%s draws on %s; to end it: %s", who, panel->node.text,
		      process_stop_command(pid).text);
	else if (pid)
		warnx("%s draws on %s, from outside this container", who, panel->node.text);
	return pid;
}

static bool explain_darkness(const struct panel *panel, enum obstacle obstacles)
{
	const char *attributes = panel->attributes.text;
	bool asleep = obstacles & SWITCHED_OFF && attribute_is(attributes, "sleep", "1");
	bool blanked = obstacles & SWITCHED_OFF && attribute_is(attributes, "state", "blanked");
	bool hidden = obstacles & TEXT_MODE && attribute_is(attributes, "mode", "text");

	if (asleep)
		warnx("the panel is asleep, so nothing shows until: echo 0 >%s/sleep", attributes);
	if (blanked)
		warnx("the panel is blanked, so nothing shows until: st7920ctl clear -d %s",
		      panel->node.text);
	if (hidden)
		warnx("the mode is 'text', which hides pictures until: echo mixed >%s/mode",
		      attributes);
	return asleep || blanked || hidden;
}

bool explain_obstacles(const struct panel *panel, enum obstacle obstacles)
{
	bool said = false;

	if (obstacles & OTHER_DRAWERS)
		said = explain_drawer(panel, LOCK_RUN, "a program under 'st7920ctl run'") ||
		       explain_drawer(panel, LOCK_TUNE, "'st7920ctl tune'") ||
		       explain_drawer(panel, LOCK_SCRIPT, "a Python script");
	if (obstacles & THE_CONSOLE && console_draws(panel)) {
		warnx("the console may draw over this; to stop it: sudo st7920ctl console off");
		said = true;
	}
	if (obstacles & TEXT_ON_TOP && attribute_is(panel->attributes.text, "mode", "mixed") &&
	    panel_has_text(panel)) {
		warnx("text is mixed with this picture; to remove it: st7920ctl clear -d %s",
		      panel->node.text);
		said = true;
	}
	if (obstacles & DARKNESS)
		said |= explain_darkness(panel, obstacles);
	return said;
}
