/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_IDLE_SCREEN_H
#define ST7920CTL_SHARING_IDLE_SCREEN_H

#include "sharing/lock.h"

/* With @clear it empties the panel, unless someone holds that. */
void idle_screen_begin(struct panel *panel, bool clear);
/* Gives way, or comes back. Returns whether the panel is free for idle_screen_show(). */
bool idle_screen_poll(void);
bool idle_screen_is_showing(void);
/* Takes the picture over. Draws nothing if someone else has drawn. */
void idle_screen_show(struct picture picture);
/* Takes its own picture away, and no other. Suits atexit(). */
void idle_screen_end(void);

#endif
