/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_AUTOSTART_APPLY_H
#define ST7920CTL_AUTOSTART_APPLY_H

#include "commands/autostart/choice.h"

struct path stable_node(int number);
/* The N of /dev/st7920-N, or negative for any other name. */
int stable_number(const char *node);
glob_t stable_nodes(void);

/* What the panel's unit runs. Returns the exit status, unless the command goes on. */
int apply_choice(int number);
/* Takes off the glass what any choice has put there. */
void wipe_panel(int number);
/* Starts the console again, on this panel, if a choice had to stop it. */
void give_console_to(int number);

#endif
