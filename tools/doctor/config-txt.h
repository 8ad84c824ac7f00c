/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_CONFIG_TXT_H
#define ST7920CTL_CONFIG_TXT_H

#include <stdbool.h>

#include "base/path.h"

/* Where a Raspberry Pi's config.txt is, if there is one. */
const char *config_directory(void);
bool config_is_utf16(void);
/* Whether it is only the note that Raspberry Pi OS leaves outside the boot partition. */
bool config_is_stub(void);
/* The file that the firmware loads for a dtoverlay line. */
struct path config_overlay_file(const char *name);
/* Its text, to be freed. Empty if there is none. */
char *config_read(void);
/* Takes the next line off @text, without comment or surrounding spaces. NULL at the end. */
char *config_next_line(char **text);

#endif
