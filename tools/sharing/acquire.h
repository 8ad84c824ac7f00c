/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_TURN_H
#define ST7920CTL_SHARING_TURN_H

#include "panel/panel.h"

/* Finishes what killed commands have left, or says who can. */
void turn_mend(struct panel *panel);
/* Has the status screen give way and an animation end. They keep off until this process ends. */
void turn_ask(const struct panel *panel);
/* Both of those: what a command does before it draws. */
void turn_take(struct panel *panel);
/* For the console command: mends, and has status let go of the terminal. */
void turn_take_terminals(struct panel *panel);

/* For an animation, after turn_take(): from now on it is the one to give way. */
void turn_share(const struct panel *panel);
/* @shown is its last frame. @was_stopped says that others may have drawn without waiting. */
bool turn_is_over(const struct panel *panel, const struct picture *shown, bool was_stopped);

enum obstacle {
	OTHER_DRAWERS = 1,	/* run, tune or a Python script */
	THE_CONSOLE = 2,
	SWITCHED_OFF = 4,	/* asleep or blanked */
	TEXT_MODE = 8,		/* which hides the framebuffer */
	DARKNESS = SWITCHED_OFF | TEXT_MODE,
	ANY_OBSTACLE = OTHER_DRAWERS | THE_CONSOLE | DARKNESS,
};

/* Says on standard error why a picture will not show or last. Returns whether it had to. */
bool turn_explain(const struct panel *panel, enum obstacle obstacles);

#endif
