/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_AUTOSTART_ACCOUNT_H
#define ST7920CTL_AUTOSTART_ACCOUNT_H

#include "commands/autostart/choice.h"

/* All three end the program with a message if they fail. */

/* Sets the choice's user and folder to those of whoever typed the command. */
void account_note_caller(struct choice *choice);
void account_check_program(const struct choice *choice);
/*
 * Gives this process the user's folder, variables and groups, and @panel_group too. Adds to
 * @argv the words which make the program that follows them the user's.
 */
void account_prepare(const struct choice *choice, gid_t panel_group, struct words *argv);

#endif
