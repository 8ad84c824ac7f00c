// SPDX-License-Identifier: GPL-2.0-only
/* Prints and counts what the doctor finds. */
#include "doctor/doctor.h"

static int problems;

void begin_finding(enum verdict verdict)
{
	static const char *const labels[] = { "ok", "note", "PROBLEM" };

	printf("  %-9s", labels[verdict]);
	problems += verdict == PROBLEM;
}

int problem_count(void)
{
	return problems;
}
