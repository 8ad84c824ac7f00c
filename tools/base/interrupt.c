// SPDX-License-Identifier: GPL-2.0-only
/* Lets a command tidy up before a signal ends it. */
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>

#include "base/interrupt.h"
#include "base/util.h"

static sigset_t usual_mask;
static int caught;
static sig_atomic_t pause_wanted;

static void note_signal(int number)
{
	caught = number;
}

void interrupt_defer(void)
{
	static const int fatal[] = { SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM };
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(fatal); i++)
		sigaddset(&set, fatal[i]);
	sigprocmask(SIG_BLOCK, &set, &usual_mask);

	/* What nohup has had ignored stays so. */
	for (size_t i = 0; i < ARRAY_SIZE(fatal); i++)
		if (signal(fatal[i], note_signal) == SIG_IGN && fatal[i] == SIGHUP)
			signal(SIGHUP, SIG_IGN);
}

bool interrupt_wait(int fd, int milliseconds)
{
	struct timespec limit = { milliseconds / 1000, milliseconds % 1000 * 1000000L };
	struct pollfd input = { .fd = fd, .events = POLLIN };
	const struct timespec no_time = {};

	/* With input at hand, ppoll() would leave a signal pending. */
	ppoll(NULL, 0, &no_time, &usual_mask);
	while (!caught && ppoll(&input, 1, milliseconds < 0 ? NULL : &limit, &usual_mask) < 0)
		if (errno != EINTR || pause_wanted)
			break;
	return !caught;
}

static void note_pause(int number)
{
	pause_wanted = number;
}

void interrupt_defer_pause(void)
{
	if (signal(SIGTSTP, note_pause) == SIG_IGN)
		signal(SIGTSTP, SIG_IGN);
}

bool interrupt_wants_pause(void)
{
	return pause_wanted;
}

void interrupt_pause(void)
{
	pause_wanted = 0;
	signal(SIGTSTP, SIG_DFL);
	raise(SIGTSTP);
	signal(SIGTSTP, note_pause);
}

void interrupt_deliver(void)
{
	if (!caught)
		return;
	fflush(stdout);
	signal(caught, SIG_DFL);
	raise(caught);
	sigprocmask(SIG_SETMASK, &usual_mask, NULL);
}
