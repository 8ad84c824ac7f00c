/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_TUNE_BORROW_H
#define ST7920CTL_TUNE_BORROW_H

#include "../../lib/panel.h"

/* Notes the panel's picture and settings, and makes the framebuffer all that shows. */
void borrow_panel(const struct panel *panel);
/* What the attribute held before. */
const char *borrowed_value(const char *attribute);
/* Has give_back_panel() leave this value in place of the old one. */
void keep_value(const char *attribute, const char *value);
/* Never ends the program, and does nothing the second time, so that it suits atexit(). */
void give_back_panel(void);

#endif
