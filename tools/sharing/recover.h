/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_RECOVER_H
#define ST7920CTL_SHARING_RECOVER_H

#include "sharing/lock.h"

/* What killed commands have left */
struct unrecovered {
	const char *command;	/* one of them; NULL if there is nothing */
	bool on_panel, on_console;
};

/* Changes nothing. With no @panel, it finds only what recover_strays() would undo. */
struct unrecovered recovery_needed(struct panel *panel);
/* Undoes as much as this user may, and says so. Returns what is still left. */
struct unrecovered recover(struct panel *panel);
/* The same, and says who can undo the rest. */
void recover_or_warn(struct panel *panel);
/* Only frees the terminals that have left the panel that they were held for. It may be NULL. */
void recover_strays(struct panel *panel);

#endif
