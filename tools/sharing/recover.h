/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_MEND_H
#define ST7920CTL_SHARING_MEND_H

#include "sharing/lock.h"

/* What killed commands have left */
struct remains {
	const char *command;	/* one of them; NULL if there is nothing */
	bool on_panel, on_console;
};

/* Changes nothing. */
struct remains remains_find(struct panel *panel);
/* Finishes the dead loans that this user can, and says so. Returns what is still left. */
struct remains remains_mend(struct panel *panel);

#endif
