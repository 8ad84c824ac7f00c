// SPDX-License-Identifier: GPL-2.0-only
/* What else wants the panels' pins, by the check that set-up makes. */
#include <string.h>

#include "base/helper-script.h"
#include "doctor/checks.h"
#include "doctor/finding.h"

/* A panel that works may only have been first, or its rival be gone at the next boot. */
void check_pins(enum verdict verdict)
{
	static const char *const check[] = { "boot-config", "check", NULL };
	char text[8192], *rest = text, *line;

	read_helper(check, text, sizeof(text));
	if (!*text)
		return;

	puts("Pins");
	while ((line = strsep(&rest, "\n")) && *line) {
		if (*line == ' ')
			advice("%s", line + strspn(line, " "));
		else
			finding(verdict, "%s", line);
	}
	putchar('\n');
}
