// SPDX-License-Identifier: GPL-2.0-only
/* Scrubs that read RAM, and the wiring test as the attribute offers it. */

#include "rig/guest/panel.h"
#include "rig/tap.h"

#define NEED_BUSY_POLL "needs a bus that can be read"
#define NEED_EIGHT_LINES "needs 8 data lines, which stay in step through a loss of power"

static unsigned int data_writes(const char *name)
{
	const struct emu_log *log = emu_log(name);
	unsigned int count = 0;

	for (unsigned int i = 0; i < log->count; i++)
		count += !!(log->writes[i].write & EMU_RS);
	return count;
}

/* As noise might. The chip is left in the extended set, with graphics on. */
static void spoil_word(const char *name, bool text, u8 line, u8 word)
{
	u8 function = emu_data_lines(name) == 4 ? 0x22 : 0x32;
	u16 value = emu_chip(name)->ram[text ? EMU_DDRAM : EMU_GDRAM][line][word] ^ 0x0101;

	if (text) {
		emu_set(name, "inject", function);
		emu_set(name, "inject", 0x80 | line << 4 | word);
	} else {
		emu_set(name, "inject", function | 0x04);
		emu_set(name, "inject", 0x80 | line);
		emu_set(name, "inject", 0x80 | word);
	}
	emu_set(name, "inject", EMU_RS | value >> 8);
	emu_set(name, "inject", EMU_RS | (value & 0xff));
	emu_set(name, "inject", function | 0x04);
	emu_set(name, "forgive", 1);
}

TEST(a_scrub_rewrites_and_counts_only_what_is_wrong)
{
	struct panel *panel;
	unsigned int healthy;

	if (!bus_is("gpio"))
		SKIP(NEED_BUSY_POLL);

	panel = panel_start_busy("polled");
	emu_set("polled", "clear_log", 1);
	panel_scrub_once(panel);
	panel_expect(panel);
	/* One word, in case half of one is pending */
	healthy = data_writes("polled");
	ASSERT_EQ(2, healthy);
	ASSERT_EQ(0, panel_counter(panel, "repairs"));

	spoil_word("polled", false, 7, 3);
	spoil_word("polled", false, 31, 15);
	spoil_word("polled", true, 0, 9);
	ASSERT_FALSE(panel_is_right(panel));

	emu_set("polled", "clear_log", 1);
	panel_scrub_once(panel);
	panel_expect(panel);
	ASSERT_EQ(healthy + 3 * 2, data_writes("polled"));
	ASSERT_EQ(3, panel_counter(panel, "repairs"));
	ASSERT_EQ(0, panel_counter(panel, "power_losses"));
}

TEST(a_scrub_starts_a_controller_that_has_lost_power)
{
	if (!bus_is("gpio"))
		SKIP(NEED_BUSY_POLL);

	for (enum wanted_mode mode = MODE_MIXED; mode <= MODE_TEXT; mode++) {
		struct panel *panel = panel_start_busy("wired-polled");
		u32 resets = emu_state(panel->name)->panel.resets;

		panel->wanted.mode = mode;
		panel_apply(panel, CHANGE_MODE);
		emu_set(panel->name, "power_cycle", random_u32());
		panel_scrub_once(panel);
		ASSERT_TRUE(panel_is_right(panel));
		ASSERT_EQ(resets + 1, emu_state(panel->name)->panel.resets);
		/* A 4-bit chip wakes as an 8-bit one, which may show as a bus error first. */
		ASSERT_EQ(1, panel_counter(panel, "power_losses") +
			     panel_counter(panel, "recoveries"));
	}
}

TEST(ram_that_never_reads_back_is_rewritten_instead)
{
	struct panel *panel;

	if (emu_data_lines("main") != 8)
		SKIP(NEED_EIGHT_LINES);

	panel = panel_start_busy("polled");
	for (int scrub = 0; scrub < 5; scrub++) {
		emu_set("polled", "power_cycle", random_u32());
		panel_scrub_once(panel);
		ASSERT_TRUE(panel_is_right(panel));
	}
	ASSERT_EQ(3, panel_counter(panel, "power_losses"));
}

TEST(losses_of_power_with_good_scrubs_between_never_stop_the_reading)
{
	struct panel *panel;

	if (emu_data_lines("main") != 8)
		SKIP(NEED_EIGHT_LINES);

	panel = panel_start_busy("polled");
	for (int loss = 1; loss <= 4; loss++) {
		emu_set("polled", "power_cycle", random_u32());
		panel_scrub_once(panel);
		ASSERT_TRUE(panel_is_right(panel));
		panel_scrub_once(panel);
		ASSERT_EQ(loss, panel_counter(panel, "power_losses"));
	}
}

TEST(a_wiring_test_leaves_the_picture_as_it_was)
{
	struct panel *panel;

	if (!bus_is("gpio"))
		SKIP(NEED_BUSY_POLL);

	panel = panel_start_busy("polled");
	ASSERT_STREQ("untested", attr_get(panel, "wiring_test"));
	ASSERT_EQ(-EINVAL, attr_try(panel, "wiring_test", "0"));

	for (enum change change = 0; change < CHANGES; change++) {
		panel_change(panel, change);
		attr_set(panel, "wiring_test", "1\n");
		ASSERT_STREQ("ok", attr_get(panel, "wiring_test"));
		panel_expect(panel);
	}
	ASSERT_EQ(0, panel_counter(panel, "errors"));
}

TEST(a_wiring_test_leaves_a_dark_panel_in_standby)
{
	const enum change changes[] = { CHANGE_SLEEP, CHANGE_BLANK };
	struct panel *panel;

	if (!bus_is("gpio"))
		SKIP(NEED_BUSY_POLL);

	panel = panel_start_busy("polled-dual");
	for (unsigned int i = 0; i < ARRAY_SIZE(changes); i++) {
		u32 reads = emu_chip(panel->name)->ram_reads;

		panel->wanted.sleep = changes[i] == CHANGE_SLEEP;
		panel->wanted.blank = changes[i] == CHANGE_BLANK;
		panel_apply(panel, changes[i]);
		ASSERT_TRUE(emu_chip(panel->name)->modes.standby);

		attr_set(panel, "wiring_test", "1");
		ASSERT_STREQ("ok", attr_get(panel, "wiring_test"));
		ASSERT_LT(reads, emu_chip(panel->name)->ram_reads);
		ASSERT_TRUE(emu_chip(panel->name)->modes.standby);
		ASSERT_TRUE(emu_state(panel->name)->second.chip.modes.standby);
		panel_expect(panel);

		panel->wanted.sleep = false;
		panel->wanted.blank = false;
		panel_apply(panel, changes[i]);
		panel_expect(panel);
	}
}

TEST(the_picture_returns_once_a_bad_line_is_mended)
{
	struct panel *panel;

	if (!bus_is("gpio"))
		SKIP(NEED_BUSY_POLL);

	panel = panel_start_busy("wired-polled");
	emu_set(panel->name, "stuck_low", BIT(6));
	/* The second time, the controller cannot even be started. */
	for (int i = 0; i < 2; i++) {
		attr_set(panel, "wiring_test", "1");
		ASSERT_NE(NULL, strstr(attr_get(panel, "wiring_test"), "DB6"));
		ASSERT_STREQ("error", attr_get(panel, "state"));
	}

	emu_set(panel->name, "stuck_low", 0);
	attr_set(panel, "wiring_test", "1");
	ASSERT_STREQ("ok", attr_get(panel, "wiring_test"));
	ASSERT_TRUE(panel_is_right(panel));
}
