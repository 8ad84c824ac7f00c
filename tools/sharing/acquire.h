/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_ACQUIRE_H
#define ST7920CTL_SHARING_ACQUIRE_H

#include "panel/panel.h"

/* panel_open(), for a command that draws. Even with no panel, it first frees a frozen console. */
void open_to_draw(struct panel *panel, const char *device);
/* Has the status screen give way and an animation end. They keep off until this process ends. */
void request_panel(const struct panel *panel);
/* That, and then recover_or_warn(): what a command does before it draws. */
void acquire_panel(struct panel *panel);
/* For the console command: recovers, and has status let go of the terminal. */
void acquire_terminals(struct panel *panel);

/* For an animation, after acquire_panel(): from now on it is the one to give way. */
void animation_begin(const struct panel *panel);
/* @shown is its last frame. @was_stopped says that others may have drawn without waiting. */
bool animation_must_end(const struct panel *panel, const struct picture *shown, bool was_stopped);

enum obstacle {
	OTHER_DRAWERS = 1,	/* run, tune or a Python script */
	THE_CONSOLE = 2,
	SWITCHED_OFF = 4,	/* asleep or blanked */
	TEXT_MODE = 8,		/* which hides the framebuffer */
	TEXT_ON_TOP = 16,
	DARKNESS = SWITCHED_OFF | TEXT_MODE,
	ANY_OBSTACLE = OTHER_DRAWERS | THE_CONSOLE | DARKNESS | TEXT_ON_TOP,
};

/* Says on standard error why a picture will not show or last. Returns whether it had to. */
bool explain_obstacles(const struct panel *panel, enum obstacle obstacles);

#endif
