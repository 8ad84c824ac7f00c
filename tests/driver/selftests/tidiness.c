// SPDX-License-Identifier: GPL-2.0-only
/* The clean start that every other test relies on. */

#include <signal.h>
#include <sys/timex.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

TEST(the_board_is_as_it_was_built)
{
	struct panel *panel = panel_start("main");
	struct timex clock = { .modes = ADJ_TICK, .tick = 9500 };

	panel_set_pace(panel, 300000, 300000);
	emu_set("main", "clock_percent", 150);
	emu_set("main", "fail_count", 1000000);
	emu_set("wired", "stuck_low", 0xff);
	emu_set("weak-supply", "supply_fails", 1);
	write_file("/sys/bus/platform/drivers/gpio-backlight/unbind", "light-wired");
	ASSERT_LE(0, adjtimex(&clock));
	close(panel->fb);

	start_clean();
	ASSERT_FALSE(exists(format("%s/driver", panel->device)));
	ASSERT_EQ(72000, emu_chip("main")->model.write_ns);
	ASSERT_EQ(0, emu_chip("main")->writes);
	clock.modes = 0;
	ASSERT_LE(0, adjtimex(&clock));
	ASSERT_EQ(10000, clock.tick);

	/* With no help from panel_cold() */
	panel_bind(panel);
	ASSERT_EQ(NULL, emu_objection("main"));
	ASSERT_EQ(0, panel_try_bind(panel_another("wired")));
	ASSERT_EQ(NULL, emu_objection("wired"));
	ASSERT_EQ(0, panel_try_bind(panel_another("weak-supply")));
}

TEST(files_mounts_modules_and_processes_are_as_at_boot)
{
	pid_t stray;

	run("setsid sleep 1000 & echo $! >/tmp/stray");
	sleep_ms(100);
	stray = atoi(read_file("/tmp/stray"));
	run("echo >" FONT_PATH " && mkdir /lib/firmware/updates");
	run("mount -t ramfs none /lib/firmware/updates && rmmod st7920-spi st7920-gpio");
	ASSERT_EQ(0, kill(stray, 0));

	start_clean();
	ASSERT_EQ(-1, kill(stray, 0));
	ASSERT_FALSE(exists("/tmp/stray") || exists("/lib/firmware/updates"));
	ASSERT_EQ(64, read_bytes(FONT_PATH, (char [64]) {}, 64));
	ASSERT_TRUE(exists("/sys/module/st7920_spi") && exists("/sys/module/st7920_gpio"));
}
