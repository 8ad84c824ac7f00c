/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_LOAN_H
#define ST7920CTL_SHARING_LOAN_H

#include "sharing/lock.h"

/*
 * For run and tune: makes this process, and those that it forks, the panel's only holder until
 * they end. Ends the program, and names the holder, if there is one.
 */
void loan_reserve(struct panel *panel, enum claim borrower);

/* From here each change is on record before it is made. A process has one loan at a time. */
void loan_begin(struct panel *panel, enum claim borrower);
/* Undoes them. Never ends the program, and does nothing the second time, as suits atexit(). */
void loan_end(void);
/* The same for Ctrl-Z, but the picture stays for the next loan_begin(). */
void loan_pause(void);

/* Keeps the console from drawing. Returns whether it had to, and could. */
bool loan_hold_console(void);
void loan_free_console(void);

/* These end the program with a message if they fail. */
void loan_set_depth(int depth);
void loan_set(const char *attribute, const char *value);
/* What the attribute held before the loan changed it, or holds now. */
const char *loan_old_value(const char *attribute);
/* Has loan_end() leave this value in place of the old one. */
void loan_keep(const char *attribute, const char *value);
/* For status: the picture that is to go with the loan, or NULL. */
void loan_own_picture(const struct picture *picture);

#endif
