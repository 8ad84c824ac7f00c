// SPDX-License-Identifier: GPL-2.0-only
/* Runs last in a guest: leaves a lit panel, which reports on its glass at power-off. */

#include "rig/guest/panel.h"

int main(void)
{
	start_clean();
	panel_show_noise(panel_start("main"));
	emu_set("main", "report_power_off", 1);
	return 0;
}
