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

static struct flock byte_of(enum lock lock, int type)
{
	return (struct flock){ .l_type = type, .l_start = lock, .l_len = 1 };
}

bool lock_take(const struct panel *panel, enum lock lock)
{
	bool exclusive = lock == LOCK_SCREEN || lock == LOCK_RECOVERY;
	struct flock byte = byte_of(lock, exclusive ? F_WRLCK : F_RDLCK);

	if (fcntl(panel->fd, F_SETLK, &byte))
		return false;
	mine |= 1U << lock;
	return true;
}

void lock_release(const struct panel *panel, enum lock lock)
{
	struct flock byte = byte_of(lock, F_UNLCK);

	fcntl(panel->fd, F_SETLK, &byte);
	mine &= ~(1U << lock);
}

bool lock_is_mine(enum lock lock)
{
	return mine & 1U << lock;
}

pid_t lock_holder(const struct panel *panel, enum lock lock)
{
	struct flock byte = byte_of(lock, F_WRLCK);

	if (fcntl(panel->fd, F_GETLK, &byte) || byte.l_type == F_UNLCK)
		return 0;
	return byte.l_pid > 0 ? byte.l_pid : UNSEEN_PROCESS;
}

pid_t lock_rival(const struct panel *panel, enum lock lock)
{
	pid_t pid = lock_holder(panel, lock);

	return pid > 0 && process_is_ancestor(pid) ? 0 : pid;
}

void lock_wait(const struct panel *panel, enum lock lock)
{
	for (int waited = 0; waited < PATIENCE_MS; waited += POLL_MS) {
		pid_t pid = lock_holder(panel, lock);

		if (!pid || process_is_stopped(pid))
			return;
		usleep(POLL_MS * 1000);
	}
}
