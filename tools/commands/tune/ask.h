/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_TUNE_ASK_H
#define ST7920CTL_TUNE_ASK_H

#include <stdbool.h>

/* Says how many questions are still to come, at most. */
void ask_at_most(int count);

/*
 * Returns the answer, one of @choices: 'y', 'n', 'r' for "repeat", or a digit.
 * Ends the program on "quit", a signal or the end of input.
 */
char ask(const char *question, const char *choices);
/* Before the first question: what to call, and how often, while an answer is awaited. */
void ask_meanwhile(void (*function)(void), int interval_ms);

#endif
