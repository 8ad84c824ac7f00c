/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_STANDBY_H
#define ST7920CTL_SHARING_STANDBY_H

#include "sharing/lock.h"

/* With @clear it empties the panel, unless someone holds that. */
void standby_begin(struct panel *panel, bool clear);
/* Gives way, or comes back. Returns whether the panel is free for standby_show(). */
bool standby_poll(void);
bool standby_is_showing(void);
/* Takes the picture over. Draws nothing if someone else has drawn. */
void standby_show(struct picture picture);
/* Takes its own picture away, and no other. Suits atexit(). */
void standby_end(void);

#endif
