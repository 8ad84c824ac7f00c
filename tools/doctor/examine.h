/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_CHECKS_EXAMINE_H
#define ST7920CTL_CHECKS_EXAMINE_H

/* Prints its findings under a heading for each panel. */
void examine_panels(void);

#endif
