/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_CHILDREN_H
#define ST7920CTL_CHILDREN_H

#include <signal.h>
#include <stdbool.h>

struct watch {
	pid_t parent;			/* if it dies, all are ended, by force if need be */
	void (*on_pause)(bool stopped);	/* hears when the child stops and when it goes on */
	void (*check)(void);
	int check_ms;			/* how often that is called; under a second */
};

/*
 * Waits for @child and for all that it leaves in the background, and returns its wait
 * status. Passes on @signals, which must be blocked and include SIGCHLD. @watch may be NULL.
 */
int children_wait(pid_t child, const sigset_t *signals, const struct watch *watch);

/* Dies of the signal in a wait status, or returns its exit status. */
int end_like(int status);

#endif
