/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_HELPER_SCRIPT_H
#define ST7920CTL_HELPER_SCRIPT_H

#include <stdbool.h>
#include <stddef.h>

#include "base/path.h"

/* Under the program's own prefix, or one of the usual two. Empty if it is in none. */
struct path find_helper(const char *name);
/*
 * Runs argv[0], one of the scripts that are installed with the driver, and returns whether
 * it succeeded. Its complaints go to standard error, unless @quiet.
 */
bool run_helper(const char *const *argv, bool quiet);
/* The same, quietly, with as much of its output in @text as fits. */
void read_helper(const char *const *argv, char *text, size_t size);

#endif
