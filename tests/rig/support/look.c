// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: look <STATE >PBM
 * Draws the glass of an emulator's state, and gives on standard error the supply, the
 * backlight and the rules that were broken.
 */

#include "rig/emu/report.h"
#include "check.h"
#include "glass.h"

int main(void)
{
	static struct emu_state state;
	static struct glass glass;
	unsigned int violations = 0;
	const char *objection;

	if (fread(&state, sizeof(state), 1, stdin) != 1 || getchar() != EOF)
		fail("the emulator's state has another size than this program expects");

	objection = glass_objection(&state.panel.chip);
	for (unsigned int kind = 0; kind < EMU_VIOLATIONS; kind++)
		violations += state.panel.chip.violations[kind];

	glass_render(&glass, &state.panel.chip, false);
	glass_write_pbm(&glass, stdout);
	fprintf(stderr, "supply %d, backlight %d, %u violations: %s\n",
		emu_level(&state.panel, EMU_VDD), emu_level(&state.panel, EMU_BACKLIGHT),
		violations, objection ?: "none");
	return 0;
}
