/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_REPLACE_H
#define ST7920CTL_REPLACE_H

#include <stdbool.h>
#include <stddef.h>

/*
 * The only ways in which the tool writes a file, but for sharing/record.h. All return false,
 * after a message, if they fail. The old content is then whole, as it is after a kill.
 */

/* Refuses what the shell's ">" refuses, and keeps the owner and mode. "-" is stdout. */
bool replace_file(const char *path, const void *data, size_t size);
/* For the tool's own records: makes their folders, and ignores the caller's umask. */
bool replace_state_file(const char *path, const void *data, size_t size);
/* The same, for its owner's eyes alone */
bool replace_private_file(const char *path, const void *data, size_t size);

#endif
