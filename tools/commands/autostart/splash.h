/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_AUTOSTART_SPLASH_H
#define ST7920CTL_AUTOSTART_SPLASH_H

#include <stdbool.h>

/* Whether splash_outlast() would wait. @number is the N of /dev/st7920-N. */
bool splash_is_pending(int number);
/* Waits until the boot splash can no longer draw on the panel, and undoes what it did there. */
void splash_outlast(int number, const char *node);

#endif
