/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_CHILDREN_H
#define ST7920CTL_CHILDREN_H

#include <signal.h>
#include <stdbool.h>

/*
 * Waits for @child and for all that it leaves in the background, and returns its wait
 * status. Passes on @signals, which must be blocked and include SIGCHLD. @on_pause, if
 * not NULL, hears when the child stops and when it goes on. If @parent is not 0 and
 * dies, they all are ended, by force if need be.
 */
int children_wait(pid_t child, const sigset_t *signals, void (*on_pause)(bool stopped),
		  pid_t parent);

/* Dies of the signal in a wait status, or returns its exit status. */
int end_like(int status);

#endif
