/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_TERMINAL_LOG_H
#define ST7920CTL_SHARING_TERMINAL_LOG_H

#include "sharing/lock.h"
#include "sharing/record.h"

/* What a command has done to the terminals. Undoing that takes more rights than the panel does. */
struct terminal_log {
	uint32_t owner;		/* the command's lock */
	int32_t held;		/* the terminal that was kept from drawing, or 0 */
	int32_t keyboard;	/* its mode before */
	int32_t active;		/* the one to go back to if a program strands another, or 0 */
	uint32_t handed_on;	/* status ended normally, while run or tune had the panel */
};

struct record_set terminal_records(int number, bool roots);
/* Returns false if there is no place for it. */
bool terminal_log_write(struct record *record, const struct panel *panel,
			const struct terminal_log *log);
/* A user's word counts only for the terminal at which that user is logged in. */
bool user_owns_terminal(uid_t user, int vt);

/* Whether a command that is still running holds it, for any panel */
bool terminal_is_held(int vt);
/* Whether root runs that command on the panel, or else the user who owns @vt, which may be 0 */
bool trusted_command_runs(const struct panel *panel, enum lock command, int vt);

#endif
