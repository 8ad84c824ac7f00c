// SPDX-License-Identifier: GPL-2.0-only
/* Bus errors, noise and absent panels. */

#include <sys/ioctl.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

TEST(a_bus_error_is_reported_retried_and_loses_nothing)
{
	const char *name = fallible_panel();
	unsigned long errors;
	struct panel *panel;
	u32 screen = 0;

	if (!name)
		SKIP("this bus cannot fail");

	panel = panel_start_busy(name);
	log_start();
	emu_set(name, "fail_after", 100);
	emu_set(name, "fail_count", 1000000);

	ASSERT_EQ(-EIO, attr_try(panel, "reverse", "2"));
	ASSERT_EQ(-EIO, attr_try(panel, "line3", "kept"));
	ASSERT_TRUE(ioctl(panel->fb, FBIO_WAITFORVSYNC, &screen) == -1 && errno == EIO);
	panel->wanted.reversed = BIT(2);
	wanted_put_ascii(&panel->wanted, 3, "kept");

	/* Drawing does not hurry the retries. */
	for (int frame = 0; frame < 60; frame++) {
		wanted_scribble(&panel->wanted);
		panel_write(panel);
		sleep_ms(500);
	}
	errors = panel_counter(panel, "errors");
	ASSERT_TRUE(errors > 6 && errors < 20);
	ASSERT_EQ(1, log_count("bus error"));

	emu_set(name, "quirks", emu_chip(name)->quirks & ~EMU_COUNTS_ALL_NIBBLES);
	emu_set(name, "fail_count", 0);
	sleep_ms(6000);
	ASSERT_TRUE(panel_is_right(panel));
	ASSERT_EQ(1, panel_counter(panel, "recoveries"));
	ASSERT_EQ(1, log_count("the panel is back"));
	panel_show_noise(panel);
}

TEST(debugfs_counts_updates_and_writes)
{
	struct panel *panel = panel_start("main");
	unsigned long updates = panel_counter(panel, "updates");
	unsigned long writes = panel_counter(panel, "writes");

	emu_set("main", "clear_log", 1);
	panel_show_noise(panel);
	ASSERT_EQ(updates + 1, panel_counter(panel, "updates"));
	ASSERT_EQ(writes + emu_log("main")->count, panel_counter(panel, "writes"));
	ASSERT_EQ(0, panel_counter(panel, "errors"));
}

TEST(a_scrub_changes_no_dot_of_a_healthy_panel)
{
	static struct emu_chip replay;

	for (int text_only = 0; text_only < 2; text_only++) {
		struct panel *panel = panel_start_busy("main");
		const struct emu_log *log;

		panel->wanted.mode = text_only ? MODE_TEXT : MODE_MIXED;
		panel_apply(panel, CHANGE_MODE);
		replay = *emu_chip("main");
		emu_set("main", "clear_log", 1);
		panel_scrub_once(panel);
		panel_expect(panel);

		log = emu_log("main");
		ASSERT_GT(log->count, 1088 + 4 * 33);
		for (unsigned int i = 0; i < log->count; i++) {
			const struct emu_logged_write *write = &log->writes[i];

			emu_chip_write(&replay, write->at, write->write,
				       emu_data_lines("main") == 4 && replay.modes.eight_bit);
			/* The unit tests look after every byte of data too. */
			if (!(write->write & EMU_RS))
				wanted_compare(&panel->wanted, &replay);
		}
	}
}

TEST(reinit_restores_everything_and_pulls_the_reset_line)
{
	struct panel *panel = panel_start_busy("main");
	u32 resets;

	panel->wanted.underline = true;
	panel_apply(panel, CHANGE_CURSOR);
	attr_set(panel, "reinit", "1");
	panel_expect(panel);

	panel = panel_start_busy("wired");
	resets = emu_state("wired")->panel.resets;
	emu_set("wired", "inject", 0x26 | (emu_data_lines("wired") != 4) << 4);
	emu_set("wired", "inject", 0x04);
	panel_scrub_once(panel);
	ASSERT_FALSE(panel_is_right(panel));
	attr_set(panel, "reinit", "1");
	ASSERT_TRUE(panel_is_right(panel));
	ASSERT_EQ(resets + 1, emu_state("wired")->panel.resets);
}

TEST(an_absent_or_stuck_panel_times_out_with_one_message)
{
	const char *const troubles[] = { "absent", "stuck_busy" };
	struct panel *panel;

	if (!emu_data_lines("main"))
		SKIP("parallel only");

	for (unsigned int i = 0; i < ARRAY_SIZE(troubles); i++) {
		panel = panel_cold("polled");
		emu_set("polled", troubles[i], 1);
		log_start();
		ASSERT_NE(0, panel_try_bind(panel));
		ASSERT_EQ(1, log_count("absent or stuck"));
	}

	panel = panel_start_busy("polled");
	log_start();
	emu_set("polled", "stuck_busy", 1);
	ASSERT_EQ(-ETIMEDOUT, attr_try(panel, "invert", "1"));
	sleep_ms(500);
	ASSERT_EQ(1, log_count("absent or stuck"));

	emu_set("polled", "stuck_busy", 0);
	attr_set(panel, "invert", "0");
	ASSERT_TRUE(panel_is_right(panel));
}

enum fault { FLIPPED_BIT, LOST_CLOCK, STRAY_INSTRUCTION, BROWN_OUT, FAILED_TRANSFER, FAULTS };

static void cause(struct panel *panel, enum fault fault)
{
	unsigned int lines = emu_data_lines(panel->name);
	unsigned int per_write = lines ? 8 / lines : bus_is("spi") ? 24 : 16;
	const char *name = panel->name;

	switch (fault) {
	case STRAY_INSTRUCTION:
		/* Evenly over the instructions, most of which have few codes */
		return emu_set(name, "inject", random_below(2 << random_below(8)));
	case BROWN_OUT:
		return emu_set(name, "brown_out", random_u32());
	case FAILED_TRANSFER:
		emu_set(name, "fail_after", random_below(24 * 60));
		emu_set(name, "fail_count", 1);
		break;
	default:
		emu_set(name, fault == FLIPPED_BIT ? "flip_in" : "lose_in",
			1 + random_below(per_write * 60));
	}

	/* Traffic for it to hit: two whole lines of each controller's RAM */
	for (unsigned int line = 0; line < 4; line++)
		for (unsigned int x = 0; x < panel->wanted.width; x++)
			panel->wanted.picture[line / 2 * 32 + line % 2][x] ^= true;
	panel_write(panel);
	panel_sync(panel);
	/* For the first retry */
	sleep_ms(500);
}

static void expect_faults_to_heal(const char *name)
{
	const char *const names[] = {
		"flipped bit", "lost clock", "stray instruction", "brown-out", "failed transfer",
	};
	unsigned int faults = atoi(getenv("FAULTS")), outcomes[FAULTS][3] = {};
	unsigned int kinds = FAULTS - !!strcmp(getenv("BUS"), "spi");
	struct panel *panel = panel_start_busy(name);

	for (unsigned int i = 0; i < faults; i++) {
		enum fault fault = i % kinds;
		unsigned int steps = 0;

		emu_set(name, "quirks", random_u32() % (2 * EMU_COMMITS_EARLY) &
			(emu_chip(name)->quirks | ~EMU_COUNTS_ALL_NIBBLES));
		if (one_in(4)) {
			wanted_change(&panel->wanted, one_in(2) ? CHANGE_CURSOR : CHANGE_SCROLL);
			panel_apply(panel, CHANGE_CURSOR);
			panel_apply(panel, CHANGE_SCROLL);
		}
		cause(panel, fault);
		sleep_ms(50);
		if (emu_state(name)->panel.faults.flip_in || emu_state(name)->panel.faults.lose_in)
			fail("fault %u never happened", i);

		/* A fault may lie in wait, so the scrub comes in any case. */
		steps = !panel_is_right(panel);
		panel_scrub_once(panel);
		if (!panel_is_right(panel)) {
			steps = 2;
			attr_set(panel, "reinit", "1");
		}
		if (!panel_is_right(panel))
			fail("fault %u, a %s, outlasted a reinit", i, names[fault]);
		outcomes[fault][steps]++;

		/* Nothing may linger. */
		wanted_random_row(&panel->wanted, 1);
		panel_apply(panel, CHANGE_ROW);
		panel_expect(panel);
	}

	for (unsigned int i = 0; i < kinds; i++)
		printf("# faults: %s: %s: %u right already, %u by a scrub, %u by reinit\n",
		       name, names[i], outcomes[i][0], outcomes[i][1], outcomes[i][2]);
}

TEST(seeded_faults_are_healed_by_one_scrub_or_reinit)
{
	expect_faults_to_heal("wired");
}

TEST(they_are_with_two_controllers)
{
	if (!emu_data_lines("main"))
		SKIP("parallel only");
	expect_faults_to_heal("wired-dual");
}

TEST(they_are_by_a_scrub_that_reads)
{
	if (!emu_data_lines("main"))
		SKIP("parallel only");
	expect_faults_to_heal("wired-polled");
}
