// SPDX-License-Identifier: GPL-2.0-only
/*
 * The records of what commands do to the terminals. Anyone who may draw can take any lock on the
 * device, so only a running command's record, which has an owner, decides a terminal's fate.
 */
#include <sys/stat.h>
#include <unistd.h>

#include "sharing/terminal-log.h"
#include "sharing/terminal.h"

struct record_set terminal_records(int number, bool roots)
{
	return (struct record_set){ roots ? ROOT_RECORDS : SHARED_RECORDS, "terminal", number };
}

bool terminal_log_write(struct record *record, const struct panel *panel,
			const struct terminal_log *log)
{
	return record_write(record, terminal_records(panel->number, !geteuid()), log, sizeof(*log));
}

bool user_owns_terminal(uid_t user, int vt)
{
	struct stat tty;

	return user && vt && !stat(terminal_path("/dev", vt).text, &tty) && tty.st_uid == user;
}

/* Reads the live logs that have a say in @vt, and returns how many there are. */
static int read_live_logs(int number, int vt, struct terminal_log logs[2 * MAX_RECORDS])
{
	int count = 0;

	for (int roots = 0; roots <= 1; roots++) {
		struct record_set set = terminal_records(number, roots);
		struct record_list list = record_list(set);

		for (int i = 0; i < list.count; i++) {
			uid_t writer;
			size_t size = record_read_live(path_join(set.folder, list.name[i]).text,
						       &logs[count], sizeof(*logs), &writer);

			count += size == sizeof(*logs) && (roots || user_owns_terminal(writer, vt));
		}
	}
	return count;
}

bool terminal_is_held(int vt)
{
	struct terminal_log logs[2 * MAX_RECORDS];

	for (int i = read_live_logs(ANY_NUMBER, vt, logs); i--;)
		if (logs[i].held == vt)
			return true;
	/* /run may have had no room for our own log. */
	return held_terminal() == vt;
}

bool trusted_command_runs(const struct panel *panel, enum lock command, int vt)
{
	struct terminal_log logs[2 * MAX_RECORDS];

	/* Without the lock, a log is about an earlier panel of this number. */
	if (!lock_holder(panel, command) && !lock_is_mine(command))
		return false;
	for (int i = read_live_logs(panel->number, vt, logs); i--;)
		if (logs[i].owner == command)
			return true;
	return false;
}
