// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows status's picture while nobody else wants the panel. Our own commands ask for the panel
 * with a lock. Other programs are noticed by looking at the framebuffer and the text.
 */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "sharing/acquire.h"
#include "sharing/erase.h"
#include "sharing/idle-screen.h"
#include "sharing/recover.h"
#include "sharing/terminal-log.h"
#include "sharing/terminal.h"
#include "sharing/transaction.h"

#define POLLS_A_LOOK (1000 / STATUS_POLL_MS)
/* A program may well clear the panel some time before it draws. */
#define EMPTY_LOOKS 5
/* The cursor of a console that cannot be held is no reason to leave. */
#define CURSOR_SIZE 16

static struct {
	struct panel *panel;
	struct picture own;	/* no pixels while it waits */
	int polls;
	int looks_to_wait;	/* at an empty panel, before it comes back */
	int slack;		/* the size of a change that does not count */
	bool outranks_console;	/* that was there first, even if it was asked for */
	bool console_was_elsewhere;
	bool console_has_drawn;
} idle;

bool idle_screen_is_showing(void)
{
	return idle.own.pixels;
}

static void give_way(int looks_to_wait)
{
	if (idle_screen_is_showing()) {
		erase_own_picture(idle.panel, &idle.own);
		transaction_own_picture(NULL);
		free(idle.own.pixels);
		idle.own.pixels = NULL;
	}
	lock_release(idle.panel, LOCK_SCREEN);
	idle.looks_to_wait = looks_to_wait;
}

static bool gives_way_to_locks(void)
{
	const struct panel *panel = idle.panel;

	if (lock_holder(panel, LOCK_CONSOLE)) {
		give_way(0);
		if (trusted_command_runs(panel, LOCK_CONSOLE, 0))
			transaction_free_console();
		idle.outranks_console = false;
	} else if (lock_rival(panel, LOCK_RUN) || lock_rival(panel, LOCK_TUNE)) {
		give_way(0);
	} else if (lock_holder(panel, LOCK_WANTED) || lock_holder(panel, LOCK_SCREEN) ||
		   lock_holder(panel, LOCK_SCRIPT)) {
		give_way(EMPTY_LOOKS);
	} else {
		return false;
	}
	/* So that it looks as soon as they are gone */
	idle.polls = 0;
	return true;
}

/* By the console command, by con2fbmap, or by a switch away from the held terminal */
static bool console_is_asked_for(void)
{
	int vt = active_terminal();

	if (held_terminal())
		return held_terminal() != vt;
	return !idle.outranks_console &&
	       (idle.console_was_elsewhere || terminal_was_asked_for(vt));
}

/* One that nobody asked for may start late in a boot, and a login resets its terminal. */
static bool gives_way_to_console(void)
{
	const struct panel *panel = idle.panel;
	bool draws = console_draws(panel), had_drawn = idle.console_has_drawn;

	idle.slack = 0;
	idle.console_has_drawn = draws && console_is_asked_for();
	if (idle.console_has_drawn) {
		give_way(0);
		return true;
	}
	if (draws ? transaction_hold_console() :
		    had_drawn && held_terminal() == active_terminal()) {
		give_way(0);
		panel_wipe(panel);
	} else if (draws) {
		idle.slack = CURSOR_SIZE;
	} else if (!held_terminal()) {
		idle.outranks_console = false;
	}
	return false;
}

/* If so, the caller must free @sight. */
static bool is_undisturbed(struct sight *sight)
{
	const struct panel *panel = idle.panel;
	struct picture blank;
	bool disturbed;

	if (panel_has_text(panel))
		return false;
	if (!panel_look(panel, sight))
		return false;
	blank = picture_new(panel->var.xres, panel->var.yres, false);
	disturbed = pictures_differ(idle_screen_is_showing() ? &idle.own : &blank, &sight->picture,
				    idle.slack);
	free(blank.pixels);
	if (disturbed)
		sight_free(sight);
	return !disturbed;
}

/* Returns whether it may draw, and then the caller must free @sight. */
static bool look(struct sight *sight)
{
	if (gives_way_to_console())
		return false;
	if (is_undisturbed(sight))
		return true;
	give_way(EMPTY_LOOKS);
	return false;
}

bool idle_screen_poll(void)
{
	struct sight sight;

	if (panel_is_gone(idle.panel))
		err(1, "%s", idle.panel->node.text);
	/* If it comes back from another screen, someone has asked for that. */
	if (transaction_check_console())
		idle.console_was_elsewhere |= console_is_elsewhere(idle.panel);
	if (gives_way_to_locks())
		return false;
	if (idle.polls++ % POLLS_A_LOOK)
		return idle_screen_is_showing();
	if (!idle_screen_is_showing())
		recover(idle.panel);
	if (!look(&sight))
		return false;
	sight_free(&sight);
	if (!idle.looks_to_wait)
		return true;
	idle.looks_to_wait--;
	return false;
}

/* A new bit order garbles the picture that is there, and leaves its bytes as they were. */
static void follow_bit_order(struct panel *panel)
{
	bool msb_first = panel->msb_first;

	panel_refresh(panel);
	if (panel->msb_first != msb_first)
		panel_store(panel, &idle.own);
}

void idle_screen_show(struct picture picture)
{
	struct panel *panel = idle.panel;
	struct sight sight;
	bool drawn = false;

	/* The lock first: then a newcomer either is seen here, or sees it and waits. */
	if (lock_take(panel, LOCK_SCREEN) && !gives_way_to_locks() && look(&sight)) {
		/* Later frames are logged afterwards: the one before is near enough to erase by. */
		if (!idle_screen_is_showing())
			transaction_own_picture(&picture);
		drawn = lock_take(panel, LOCK_SCREEN) && panel_amend(panel, &sight, &picture);
		sight_free(&sight);
	}
	if (!drawn) {
		if (!idle_screen_is_showing()) {
			transaction_own_picture(NULL);
			lock_release(panel, LOCK_SCREEN);
		}
		free(picture.pixels);
		return;
	}
	free(idle.own.pixels);
	idle.own = picture;
	transaction_own_picture(&picture);
	follow_bit_order(panel);
}

void idle_screen_begin(struct panel *panel, bool clear)
{
	memset(&idle, 0, sizeof(idle));
	idle.panel = panel;
	idle.outranks_console = true;
	idle.console_was_elsewhere = console_is_elsewhere(panel);

	recover_or_warn(panel);
	transaction_begin(panel, LOCK_STATUS);
	if (explain_obstacles(panel, OTHER_DRAWERS) || !clear)
		return;
	request_panel(panel);
	transaction_hold_console();
	panel_clear(panel);
	panel_show_graphics(panel);
	lock_release(panel, LOCK_WANTED);
	explain_obstacles(panel, THE_CONSOLE | DARKNESS);
}

void idle_screen_end(void)
{
	if (!idle.panel)
		return;
	give_way(0);
	transaction_end();
	lock_release(idle.panel, LOCK_STATUS);
	idle.panel = NULL;
}
