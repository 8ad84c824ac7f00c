// SPDX-License-Identifier: GPL-2.0-only
/*
 * Has the panel while nobody else wants it. Our own commands say that they do; of the rest it
 * learns by looking at the framebuffer and the text.
 */
#include <stdlib.h>
#include <string.h>

#include "sharing/acquire.h"
#include "sharing/erase.h"
#include "sharing/idle-screen.h"
#include "sharing/recover.h"
#include "sharing/terminal.h"
#include "sharing/transaction.h"

#define POLLS_A_LOOK (1000 / STANDBY_POLL_MS)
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
} standby;

bool standby_is_showing(void)
{
	return standby.own.pixels;
}

static void give_way(int looks_to_wait)
{
	if (standby_is_showing()) {
		leftovers_erase(standby.panel, &standby.own);
		loan_own_picture(NULL);
		free(standby.own.pixels);
		standby.own.pixels = NULL;
	}
	claim_drop(standby.panel, CLAIM_SCREEN);
	standby.looks_to_wait = looks_to_wait;
}

static bool gives_way_to_claims(void)
{
	const struct panel *panel = standby.panel;

	if (claimant(panel, CLAIM_CONSOLE)) {
		give_way(0);
		loan_free_console();
		standby.outranks_console = false;
	} else if (rival_claimant(panel, CLAIM_RUN) || rival_claimant(panel, CLAIM_TUNE)) {
		give_way(0);
	} else if (claimant(panel, CLAIM_WANTED) || claimant(panel, CLAIM_SCREEN) ||
		   claimant(panel, CLAIM_SCRIPT)) {
		give_way(EMPTY_LOOKS);
	} else {
		return false;
	}
	/* So that it looks as soon as they are gone */
	standby.polls = 0;
	return true;
}

/* By the console command, by con2fbmap, or by a switch away from the held terminal */
static bool console_is_asked_for(void)
{
	int vt = active_terminal();

	if (held_terminal())
		return held_terminal() != vt;
	return !standby.outranks_console &&
	       (standby.console_was_elsewhere || terminal_was_asked_for(vt));
}

/* One that nobody asked for may start late in a boot, and a login resets its terminal. */
static bool gives_way_to_console(void)
{
	const struct panel *panel = standby.panel;
	bool draws = console_draws(panel), had_drawn = standby.console_has_drawn;

	standby.slack = 0;
	standby.console_has_drawn = draws && console_is_asked_for();
	if (standby.console_has_drawn) {
		give_way(0);
		return true;
	}
	if (draws ? loan_hold_console() : had_drawn && held_terminal() == active_terminal()) {
		give_way(0);
		panel_wipe(panel);
	} else if (draws) {
		standby.slack = CURSOR_SIZE;
	} else if (!held_terminal()) {
		standby.outranks_console = false;
	}
	return false;
}

/* If so, the caller must free @sight. */
static bool is_undisturbed(struct sight *sight)
{
	const struct panel *panel = standby.panel;
	struct picture blank;
	bool disturbed;

	if (panel_has_text(panel))
		return false;
	if (!panel_look(panel, sight)) {
		/* Ends the program if the panel is gone. */
		panel_refresh(standby.panel);
		return false;
	}
	blank = picture_new(panel->var.xres, panel->var.yres, false);
	disturbed = pictures_differ(standby_is_showing() ? &standby.own : &blank, &sight->picture,
				    standby.slack);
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

bool standby_poll(void)
{
	struct sight sight;

	if (gives_way_to_claims())
		return false;
	if (standby.polls++ % POLLS_A_LOOK)
		return standby_is_showing();
	if (!standby_is_showing())
		remains_mend(standby.panel);
	if (!look(&sight))
		return false;
	sight_free(&sight);
	if (!standby.looks_to_wait)
		return true;
	standby.looks_to_wait--;
	return false;
}

/* A new bit order garbles the picture that is there, and leaves its bytes as they were. */
static void follow_bit_order(struct panel *panel)
{
	bool msb_first = panel->msb_first;

	panel_refresh(panel);
	if (panel->msb_first != msb_first)
		panel_store(panel, &standby.own);
}

void standby_show(struct picture picture)
{
	struct panel *panel = standby.panel;
	struct sight sight;
	bool drawn = false;

	/* The claim first: then a newcomer either is seen here, or sees it and waits. */
	if (claim_take(panel, CLAIM_SCREEN) && !gives_way_to_claims() && look(&sight)) {
		drawn = claim_take(panel, CLAIM_SCREEN) && panel_amend(panel, &sight, &picture);
		sight_free(&sight);
	}
	if (!drawn) {
		if (!standby_is_showing())
			claim_drop(panel, CLAIM_SCREEN);
		free(picture.pixels);
		return;
	}
	free(standby.own.pixels);
	standby.own = picture;
	loan_own_picture(&picture);
	follow_bit_order(panel);
}

void standby_begin(struct panel *panel, bool clear)
{
	memset(&standby, 0, sizeof(standby));
	standby.panel = panel;
	standby.outranks_console = true;
	standby.console_was_elsewhere = console_is_elsewhere(panel);

	turn_mend(panel);
	loan_begin(panel, CLAIM_STATUS);
	if (turn_explain(panel, OTHER_DRAWERS) || !clear)
		return;
	turn_ask(panel);
	loan_hold_console();
	panel_clear(panel);
	panel_show_graphics(panel);
	claim_drop(panel, CLAIM_WANTED);
	turn_explain(panel, THE_CONSOLE | DARKNESS);
}

void standby_end(void)
{
	if (!standby.panel)
		return;
	give_way(0);
	loan_end();
	claim_drop(standby.panel, CLAIM_STATUS);
	standby.panel = NULL;
}
