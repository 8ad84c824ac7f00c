/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_TUNE_ASK_H
#define ST7920CTL_TUNE_ASK_H

#include <stdbool.h>

/*
 * Returns the answer, one of @choices: 'y', 'n', 'r' for "repeat", or a digit.
 * Ends the program on "quit", a signal or the end of input.
 */
char ask(const char *question, const char *choices);

#endif
