/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_CLAIM_H
#define ST7920CTL_SHARING_CLAIM_H

#include "panel/panel.h"

/* Each is that byte of the device file. python/st7920/sharing.py has the first three. */
enum claim {
	CLAIM_WANTED,	/* about to draw: whoever has the screen must let go */
	CLAIM_SCREEN,	/* the status screen is up, or an animation plays; one at a time */
	CLAIM_SCRIPT,	/* a Python script has the panel open */
	CLAIM_RUN,
	CLAIM_TUNE,
	CLAIM_STATUS,	/* drawing or waiting */
	CLAIM_ANIMATION,
	CLAIM_CONSOLE,	/* the console command is at work */
	CLAIM_TERMINAL,	/* keeps the console from drawing */
	CLAIM_MENDING,	/* finishes dead loans; one at a time */
};

/* How often status looks at these. Our other commands wait for it. */
#define STANDBY_POLL_MS 250
/* The number of a process in another PID namespace */
#define UNSEEN_PROCESS (-1)

/* A claim is not inherited, and goes when its process closes any file of the panel. */
bool claim_take(const struct panel *panel, enum claim claim);
void claim_drop(const struct panel *panel, enum claim claim);
bool claim_is_mine(enum claim claim);
/* Another process that has the claim, or 0. */
pid_t claimant(const struct panel *panel, enum claim claim);
/* The same, but 0 for one that this process runs under. */
pid_t rival_claimant(const struct panel *panel, enum claim claim);
/* Waits until no other process has it. Gives up on one that is stopped or does not answer. */
void claim_await(const struct panel *panel, enum claim claim);

#endif
