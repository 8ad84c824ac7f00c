// SPDX-License-Identifier: GPL-2.0-only
/* The supply, the backlight, system sleep, and why the glass is dark. */

#include <fcntl.h>
#include <linux/tiocl.h>
#include <sys/ioctl.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

static bool is_high(enum emu_pin pin)
{
	return emu_level(&emu_state("wired")->panel, pin);
}

TEST(suspend_cuts_the_supply_and_resume_restores_everything)
{
	struct panel *panel = panel_start("wired");
	u32 power_ons = emu_state("wired")->panel.power_ons;

	for (enum change change = 0; change < CHANGE_SLEEP; change++)
		panel_change(panel, change);
	suspend_and_resume();
	sleep_ms(3000);
	ASSERT_EQ(power_ons + 1, emu_state("wired")->panel.power_ons);
	ASSERT_TRUE(is_high(EMU_BACKLIGHT));
	panel_expect(panel);

	/* A panel that sleeps stays dark through it. */
	panel->wanted.sleep = true;
	panel_apply(panel, CHANGE_SLEEP);
	suspend_and_resume();
	sleep_ms(3000);
	ASSERT_FALSE(is_high(EMU_BACKLIGHT));
	panel_change(panel, CHANGE_PICTURE);
	panel->wanted.sleep = false;
	panel_apply(panel, CHANGE_SLEEP);
	panel_expect(panel);
}

TEST(no_line_is_high_while_the_supply_is_off)
{
	struct panel *panel = panel_start("wired");

	panel_show_noise(panel);
	suspend_and_resume();
	attr_set(panel, "invert", "0");
	panel_unbind(panel);
	ASSERT_FALSE(is_high(EMU_VDD));
	ASSERT_EQ(0, emu_state("wired")->panel.fed_pins);
}

TEST(a_supply_that_fails_on_resume_is_an_error_and_is_tried_again)
{
	struct panel *panel = panel_start("weak-supply");

	panel_show_noise(panel);
	log_start();
	emu_set("weak-supply", "supply_fails", 1);
	suspend_and_resume();
	ASSERT_EQ(-EIO, attr_try(panel, "invert", "1"));
	ASSERT_STREQ("error", attr_get(panel, "state"));
	ASSERT_EQ(1, log_count("cannot enable vdd-supply"));

	emu_set("weak-supply", "supply_fails", 0);
	sleep_ms(6000);
	ASSERT_STREQ("on", attr_get(panel, "state"));
	panel->wanted.invert = true;
	panel_expect(panel);
}

TEST(state_says_why_the_glass_is_dark)
{
	struct panel *panel = panel_start("main");

	ASSERT_STREQ("on", attr_get(panel, "state"));
	ASSERT_EQ(0, ioctl(panel->fb, FBIOBLANK, FB_BLANK_NORMAL));
	ASSERT_STREQ("blanked", attr_get(panel, "state"));
	attr_set(panel, "sleep", "1");
	ASSERT_STREQ("asleep", attr_get(panel, "state"));
	ASSERT_EQ(0, ioctl(panel->fb, FBIOBLANK, FB_BLANK_UNBLANK));
	attr_set(panel, "sleep", "0");
	ASSERT_STREQ("on", attr_get(panel, "state"));
	ASSERT_NE(0, attr_try(panel, "state", "on"));
}

TEST(a_console_that_leaves_while_blanked_leaves_the_panel_lit)
{
	struct panel *panel = panel_cold("wired");
	int tty = open("/dev/tty1", O_RDWR);

	panel_bind(panel);
	ASSERT_EQ(0, ioctl(tty, TIOCLINUX, &(char) { TIOCL_BLANKSCREEN }));
	panel_sync(panel);
	ASSERT_STREQ("blanked", attr_get(panel, "state"));

	console_detach();
	panel_show_noise(panel);
	ASSERT_TRUE(is_high(EMU_BACKLIGHT));
}

TEST(a_backlight_that_another_framebuffer_blanks_comes_back)
{
	struct panel *unlit = panel_start("main"), *panel = panel_another("wired");

	panel_bind(panel);
	ASSERT_EQ(0, ioctl(unlit->fb, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_EQ(0, ioctl(unlit->fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	panel_show_noise(panel);
	ASSERT_TRUE(is_high(EMU_BACKLIGHT));

	/* One that its user has turned off stays off. */
	write_file("/sys/class/backlight/light-wired/bl_power", "4");
	panel_show_noise(panel);
	ASSERT_FALSE(is_high(EMU_BACKLIGHT));
}

TEST(an_old_controller_gets_its_time_for_home)
{
	struct panel *panel = panel_start("legacy");

	attr_set(panel, "scrub_interval_ms", "100");
	sleep_ms(300);
	attr_set(panel, "scrub_interval_ms", "0");
	ASSERT_EQ(0, emu_chip("legacy")->hurried_homes);
	panel_expect(panel);
}
