// SPDX-License-Identifier: GPL-2.0-only
/* How run, tune and status change the panel: each change is logged, and undone at the end. */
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
#include "sharing/recover.h"
#include "sharing/terminal-log.h"
#include "sharing/terminal.h"
#include "sharing/transaction.h"
#include "sharing/undo-log.h"

/* A holder that has just been killed takes a moment to go. */
#define RESERVE_TRIES 30
#define RESERVE_POLL_US 10000

static struct {
	struct panel *panel;	/* NULL outside a transaction */
	uint64_t start_ms;
	struct undo_log log;
	struct terminal_log terminal;
	struct record panel_record, terminal_record;
} txn;

/* If /run has no room the command goes on, but nothing can be recovered after a SIGKILL. */
static void record_panel(void)
{
	record_write(&txn.panel_record, panel_records(txn.panel), &txn.log,
		     undo_log_size(&txn.log));
}

/* run and tune always have one, which tells others that they need the console quiet. */
static bool record_terminal(void)
{
	if (txn.terminal.held || txn.terminal.owner != LOCK_STATUS)
		return terminal_log_write(&txn.terminal_record, txn.panel, &txn.terminal);
	record_delete(&txn.terminal_record);
	return false;
}

static void refuse(const struct panel *panel, enum lock owner)
{
	enum lock holder = lock_holder(panel, LOCK_TUNE) ? LOCK_TUNE : LOCK_RUN;
	pid_t pid = lock_holder(panel, holder);

	errx(1, "%s'st7920ctl %s' has %s; end that first%s%s", holder == owner ? "another " : "",
	     owner_name(holder), panel->node.text, pid > 0 ? ": " : "",
	     pid > 0 ? process_stop_command(pid).text : "");
}

void transaction_reserve(struct panel *panel, enum lock owner)
{
	/* Unlike the locks on single bytes, this one is inherited by children. */
	for (int tries = 0; flock(panel->fd, LOCK_EX | LOCK_NB); tries++) {
		if (tries == RESERVE_TRIES)
			refuse(panel, owner);
		usleep(RESERVE_POLL_US);
	}
	recover_or_warn(panel);
	lock_take(panel, owner);
}

static void note_frame(const struct panel *panel)
{
	struct sight sight;

	if (!panel_look(panel, &sight) || sight.size > MAX_FRAME_SIZE)
		err(1, "cannot read %s", panel->node.text);
	memcpy(txn.log.frame, sight.frame, sight.size);
	txn.log.frame_size = sight.size;
	txn.log.depth = sight.depth;
	sight_free(&sight);
}

void transaction_begin(struct panel *panel, enum lock owner)
{
	lock_take(panel, owner);
	txn.start_ms = now_ms();
	if (owner != LOCK_STATUS) {
		request_panel(panel);
		lock_release(panel, LOCK_WANTED);
	}
	undo_log_start(&txn.log, panel, owner);
	if (owner == LOCK_TUNE)
		note_frame(panel);
	txn.terminal = (struct terminal_log){
		.owner = owner,
		.active = owner == LOCK_RUN ? active_terminal() : 0,
	};
	txn.panel = panel;
	record_panel();
	record_terminal();
}

bool transaction_hold_console(void)
{
	int vt = active_terminal();

	if (!console_draws(txn.panel) || (txn.terminal.held && txn.terminal.held != vt) ||
	    !console_keyboard(vt, &txn.terminal.keyboard))
		return false;
	txn.terminal.held = vt;
	record_terminal();
	if (!console_hold(txn.panel, vt)) {
		transaction_free_console();
		return false;
	}
	/* The console draws its own picture again, unless it has left by then. */
	if (txn.log.owner == LOCK_TUNE) {
		memset(txn.log.frame, 0, txn.log.frame_size);
		record_panel();
	}
	return lock_take(txn.panel, LOCK_TERMINAL);
}

void transaction_free_console(void)
{
	console_release(txn.panel);
	txn.terminal.held = 0;
	record_terminal();
	lock_release(txn.panel, LOCK_TERMINAL);
}

bool transaction_check_console(void)
{
	if (!txn.terminal.held)
		return false;
	if (!terminal_is_on(txn.panel, txn.terminal.held)) {
		transaction_free_console();
		return true;
	}
	/* The others have a depth of their own, which no switch of terminals may change. */
	if (txn.terminal.owner == LOCK_STATUS)
		console_follow_depth();
	return false;
}

void transaction_set_depth(int depth)
{
	txn.log.depth = txn.log.depth ?: (uint32_t)panel_depth(txn.panel);
	record_panel();
	if (!panel_set_depth(txn.panel, depth))
		err(1, "cannot set the depth of %s", txn.panel->node.text);
}

void transaction_set(const char *attribute, const char *value)
{
	struct setting *setting = undo_log_note(&txn.log, txn.panel, attribute);

	setting->known = false;
	record_panel();
	panel_set(txn.panel, attribute, value);
	setting->known = attribute_line(txn.panel->attributes.text, attribute, setting->ours,
					sizeof(setting->ours));
	record_panel();
}

const char *transaction_old_value(const char *attribute)
{
	return undo_log_note(&txn.log, txn.panel, attribute)->before;
}

void transaction_keep(const char *attribute, const char *value)
{
	struct setting *setting = undo_log_note(&txn.log, txn.panel, attribute);

	snprintf(setting->before, sizeof(setting->before), "%s", value);
	setting->known = false;
}

void transaction_own_picture(const struct picture *picture)
{
	txn.log.frame_size = picture ? picture->width * picture->height : 0;
	if (picture)
		memcpy(txn.log.frame, picture->pixels, txn.log.frame_size);
	record_panel();
}

/* The console would draw over a holder that found it quiet. That one lets it go when it ends. */
static bool hand_console_on(void)
{
	if (txn.terminal.owner != LOCK_STATUS || !txn.terminal.held ||
	    !(trusted_command_runs(txn.panel, LOCK_RUN, 0) ||
	      trusted_command_runs(txn.panel, LOCK_TUNE, 0)))
		return false;
	txn.terminal.handed_on = true;
	if (!record_terminal())
		return false;
	console_forget();
	txn.terminal.held = 0;
	record_abandon(&txn.terminal_record);
	lock_release(txn.panel, LOCK_TERMINAL);
	return true;
}

static void linger(void)
{
	uint64_t seen_ms = txn.start_ms + 2 * STATUS_POLL_MS, now = now_ms();

	if (now < seen_ms)
		usleep((seen_ms - now) * 1000);
}

static void roll_back(bool for_good)
{
	struct panel *panel = txn.panel;
	sigset_t all, before;

	if (!panel)
		return;
	/* A return to the held terminal must not bring the transaction's depth back. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	if (txn.terminal.active)
		console_rescue(panel, txn.terminal.active);
	txn.terminal.active = 0;
	transaction_check_console();
	/* One that has come since then draws itself anew when it is let go. */
	if (txn.log.owner != LOCK_STATUS)
		transaction_hold_console();

	undo_log_roll_back(&txn.log, panel, for_good);
	record_delete(&txn.panel_record);
	if (!hand_console_on())
		transaction_free_console();
	record_delete(&txn.terminal_record);
	depth_apply_pending(panel);
	txn.panel = NULL;
	panel_sync(panel);
	/* A status that has seen the holder comes back without its usual wait. */
	if (txn.log.owner == LOCK_RUN && lock_holder(panel, LOCK_STATUS))
		linger();
	sigprocmask(SIG_SETMASK, &before, NULL);
}

void transaction_end(void)
{
	roll_back(true);
}

void transaction_pause(void)
{
	roll_back(false);
}
