/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_TRANSACTION_H
#define ST7920CTL_SHARING_TRANSACTION_H

#include "sharing/lock.h"

#define CHECK_MS 500

/*
 * For run and tune: makes this process, and those that it forks, the panel's only holder until
 * they end. Ends the program, and names the holder, if there is one.
 */
void transaction_reserve(struct panel *panel, enum lock owner);

/* From here each change is logged before it is made. A process has one transaction at a time. */
void transaction_begin(struct panel *panel, enum lock owner);
/* Undoes them. Never ends the program, and does nothing the second time, as suits atexit(). */
void transaction_end(void);
/* The same for Ctrl-Z, but the picture stays for the next transaction_begin(). */
void transaction_pause(void);

/* Keeps the console from drawing. Returns whether it had to, and could. */
bool transaction_hold_console(void);
void transaction_free_console(void);
/*
 * Linux tells nobody when a terminal moves or a panel goes, so a holder calls this every
 * CHECK_MS at least. Frees a held terminal that has left the panel, and returns whether it did.
 */
bool transaction_check_console(void);

/* These end the program with a message if they fail. */
void transaction_set_depth(int depth);
void transaction_set(const char *attribute, const char *value);
/* What the attribute held before the transaction changed it, or holds now. */
const char *transaction_old_value(const char *attribute);
/* Has transaction_end() leave this value in place of the old one. */
void transaction_keep(const char *attribute, const char *value);
/* For status: the picture to erase at the end, or NULL. */
void transaction_own_picture(const struct picture *picture);

#endif
