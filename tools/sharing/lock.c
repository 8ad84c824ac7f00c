// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who is using the panel, told by locks on its device file. They die with their process,
 * need no writable folder, and are open to just those who may draw.
 */
#include <fcntl.h>
#include <unistd.h>

#include "base/process.h"
#include "sharing/lock.h"

#define POLL_MS 10
/* An animation answers between two frames, which take seconds behind an I2C expander. */
#define PATIENCE_MS 5000

static unsigned int mine;

static struct flock byte_of(enum claim claim, int type)
{
	return (struct flock){ .l_type = type, .l_start = claim, .l_len = 1 };
}

bool claim_take(const struct panel *panel, enum claim claim)
{
	bool alone = claim == CLAIM_SCREEN || claim == CLAIM_MENDING;
	struct flock lock = byte_of(claim, alone ? F_WRLCK : F_RDLCK);

	if (fcntl(panel->fd, F_SETLK, &lock))
		return false;
	mine |= 1U << claim;
	return true;
}

void claim_drop(const struct panel *panel, enum claim claim)
{
	struct flock lock = byte_of(claim, F_UNLCK);

	fcntl(panel->fd, F_SETLK, &lock);
	mine &= ~(1U << claim);
}

bool claim_is_mine(enum claim claim)
{
	return mine & 1U << claim;
}

pid_t claimant(const struct panel *panel, enum claim claim)
{
	struct flock lock = byte_of(claim, F_WRLCK);

	if (fcntl(panel->fd, F_GETLK, &lock) || lock.l_type == F_UNLCK)
		return 0;
	return lock.l_pid > 0 ? lock.l_pid : UNSEEN_PROCESS;
}

pid_t rival_claimant(const struct panel *panel, enum claim claim)
{
	pid_t pid = claimant(panel, claim);

	return pid > 0 && process_is_ancestor(pid) ? 0 : pid;
}

void claim_await(const struct panel *panel, enum claim claim)
{
	for (int waited = 0; waited < PATIENCE_MS; waited += POLL_MS) {
		pid_t pid = claimant(panel, claim);

		if (!pid || process_is_stopped(pid))
			return;
		usleep(POLL_MS * 1000);
	}
}
