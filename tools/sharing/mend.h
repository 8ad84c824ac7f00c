/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_MEND_H
#define ST7920CTL_SHARING_MEND_H

#include "sharing/claim.h"
#include "sharing/record.h"

/* What a loan has done to the terminals. Undoing it takes rights, so it is kept apart. */
struct terminal_changes {
	uint32_t borrower;
	int32_t held;		/* the terminal that was kept from drawing, or 0 */
	int32_t keyboard;	/* its mode before */
	int32_t active;		/* the terminal to go back to if a program strands another, or 0 */
	uint32_t handed_on;	/* its borrower ended in good order, during another's loan */
};

/* What killed commands have left */
struct remains {
	const char *command;	/* one of them; NULL if there is nothing */
	bool on_panel, on_console;
};

struct shelf panel_shelf(const struct panel *panel);
struct shelf terminal_shelf(const struct panel *panel, bool roots);
const char *borrower_name(enum claim borrower);

/* Changes nothing. */
struct remains remains_find(struct panel *panel);
/* Finishes the dead loans that this user can, and says so. Returns what is still left. */
struct remains remains_mend(struct panel *panel);

#endif
