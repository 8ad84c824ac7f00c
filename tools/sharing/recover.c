// SPDX-License-Identifier: GPL-2.0-only
/* Finds the loans whose borrowers were killed, and finishes them. */
#include <err.h>
#include <linux/vt.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sharing/depth.h"
#include "sharing/recover.h"
#include "sharing/terminal.h"
#include "sharing/undo-log.h"

struct round {
	struct panel *panel;
	bool mends;
	const char *mended;
	struct remains left;
};

static void visit_panel_record(struct round *round, const char *path)
{
	static struct changes changes;
	struct panel *panel = round->panel;
	uid_t writer;
	size_t size = record_read_dead(path, &changes, sizeof(changes), &writer);

	if (!size)
		return;
	if (!changes_are_sound(&changes, size, panel)) {
		if (round->mends)
			unlink(path);
		return;
	}
	/* One that cannot be deleted would be undone again and again. */
	if (round->mends && !access(SHARED_RECORDS, W_OK) &&
	    (changes.borrower != CLAIM_TUNE || panel_may_set(panel))) {
		changes_undo(&changes, panel, true);
		unlink(path);
		round->mended = borrower_name(changes.borrower);
	} else {
		round->left.command = borrower_name(changes.borrower);
		round->left.on_panel = true;
	}
}

/* A user's word counts only for the terminal at which that user is logged in. */
static void limit_to_rights(struct terminal_changes *changes, uid_t writer)
{
	struct stat tty;

	if (!writer || stat(terminal_path("/dev", changes->held).text, &tty) ||
	    tty.st_uid != writer)
		changes->held = 0;
	if (!writer || writer != geteuid())
		changes->active = 0;
}

static bool console_is_needed_quiet(const struct panel *panel)
{
	return claimant(panel, CLAIM_RUN) || claimant(panel, CLAIM_TUNE) ||
	       claimant(panel, CLAIM_TERMINAL) || claim_is_mine(CLAIM_TERMINAL);
}

static void visit_terminal_record(struct round *round, const char *path, bool roots)
{
	struct terminal_changes changes = {};
	struct panel *panel = round->panel;
	uid_t writer;
	size_t size = record_read_dead(path, &changes, sizeof(changes), &writer);
	bool frozen;

	if (!size)
		return;
	if (size != sizeof(changes) || changes.held < 0 || changes.held > MAX_NR_CONSOLES)
		changes = (struct terminal_changes){};
	if (!roots)
		limit_to_rights(&changes, writer);
	if (changes.held && console_is_needed_quiet(panel))
		return;

	frozen = changes.held && console_is_frozen(panel, changes.held);
	if (round->mends && changes.active && writer == geteuid() && !claimant(panel, CLAIM_RUN))
		console_rescue(panel, changes.active);
	if (frozen && !(round->mends && console_thaw(changes.held, changes.keyboard))) {
		round->left.command = borrower_name(changes.borrower);
		round->left.on_console = true;
	} else if (round->mends) {
		unlink(path);
		if (frozen && !changes.handed_on)
			round->mended = borrower_name(changes.borrower);
	}
}

/* The panel first, as the console draws itself anew when it is let go. */
static void visit_all(struct round *round)
{
	struct shelf shelf = panel_shelf(round->panel);
	struct record_list list = record_list(shelf);

	for (int i = 0; i < list.count; i++)
		visit_panel_record(round, path_join(shelf.folder, list.name[i]).text);

	for (int roots = 0; roots <= 1; roots++) {
		shelf = terminal_shelf(round->panel, roots);
		list = record_list(shelf);
		for (int i = 0; i < list.count; i++)
			visit_terminal_record(round, path_join(shelf.folder, list.name[i]).text,
					      roots);
	}
}

struct remains remains_find(struct panel *panel)
{
	struct round round = { .panel = panel };

	visit_all(&round);
	return round.left;
}

struct remains remains_mend(struct panel *panel)
{
	struct round round = { .panel = panel, .mends = true };

	if (!claim_take(panel, CLAIM_MENDING)) {
		claim_await(panel, CLAIM_MENDING);
		claim_take(panel, CLAIM_MENDING);
	}
	visit_all(&round);
	depth_catch_up(panel);
	claim_drop(panel, CLAIM_MENDING);
	if (round.mended)
		warnx("tidied up after a killed 'st7920ctl %s'", round.mended);
	return round.left;
}
