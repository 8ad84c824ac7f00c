/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_LOCK_H
#define ST7920CTL_SHARING_LOCK_H

#include "panel/panel.h"

/*
 * Each is a lock on that byte of the device file. Older versions may still be running, so the
 * numbers must stay. python/st7920/sharing.py has the first three.
 */
enum lock {
	LOCK_WANTED,	/* about to draw: whoever has the screen must let go */
	LOCK_SCREEN,	/* the status screen is up, or an animation plays; one at a time */
	LOCK_SCRIPT,	/* a Python script has the panel open */
	LOCK_RUN,
	LOCK_TUNE,
	LOCK_STATUS,	/* drawing or waiting */
	LOCK_ANIMATION,
	LOCK_CONSOLE,	/* the console command is at work */
	LOCK_TERMINAL,	/* keeps the console from drawing */
	LOCK_RECOVERY,	/* undoes what killed commands left; one at a time */
};

/* How often status looks at these. Our other commands wait for it. */
#define STATUS_POLL_MS 250
/* The number of a process in another PID namespace */
#define UNSEEN_PROCESS (-1)

/* A lock is not inherited, and goes when its process closes any file of the panel. */
bool lock_take(const struct panel *panel, enum lock lock);
void lock_release(const struct panel *panel, enum lock lock);
bool lock_is_mine(enum lock lock);
/* Another process that has the lock, or 0. */
pid_t lock_holder(const struct panel *panel, enum lock lock);
/* The same, but 0 for one that this process runs under. */
pid_t lock_rival(const struct panel *panel, enum lock lock);
/* Waits until no other process has it. Gives up on one that is stopped or does not answer. */
void lock_wait(const struct panel *panel, enum lock lock);

#endif
