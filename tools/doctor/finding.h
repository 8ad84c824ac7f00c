/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ST7920CTL_CHECKS_FINDING_H
#define ST7920CTL_CHECKS_FINDING_H

#include <stdio.h>

enum verdict { FINE, NOTE, PROBLEM };

void begin_finding(enum verdict verdict);
int problem_count(void);

#define ADVICE_INDENT "           "

/* What is so, and under it what to do about it. */
#define finding(verdict, ...) (begin_finding(verdict), printf(__VA_ARGS__), putchar('\n'))
#define advice(...) (fputs(ADVICE_INDENT, stdout), printf(__VA_ARGS__), putchar('\n'))

#endif
