// SPDX-License-Identifier: GPL-2.0-only
/* Finds the undo logs of commands that were killed, and rolls them back. */
#include <err.h>
#include <linux/vt.h>
#include <unistd.h>

#include "sharing/depth.h"
#include "sharing/recover.h"
#include "sharing/terminal-log.h"
#include "sharing/terminal.h"
#include "sharing/undo-log.h"

struct scan {
	struct panel *panel;	/* NULL if there is none */
	bool strays_only;
	bool recovers;
	const char *recovered;
	struct unrecovered left;
};

static void visit_panel_record(struct scan *scan, const char *path)
{
	static struct undo_log log;
	struct panel *panel = scan->panel;
	uid_t writer;
	size_t size = record_read_dead(path, &log, sizeof(log), &writer);

	if (!size)
		return;
	if (!undo_log_is_valid(&log, size, panel)) {
		if (scan->recovers)
			unlink(path);
		return;
	}
	/* One that cannot be deleted would be undone again and again. */
	if (scan->recovers && !access(SHARED_RECORDS, W_OK) &&
	    (log.owner != LOCK_TUNE || panel_may_set(panel))) {
		undo_log_roll_back(&log, panel, true);
		unlink(path);
		scan->recovered = owner_name(log.owner);
	} else {
		scan->left.command = owner_name(log.owner);
		scan->left.on_panel = true;
	}
}

static void limit_to_rights(struct terminal_log *log, uid_t writer)
{
	if (!user_owns_terminal(writer, log->held))
		log->held = 0;
	if (!writer || writer != geteuid())
		log->active = 0;
}

/* Its panel has gone, or its terminal has moved. Any command may then deal with it. */
static bool is_stray(const struct scan *scan, const struct terminal_log *log, int number)
{
	return !framebuffer_is_panel(number) ||
	       (log->held && screen_of(scan->panel, log->held) != number);
}

static bool holder_runs(const struct panel *panel, int vt)
{
	return trusted_command_runs(panel, LOCK_RUN, vt) ||
	       trusted_command_runs(panel, LOCK_TUNE, vt);
}

static void visit_terminal_record(struct scan *scan, const char *path, int number, bool roots)
{
	struct terminal_log log = {};
	struct panel *panel = scan->panel;
	uid_t writer;
	size_t size = record_read_dead(path, &log, sizeof(log), &writer);
	bool frozen, stray, needed_quiet;

	if (!size)
		return;
	if (size != sizeof(log) || log.held < 0 || log.held > MAX_NR_CONSOLES)
		log = (struct terminal_log){};
	if (!roots)
		limit_to_rights(&log, writer);
	stray = is_stray(scan, &log, number);
	if (!stray && (scan->strays_only || number != panel->number))
		return;
	needed_quiet = !stray && holder_runs(panel, log.held);
	if (log.held && (needed_quiet || terminal_is_held(log.held)))
		return;

	frozen = log.held && console_is_frozen(panel, log.held);
	if (scan->recovers && log.active && writer == geteuid() && !needed_quiet)
		console_rescue(stray ? NULL : panel, log.active);
	if (frozen && !(scan->recovers && console_thaw(panel, log.held, log.keyboard))) {
		scan->left.command = owner_name(log.owner);
		scan->left.on_console = true;
	} else if (scan->recovers) {
		unlink(path);
		if (frozen && !log.handed_on)
			scan->recovered = owner_name(log.owner);
	}
}

/* The panel first, as the console draws itself anew when it is let go. */
static void visit_all(struct scan *scan)
{
	struct record_list list;

	if (!scan->panel || panel_is_gone(scan->panel)) {
		scan->panel = NULL;
		scan->strays_only = true;
	}
	if (!scan->strays_only) {
		list = record_list(panel_records(scan->panel));
		for (int i = 0; i < list.count; i++)
			visit_panel_record(scan, path_join(SHARED_RECORDS, list.name[i]).text);
	}

	for (int roots = 0; roots <= 1; roots++) {
		struct record_set set = terminal_records(ANY_NUMBER, roots);

		list = record_list(set);
		for (int i = 0; i < list.count; i++)
			visit_terminal_record(scan, path_join(set.folder, list.name[i]).text,
					      record_number(list.name[i]), roots);
	}
	if (scan->recovered)
		warnx("tidied up after a killed 'st7920ctl %s'", scan->recovered);
}

struct unrecovered recovery_needed(struct panel *panel)
{
	struct scan scan = { .panel = panel };

	visit_all(&scan);
	return scan.left;
}

void recover_strays(struct panel *panel)
{
	struct scan scan = { .panel = panel, .strays_only = true, .recovers = true };

	visit_all(&scan);
}

struct unrecovered recover(struct panel *panel)
{
	struct scan scan = { .panel = panel, .recovers = true };

	if (!lock_take(panel, LOCK_RECOVERY)) {
		lock_wait(panel, LOCK_RECOVERY);
		lock_take(panel, LOCK_RECOVERY);
	}
	visit_all(&scan);
	depth_apply_pending(panel);
	lock_release(panel, LOCK_RECOVERY);
	return scan.left;
}

void recover_or_warn(struct panel *panel)
{
	struct unrecovered left = recover(panel);

	if (left.command)
		warnx("a killed 'st7920ctl %s' has left %s; %s", left.command,
		      left.on_console ? "the console frozen" : "the panel changed",
		      "any command that draws mends that, if root runs it outside a container");
}
