/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_AUTOSTART_COPIES_H
#define ST7920CTL_AUTOSTART_COPIES_H

#include "base/path.h"

/* Holds the choices and their copies. */
#define CHOICES "/etc/st7920fb"

/* Whether copy_store() could have given that name, for that panel */
bool copy_name_is_sound(int number, const char *name);
/* Returns the new file's name in CHOICES; NULL, after a message, if it fails. */
const char *copy_store(int number, const struct blob *content);
/* Deletes the panel's copies, but for @kept, which may be NULL. */
void copies_sweep(int number, const char *kept);

#endif
