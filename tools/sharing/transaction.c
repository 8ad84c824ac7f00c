// SPDX-License-Identifier: GPL-2.0-only
/* Lends the panel to run, tune or status, and takes it back. */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/process.h"
#include "sharing/acquire.h"
#include "sharing/depth.h"
#include "sharing/terminal.h"
#include "sharing/transaction.h"
#include "sharing/undo-log.h"

/* A holder that has just been killed takes a moment to go. */
#define RESERVE_TRIES 30
#define RESERVE_POLL_US 10000

static struct {
	struct panel *panel;	/* NULL while there is no loan */
	uint64_t start_ms;
	struct changes changes;
	struct terminal_changes terminal;
	struct record panel_record, terminal_record;
} loan;

/* Without a place for records the loan goes on, and only a SIGKILL cannot be mended. */
static void record_panel(void)
{
	record_write(&loan.panel_record, panel_shelf(loan.panel), &loan.changes,
		     changes_size(&loan.changes));
}

static bool record_terminal(void)
{
	if (loan.terminal.held || loan.terminal.active)
		return record_write(&loan.terminal_record, terminal_shelf(loan.panel, !geteuid()),
				    &loan.terminal, sizeof(loan.terminal));
	record_delete(&loan.terminal_record);
	return false;
}

static void refuse(const struct panel *panel, enum claim borrower)
{
	enum claim holder = claimant(panel, CLAIM_TUNE) ? CLAIM_TUNE : CLAIM_RUN;
	pid_t pid = claimant(panel, holder);

	errx(1, "%s'st7920ctl %s' has %s; end that first%s%s", holder == borrower ? "another " : "",
	     borrower_name(holder), panel->node.text, pid > 0 ? ": " : "",
	     pid > 0 ? process_stop_command(pid).text : "");
}

void loan_reserve(struct panel *panel, enum claim borrower)
{
	/* Unlike a claim, this lock is shared with children. */
	for (int tries = 0; flock(panel->fd, LOCK_EX | LOCK_NB); tries++) {
		if (tries == RESERVE_TRIES)
			refuse(panel, borrower);
		usleep(RESERVE_POLL_US);
	}
	turn_mend(panel);
	claim_take(panel, borrower);
}

static void note_frame(const struct panel *panel)
{
	struct sight sight;

	if (!panel_look(panel, &sight) || sight.size > MAX_FRAME_SIZE)
		err(1, "cannot read %s", panel->node.text);
	memcpy(loan.changes.frame, sight.frame, sight.size);
	loan.changes.frame_size = sight.size;
	loan.changes.depth = sight.depth;
	sight_free(&sight);
}

void loan_begin(struct panel *panel, enum claim borrower)
{
	claim_take(panel, borrower);
	loan.start_ms = now_ms();
	if (borrower != CLAIM_STATUS) {
		turn_ask(panel);
		claim_drop(panel, CLAIM_WANTED);
	}
	changes_start(&loan.changes, panel, borrower);
	if (borrower == CLAIM_TUNE)
		note_frame(panel);
	loan.terminal = (struct terminal_changes){
		.borrower = borrower,
		.active = borrower == CLAIM_RUN ? active_terminal() : 0,
	};
	loan.panel = panel;
	record_panel();
	record_terminal();
}

bool loan_hold_console(void)
{
	int vt = active_terminal();

	if (!console_draws(loan.panel) || (loan.terminal.held && loan.terminal.held != vt) ||
	    !console_keyboard(vt, &loan.terminal.keyboard))
		return false;
	loan.terminal.held = vt;
	record_terminal();
	if (!console_hold(loan.panel, vt)) {
		loan_free_console();
		return false;
	}
	/* The console draws its own picture again, unless it has left by then. */
	if (loan.changes.borrower == CLAIM_TUNE) {
		memset(loan.changes.frame, 0, loan.changes.frame_size);
		record_panel();
	}
	return claim_take(loan.panel, CLAIM_TERMINAL);
}

void loan_free_console(void)
{
	console_release();
	loan.terminal.held = 0;
	record_terminal();
	claim_drop(loan.panel, CLAIM_TERMINAL);
}

void loan_set_depth(int depth)
{
	loan.changes.depth = loan.changes.depth ?: (uint32_t)panel_depth(loan.panel);
	record_panel();
	if (!panel_set_depth(loan.panel, depth))
		err(1, "cannot set the depth of %s", loan.panel->node.text);
}

void loan_set(const char *attribute, const char *value)
{
	struct setting *setting = changes_note(&loan.changes, loan.panel, attribute);

	setting->known = false;
	record_panel();
	panel_set(loan.panel, attribute, value);
	setting->known = attribute_line(loan.panel->attributes.text, attribute, setting->ours,
					sizeof(setting->ours));
	record_panel();
}

const char *loan_old_value(const char *attribute)
{
	return changes_note(&loan.changes, loan.panel, attribute)->before;
}

void loan_keep(const char *attribute, const char *value)
{
	struct setting *setting = changes_note(&loan.changes, loan.panel, attribute);

	snprintf(setting->before, sizeof(setting->before), "%s", value);
	setting->known = false;
}

void loan_own_picture(const struct picture *picture)
{
	loan.changes.frame_size = picture ? picture->width * picture->height : 0;
	if (picture)
		memcpy(loan.changes.frame, picture->pixels, loan.changes.frame_size);
	record_panel();
}

/* The console would draw over a holder that found it quiet. That one lets it go when it ends. */
static bool hand_console_on(void)
{
	pid_t holder = claimant(loan.panel, CLAIM_RUN) ?: claimant(loan.panel, CLAIM_TUNE);

	if (loan.terminal.borrower != CLAIM_STATUS || !loan.terminal.held ||
	    !process_is_roots(holder))
		return false;
	loan.terminal.handed_on = true;
	if (!record_terminal())
		return false;
	console_forget();
	record_abandon(&loan.terminal_record);
	claim_drop(loan.panel, CLAIM_TERMINAL);
	return true;
}

static void linger(void)
{
	uint64_t seen_ms = loan.start_ms + 2 * STANDBY_POLL_MS, now = now_ms();

	if (now < seen_ms)
		usleep((seen_ms - now) * 1000);
}

static void give_back(bool for_good)
{
	struct panel *panel = loan.panel;
	sigset_t all, before;

	if (!panel)
		return;
	/* A return to the held terminal must not bring the borrower's depth back. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	if (loan.terminal.active)
		console_rescue(panel, loan.terminal.active);
	loan.terminal.active = 0;
	/* One that has come since then draws itself anew when it is let go. */
	if (loan.changes.borrower != CLAIM_STATUS)
		loan_hold_console();

	changes_undo(&loan.changes, panel, for_good);
	record_delete(&loan.panel_record);
	if (!hand_console_on())
		loan_free_console();
	/* Only now, as a terminal that is let go sets the depth that it had. */
	depth_catch_up(panel);
	loan.panel = NULL;
	panel_sync(panel);
	/* A status that has seen the holder comes back without its usual wait. */
	if (loan.changes.borrower == CLAIM_RUN && claimant(panel, CLAIM_STATUS))
		linger();
	sigprocmask(SIG_SETMASK, &before, NULL);
}

void loan_end(void)
{
	give_back(true);
}

void loan_pause(void)
{
	give_back(false);
}
