/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_CHECKS_FONT_FILE_H
#define ST7920CTL_CHECKS_FONT_FILE_H

void check_font_file(const char *attributes);

#endif
