// SPDX-License-Identifier: GPL-2.0-only
/* What st7920-gpio does with its lines, on each way of wiring them. */

#include "rig/guest/panel.h"
#include "rig/tap.h"

TEST(serial_needs_no_cs_and_no_fast_pins)
{
	struct panel *panel;

	if (!bus_is("serial"))
		SKIP("serial GPIOs only");

	panel = panel_start("cs-tied");
	panel_show_noise(panel);
	panel_change(panel, CHANGE_ROW);
	panel_change(panel_start("serial-expander"), CHANGE_ROW);
}

TEST(serial_finds_its_step_again_with_cs_tied_high)
{
	struct panel *panel;

	if (!bus_is("serial"))
		SKIP("serial GPIOs only");

	panel = panel_start("cs-tied");
	/* Among the last clocks of an update, so that part of a byte is left pending */
	for (unsigned int clock = 1; clock <= 16; clock += 3) {
		emu_set("cs-tied", "lose_in", 2 * 24 + 24 + clock);
		panel->wanted.picture[0][0] ^= true;
		panel_write(panel);
		panel_sync(panel);
		ASSERT_EQ(0, emu_state("cs-tied")->panel.faults.lose_in);

		attr_set(panel, "reinit", "1");
		emu_set("cs-tied", "forgive", 1);
		panel_expect(panel);
	}
}

/* A start's first batch takes fewer, from the rise of CS to its fall. */
#define FIRST_ACCESSES	800

TEST(serial_reports_any_one_access_that_fails)
{
	struct panel *panel;
	u32 failures;

	if (!bus_is("serial") || !emu_state("main")->sets_can_fail)
		SKIP("needs serial GPIOs that can fail, as from Linux 6.17");

	panel = panel_start("main");
	emu_set("main", "fail_count", 1000000);
	ASSERT_EQ(-EIO, attr_try(panel, "invert", "1"));

	for (unsigned int access = 0; access < FIRST_ACCESSES; access++) {
		/* Until retries are seconds apart, and one has allowed the next few attempts */
		if (access % 8 == 0) {
			emu_set("main", "fail_count", 1000000);
			sleep_ms(10000);
		}

		emu_set("main", "fail_after", access);
		emu_set("main", "fail_count", 1);
		failures = emu_state("main")->failures;
		if (attr_try(panel, "invert", "0") != -EIO)
			fail("access %u failed, and the write did not", access);
		ASSERT_EQ(failures + 1, emu_state("main")->failures);
	}

	emu_set("main", "power_cycle", random_u32());
	attr_set(panel, "invert", "0");
	ASSERT_TRUE(panel_is_right(panel));
}

TEST(short_waits_are_not_rounded_up_to_a_microsecond)
{
	const struct emu_panel *pins;
	struct panel *panel;

	if (!bus_is("gpio8") || sizeof(long) != 4)
		SKIP("8-bit GPIOs on 32-bit ARM only");

	/* With no time to wait for the chip, E stays high for only its 160 ns and one access. */
	panel = panel_start("main");
	panel_set_pace(panel, 1000, 1000);
	panel_show_noise(panel);
	pins = &emu_state("main")->panel;
	ASSERT_LT(pins->changed_at[EMU_E] - pins->rose_at[EMU_E], 1160);
}

TEST(a_backpack_takes_few_transactions_a_write)
{
	struct panel *panel;
	u32 transfers;

	if (!bus_is("pcf8574") && !bus_is("mcp23017"))
		SKIP("I2C only");

	panel = panel_start("main");
	for (int text = 0; text < 2; text++) {
		transfers = emu_state("main")->transfers;
		emu_set("main", "clear_log", 1);
		if (text)
			attr_set(panel, "line1", "ab");
		else
			panel_show_noise(panel);

		transfers = emu_state("main")->transfers - transfers;
		printf("# %u transactions for %u writes\n", transfers,
		       emu_log("main")->count);
		ASSERT_LT(0, transfers);
		ASSERT_LE(transfers, emu_log("main")->count * (bus_is("pcf8574") ? 5 : 3));
	}
}

TEST(an_e_that_is_high_from_power_on_leaves_the_nibbles_in_step)
{
	if (!bus_is("gpio4"))
		SKIP("4-bit GPIOs only");

	for (u32 quirks = 0; quirks <= EMU_COUNTS_ALL_NIBBLES; quirks++) {
		struct panel *panel = panel_cold("main");

		emu_set("main", "quirks", quirks);
		emu_set("main", "float_e_high", 1);
		panel_bind(panel);
		/* Nobody can choose what the first fall of E writes. */
		emu_set("main", "forgive", 1);
		console_detach();
		panel_show_noise(panel);
	}
}

TEST(two_controllers_each_keep_their_pace_and_overlap)
{
	const struct emu_log *log;
	unsigned int turns = 0;
	struct panel *panel;

	if (!emu_data_lines("main"))
		SKIP("parallel only");

	panel = panel_cold("256x64");
	panel_bind(panel);
	ASSERT_EQ(NULL, emu_objection("256x64"));

	log = emu_log("256x64");
	for (unsigned int i = 1; i < log->count; i++)
		turns += !!((log->writes[i].write ^ log->writes[i - 1].write) & EMU_SECOND);
	ASSERT_GT(turns, 2000);
}

TEST(nothing_reads_without_busy_poll)
{
	const char *name = bus_is("gpio") ? "rw-low" : "main";
	struct panel *panel;

	if (!emu_data_lines("main"))
		SKIP("parallel only");

	panel = panel_start_busy(name);
	panel_scrub_once(panel);
	attr_set(panel, "reinit", "1");
	ASSERT_FALSE(exists(attr_path(panel, "wiring_test")));
	ASSERT_EQ(0, emu_state(name)->panel.read_strobes);
}

TEST(every_line_is_low_before_the_supply_goes)
{
	struct panel *panel = panel_start("wired");
	const struct emu_panel *pins;

	panel_show_noise(panel);
	panel_unbind(panel);
	pins = &emu_state("wired")->panel;
	ASSERT_EQ(0, pins->levels & pins->wires);
	ASSERT_EQ(0, pins->fed_pins);
}
