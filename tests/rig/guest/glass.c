// SPDX-License-Identifier: GPL-2.0-only
/*
 * For shell scripts in a guest.
 *
 * glass [NAME]            prints a panel's glass as a PBM, 1 for a dot that is on;
 *                         fails if the driver has broken any of the controller's rules
 * glass fail-transfers N  makes the next N transfers fail
 */

#include <stdlib.h>

#include "rig/support/check.h"
#include "rig/support/glass.h"
#include "emulator.h"

static void check_rules(const struct emu_chip *chip)
{
	if (chip->first_violation[0])
		fail("violation: %s", chip->first_violation);
}

int main(int argc, char **argv)
{
	const char *name = argv[1] ?: "main";
	static struct glass glass;

	if (argc == 3 && !strcmp(argv[1], "fail-transfers")) {
		emu_set("main", "fail_count", atoi(argv[2]));
		return 0;
	}
	if (argc > 2)
		fail("usage: glass [NAME | fail-transfers N]");

	emu_glass(name, &glass, false);
	glass_write_pbm(&glass, stdout);
	check_rules(&emu_state(name)->panel.chip);
	check_rules(&emu_state(name)->second.chip);
	return 0;
}
