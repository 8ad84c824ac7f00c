// SPDX-License-Identifier: GPL-2.0-only
/* How a command gets its turn to draw, and learns what stands in its picture's way. */
#include <err.h>
#include <stdlib.h>

#include "base/process.h"
#include "sharing/acquire.h"
#include "sharing/erase.h"
#include "sharing/recover.h"
#include "sharing/terminal.h"

void turn_mend(struct panel *panel)
{
	struct remains left = remains_mend(panel);

	if (left.command)
		warnx("a killed 'st7920ctl %s' has left %s; %s", left.command,
		      left.on_console ? "the console frozen" : "the panel changed",
		      "any command that draws mends that, if root runs it outside a container");
}

void turn_ask(const struct panel *panel)
{
	claim_take(panel, CLAIM_WANTED);
	claim_await(panel, CLAIM_SCREEN);
}

void turn_take(struct panel *panel)
{
	turn_ask(panel);
	turn_mend(panel);
}

void turn_take_terminals(struct panel *panel)
{
	pid_t holder;

	claim_take(panel, CLAIM_CONSOLE);
	/* Only status lets go. */
	holder = claimant(panel, CLAIM_TERMINAL);
	if (holder && holder == claimant(panel, CLAIM_STATUS))
		claim_await(panel, CLAIM_TERMINAL);
	turn_mend(panel);
}

void turn_share(const struct panel *panel)
{
	claim_take(panel, CLAIM_ANIMATION);
	/* Where that fails, the lock's owner is stopped, and status must still keep off. */
	if (claim_take(panel, CLAIM_SCREEN))
		claim_drop(panel, CLAIM_WANTED);
}

bool turn_is_over(const struct panel *panel, const struct picture *shown, bool was_stopped)
{
	struct picture seen;
	bool replaced;

	if (claimant(panel, CLAIM_WANTED))
		return true;
	if ((claim_is_mine(CLAIM_SCREEN) && !was_stopped) || console_draws(panel))
		return false;
	seen = panel_read(panel);
	replaced = pictures_differ(&seen, shown, 0);
	free(seen.pixels);
	return replaced;
}

static bool explain_drawer(const struct panel *panel, enum claim claim, const char *who)
{
	pid_t pid = rival_claimant(panel, claim);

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
		warnx("the panel is blanked, so nothing shows until: echo 0 | sudo tee %s/blank",
		      framebuffer_directory(panel->number).text);
	if (hidden)
		warnx("the mode is 'text', which hides pictures until: echo mixed >%s/mode",
		      attributes);
	return asleep || blanked || hidden;
}

bool turn_explain(const struct panel *panel, enum obstacle obstacles)
{
	bool said = false;

	if (obstacles & OTHER_DRAWERS)
		said = explain_drawer(panel, CLAIM_RUN, "a program under 'st7920ctl run'") ||
		       explain_drawer(panel, CLAIM_TUNE, "'st7920ctl tune'") ||
		       explain_drawer(panel, CLAIM_SCRIPT, "a Python script");
	if (obstacles & THE_CONSOLE && console_draws(panel)) {
		warnx("the console may draw over this; to stop it: sudo st7920ctl console off");
		said = true;
	}
	if (obstacles & DARKNESS)
		said |= explain_darkness(panel, obstacles);
	return said;
}
