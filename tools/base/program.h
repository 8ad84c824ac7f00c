/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_PROGRAM_H
#define ST7920CTL_PROGRAM_H

/* Returns 0 unless execvp() is sure to fail; then it says why, and returns the error number. */
int program_check(const char *name);

#endif
