/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_TERMINAL_H
#define ST7920CTL_SHARING_TERMINAL_H

#include <signal.h>

#include "panel/panel.h"

/*
 * Linux announces switches from and to a held terminal with these. Leave them unblocked.
 * Desktops ask for others, so they also tell that a terminal was held by us.
 */
#define SIGNAL_LEAVING (SIGRTMIN + 7)
#define SIGNAL_RETURNED (SIGRTMIN + 9)

/* The terminal's file in @dir, such as /dev/tty1. */
struct path terminal_path(const char *dir, int vt);
/* 0 if there is none. */
int active_terminal(void);

/* The framebuffer console's folder in /sys. Empty if it has never started. */
struct path fbcon_directory(void);
/*
 * The terminal's framebuffer. Negative if it is on none. @panel is NULL where there is none: this
 * then opens and closes another framebuffer, which drops the process's locks on that.
 */
int screen_of(const struct panel *panel, int vt);
/* Starts a console that was stopped. Ends the program with a message if it fails. */
void move_terminal(const struct panel *panel, int vt, int framebuffer);
/* Whether the console command has put it on a panel, and not yet taken it off */
bool terminal_was_asked_for(int vt);
/* Whether it exists, and is no panel */
bool is_other_screen(int framebuffer);
/* Negative if there is none. */
int first_other_screen(void);

bool terminal_is_on(const struct panel *panel, int vt);
/* Whether the active terminal is on the panel, or on another screen */
bool console_is_on(const struct panel *panel);
bool console_is_elsewhere(const struct panel *panel);
/* On the panel, and not kept from drawing */
bool console_draws(const struct panel *panel);

/* None of the rest ends the program. Commands use them through transaction.h. */
bool console_keyboard(int vt, int *mode);
/* Stops the terminal from drawing until console_release(). False if this user may not. */
bool console_hold(const struct panel *panel, int vt);
/* 0 if there is none. */
int held_terminal(void);
/* While it is not the active one, notes the depth that a return to it must leave. */
void console_follow_depth(void);
void console_release(struct panel *panel);
/* Leaves it held, for another process to thaw. */
void console_forget(void);
/* Lets a terminal draw again if one of our commands holds it, for when it has left the panel. */
void console_let_draw(int vt);

/* The rest are for what a dead process has left, and their @panel may be NULL. */
/* A terminal that this user cannot open counts as frozen. */
bool console_is_frozen(const struct panel *panel, int vt);
bool console_thaw(struct panel *panel, int vt, int keyboard);
/* Leaves for @vt if a program has died and left another terminal in graphics mode. */
void console_rescue(const struct panel *panel, int vt);

#endif
