// SPDX-License-Identifier: GPL-2.0-only
/* An I2C expander that stops answering, or loses power with the panel. */

#include <sys/ioctl.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

#define FOR_EVER	1000000

/* The panel is small, as a frame takes long here. */
static struct panel *start_backpack(void)
{
	struct panel *panel = panel_start("narrow");

	panel_show_noise(panel);
	return panel;
}

/* With that quirk, a chip that has lost count in a torn byte needs its reset line. */
static void stop_answering(struct panel *panel, unsigned int after)
{
	emu_set(panel->name, "quirks", emu_chip(panel->name)->quirks & ~EMU_COUNTS_ALL_NIBBLES);
	emu_set(panel->name, "fail_after", after);
	emu_set(panel->name, "fail_count", FOR_EVER);
}

TEST(an_expander_that_stops_answering_is_an_error_and_is_retried)
{
	if (!bus_has_backpack())
		SKIP("I2C only");

	for (int loses_power = 0; loses_power < 2; loses_power++) {
		struct panel *panel = start_backpack();
		u32 screen = 0;

		log_start();
		stop_answering(panel, 100 + random_below(100));
		wanted_noise(&panel->wanted);
		panel_write(panel);
		ASSERT_TRUE(ioctl(panel->fb, FBIO_WAITFORVSYNC, &screen) == -1 && errno == EIO);
		ASSERT_EQ(-EIO, attr_try(panel, "line1", "kept"));
		wanted_put_ascii(&panel->wanted, 1, "kept");

		sleep_ms(1000);
		ASSERT_STREQ("error", attr_get(panel, "state"));
		ASSERT_EQ(1, log_count("bus error"));
		ASSERT_EQ(0, log_count("the panel is back"));

		if (loses_power)
			emu_set(panel->name, "brown_out", random_u32());
		emu_set(panel->name, "fail_count", 0);
		sleep_ms(6000);
		ASSERT_STREQ("on", attr_get(panel, "state"));
		ASSERT_TRUE(panel_is_right(panel));
	}
}

/* Some kernels hide one failure alone, but not one at the fall of E. */
TEST(a_short_outage_in_the_middle_of_a_line_is_noticed)
{
	struct panel *panel;

	if (!bus_has_backpack())
		SKIP("I2C only");

	panel = start_backpack();
	for (unsigned int after = 20; after < 24; after++) {
		unsigned long errors = panel_counter(panel, "errors");

		stop_answering(panel, after);
		/* One for each pin, if the expander's driver cannot set several at once */
		emu_set(panel->name, "fail_count", 11);
		wanted_noise(&panel->wanted);
		panel_write(panel);
		sleep_ms(1000);
		ASSERT_GT(panel_counter(panel, "errors"), errors);

		emu_set(panel->name, "fail_count", 0);
		attr_set(panel, "invert", "0");
		ASSERT_TRUE(panel_is_right(panel));
	}
}

TEST(a_brown_out_of_both_chips_is_healed_by_a_scrub_reinit_or_rebind)
{
	enum { SCRUB, REINIT, REBIND, CURES };

	if (!bus_has_backpack())
		SKIP("I2C only");

	for (int cure = 0; cure < CURES; cure++) {
		struct panel *panel = start_backpack();

		emu_set(panel->name, "brown_out", random_u32());
		ASSERT_FALSE(panel_is_right(panel));

		if (cure == SCRUB) {
			panel_scrub_once(panel);
		} else if (cure == REINIT) {
			attr_set(panel, "reinit", "1");
		} else {
			/* A PCF8574's fall of E, at the unbind, is one strobe too many. */
			emu_set(panel->name, "quirks",
				emu_chip(panel->name)->quirks & ~EMU_COUNTS_ALL_NIBBLES);
			panel_unbind(panel);
			panel_bind(panel);
			console_detach();
			wanted_noise(&panel->wanted);
			panel_write(panel);
			panel_sync(panel);
		}
		if (!panel_is_right(panel))
			fail("cure %d did not heal it", cure);
	}
}
