/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_TERMINAL_H
#define ST7920CTL_TERMINAL_H

#include <signal.h>

#include "panel.h"

/* Linux announces switches from and to a held terminal with these. Leave them unblocked. */
#define SIGNAL_LEAVING SIGRTMIN
#define SIGNAL_RETURNED (SIGRTMIN + 1)

/* The terminal's file in @dir, such as /dev/tty1. */
struct path terminal_path(const char *dir, int vt);
/* 0 if there is none. */
int active_terminal(void);

/* The depth now, which a switch of terminals can change. 0 if the panel is gone. */
int panel_depth(const struct panel *panel);
/* For the panel's terminals too. Returns false with errno set if it fails. */
bool panel_set_depth(struct panel *panel, int depth);

/*
 * Stops the console from drawing until console_release(), and returns whether it had
 * to. Lacking the right to do so, it warns. Neither function ends the program.
 */
bool console_hold(const struct panel *panel);
void console_release(void);
/* Leaves for @vt if a program has died and left another terminal in graphics mode. */
void console_rescue(const struct panel *panel, int vt);

#endif
