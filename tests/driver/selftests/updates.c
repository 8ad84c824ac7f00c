// SPDX-License-Identifier: GPL-2.0-only
/* What goes over the bus, and when. How long it takes is the benchmark's business. */

#include "rig/guest/panel.h"
#include "rig/support/optimum.h"
#include "rig/tap.h"

/* One scan of the glass, at the slowest oscillator */
#define SCAN_NS		21064000

TEST(direct_and_rolling_send_the_fewest_writes)
{
	struct panel *panel = panel_start("main");
	static struct glass picture;

	for (int step = 0; step < 20; step++) {
		bool rolling = step >= 10;
		struct cost optimum;

		attr_set(panel, "update_mode", rolling ? "rolling" : "direct");
		wanted_change(&panel->wanted, CHANGE_PICTURE);
		wanted_render(&panel->wanted, &picture);
		optimum = optimum_for_picture(emu_chip("main"), &picture, rolling);

		emu_set("main", "clear_log", 1);
		panel_show(panel);
		ASSERT_EQ(optimum.writes, emu_log("main")->count);
	}
}

#define FRAMES	6

static struct glass frames[FRAMES + 1];

static void expect_a_whole_frame(struct emu_chip *chip, u8 scroll)
{
	static struct glass seen;
	u8 actual = chip->modes.scroll;

	chip->modes.scroll = scroll;
	glass_render(&seen, chip, false);
	chip->modes.scroll = actual;

	for (unsigned int i = 0; i <= FRAMES; i++)
		if (glass_equal(&seen, &frames[i]))
			return;
	fail("a torn frame after write %#x, at scroll %u", chip->last_write, scroll);
}

TEST(flip_shows_only_whole_frames_even_if_the_chip_flips_late)
{
	struct panel *panel = panel_start("main");
	static struct emu_chip replay;
	const struct emu_log *log;
	u64 flipped_at = 0;
	u8 old_scroll = 0;

	attr_set(panel, "update_mode", "flip");
	replay = *emu_chip("main");
	emu_set("main", "clear_log", 1);

	wanted_render(&panel->wanted, &frames[0]);
	for (unsigned int i = 1; i <= FRAMES; i++) {
		(i % 4 == 1 ? wanted_noise : wanted_scribble)(&panel->wanted);
		wanted_render(&panel->wanted, &frames[i]);
		panel_write(panel);
		sleep_ms(30);
	}
	panel_show(panel);

	log = emu_log("main");
	ASSERT_GT(log->count, 1088);
	for (unsigned int i = 0; i < log->count; i++) {
		u8 scroll = replay.modes.scroll;

		emu_chip_write(&replay, log->writes[i].at, log->writes[i].write, false);
		if (replay.modes.scroll != scroll) {
			flipped_at = log->writes[i].at;
			old_scroll = scroll;
		}
		expect_a_whole_frame(&replay, replay.modes.scroll);
		if (log->writes[i].at < flipped_at + SCAN_NS)
			expect_a_whole_frame(&replay, old_scroll);
	}
}

TEST(the_pace_is_kept_whatever_it_is)
{
	const u32 paces[][2] = {
		{ 20000, 45000 }, { 83000, 83000 }, { 40000, 200000 }, { 30000, 30000 },
		{ 1000000, 1000000 }, { 5000, 1000000 }, { 72000, 72000 },
	};
	struct panel *panel = panel_start("main");

	for (unsigned int i = 0; i < ARRAY_SIZE(paces); i++) {
		panel_set_pace(panel, paces[i][0], paces[i][1]);
		panel_change(panel, CHANGE_PICTURE);
		panel_change(panel, CHANGE_ROW);
		panel_change(panel, CHANGE_ROW);
	}
}

TEST(a_switch_time_below_the_write_time_acts_as_the_write_time)
{
	struct panel *panel = panel_start("main");

	panel_set_pace(panel, 300000, 300000);
	attr_set(panel, "switch_time_ns", "1000");
	panel_change(panel, CHANGE_PICTURE);
	panel_change(panel, CHANGE_GLYPHS);
}

TEST(a_slower_pace_repaints)
{
	struct panel *panel = panel_start("main");

	if (bus_has_backpack())
		SKIP("a backpack is slower than the chip");

	/* No reset line, so the chip must be one whose half bytes can be counted again. */
	emu_set("main", "quirks", emu_chip("main")->quirks & ~EMU_COUNTS_ALL_NIBBLES);
	attr_set(panel, "write_time_ns", "20000");
	attr_set(panel, "switch_time_ns", "20000");
	wanted_noise(&panel->wanted);
	panel_write(panel);
	panel_sync(panel);
	ASSERT_LT(0, emu_chip("main")->violations[EMU_BUSY_WRITE]);

	attr_set(panel, "write_time_ns", "72000");
	wanted_compare_dots(&panel->wanted, emu_chip("main"));
}

TEST(either_time_repaints_when_it_alone_grows_and_not_when_it_shrinks)
{
	const struct {
		const char *attribute, *value;
		bool repaints;
	} steps[] = {
		{ "switch_time_ns", "200000", true },
		{ "write_time_ns", "100000", true },
		{ "switch_time_ns", "150000", false },
		{ "write_time_ns", "72000", false },
	};
	struct panel *panel = panel_start("main");

	for (unsigned int i = 0; i < ARRAY_SIZE(steps); i++) {
		unsigned int writes;

		emu_set("main", "clear_log", 1);
		attr_set(panel, steps[i].attribute, steps[i].value);
		writes = emu_log("main")->count;
		if (steps[i].repaints ? writes < 1088 : writes)
			fail("%s to %s: %u writes", steps[i].attribute, steps[i].value, writes);
		panel_expect(panel);
	}
}

TEST(a_fast_program_loses_frames_but_never_its_last)
{
	struct panel *panel = panel_start("main");
	unsigned long updates = panel_counter(panel, "updates");
	u32 writes = emu_chip("main")->writes;

	for (int frame = 0; frame < 50; frame++) {
		wanted_noise(&panel->wanted);
		panel_write(panel);
	}
	sleep_ms(1000);
	panel_expect(panel);

	/* Had write() waited, or frames been queued, there would be 50. */
	ASSERT_LE(panel_counter(panel, "updates") - updates, 10);
	ASSERT_LE(emu_chip("main")->writes - writes, 10 * 1088);
}

TEST(a_frame_is_a_few_spi_transfers_and_a_small_change_is_one)
{
	struct panel *panel;
	u32 transfers;

	if (strcmp(getenv("BUS"), "spi"))
		SKIP("needs a controller that keeps its clock");

	panel = panel_start("main");
	transfers = emu_state("main")->transfers;
	panel_show_noise(panel);
	ASSERT_LE(emu_state("main")->transfers - transfers, 11);

	transfers = emu_state("main")->transfers;
	for (unsigned int y = 0; y < 16; y++)
		panel->wanted.picture[y][0] ^= true;
	panel_show(panel);
	ASSERT_EQ(transfers + 1, emu_state("main")->transfers);
}

static unsigned int works_in_ten_seconds(void)
{
	trace_start("workqueue_execute_start");
	sleep_ms(10000);
	return trace_count("fb_deferred_io_work") + trace_count("[st7920");
}

TEST(idle_means_no_traffic_and_no_timer)
{
	struct panel *panel = panel_start("main");

	if (!trace_start("workqueue_execute_start"))
		SKIP("no tracing in this kernel");

	attr_set(panel, "scrub_interval_ms", "6000");
	ASSERT_LT(0, works_in_ten_seconds());

	attr_set(panel, "scrub_interval_ms", "0");
	emu_set("main", "clear_log", 1);
	ASSERT_EQ(0, works_in_ten_seconds());
	ASSERT_EQ(0, emu_log("main")->count);
}

TEST(an_update_allocates_nothing)
{
	struct panel *panel = panel_start("main");

	if (!trace_start("kmem:kmalloc kmem:kmem_cache_alloc kmem:mm_page_alloc"))
		SKIP("no tracing in this kernel");

	panel_show_noise(panel);
	panel_change(panel, CHANGE_SCROLL);
	ASSERT_EQ(0, trace_count("kworker"));
	/* The trace works: opening files allocates. */
	ASSERT_LT(0, trace_count("updates-"));
}
