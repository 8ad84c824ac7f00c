/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_SHARING_DEPTH_H
#define ST7920CTL_SHARING_DEPTH_H

#include "panel/panel.h"

/* Whether run or tune has the panel, and will put a depth back */
bool depth_is_held(const struct panel *panel);
/* The depth now, or the one that the panel will have when its holder ends */
int depth_when_free(const struct panel *panel);
/* Sets that depth. Returns false with errno set if it fails. */
bool depth_set_when_free(struct panel *panel, int depth);
/* Sets a depth that had to wait, if it need wait no longer. Never ends the program. */
void depth_apply_pending(struct panel *panel);

#endif
