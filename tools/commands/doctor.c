// SPDX-License-Identifier: GPL-2.0-only
/* The doctor command: what software can see of a dark panel, and what it cannot. */
#include "commands/commands.h"
#include "doctor/doctor.h"

int command_doctor(const struct request *request)
{
	int problems = examine_panels();

	(void)request;

	if (problems)
		printf("Found %d problem%s. ", problems, problems == 1 ? "" : "s");
	else
		printf("Found no problem. ");
	puts("Software cannot see these, so check them by eye:\n"
	     "  PSB       Low for serial, high for parallel. A solder bridge on the module\n"
	     "            may already tie it one way.\n"
	     "  Contrast  Turn the trimmer, or the one on V0, from end to end. Either end\n"
	     "            can hide the picture.\n"
	     "  Supply    Measure VDD at the module. Most need 5 V, and a lit backlight does\n"
	     "            not prove it, as it has pins of its own.\n"
	     "  Wiring    RST high or on its GPIO, and ground shared with the host. Serial:\n"
	     "            RS is CS, R/W is MOSI, E is SCLK. Parallel: R/W low, or on\n"
	     "            its GPIO.");
	return problems != 0;
}
