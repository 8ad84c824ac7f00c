// SPDX-License-Identifier: GPL-2.0-only
/* Long lines, and the timer that moves them. */

#include <sys/ioctl.h>
#include <wchar.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

#define STEP_MS		200
#define PAUSE_STEPS	5
#define TITLE		"Bohemian Rhapsody - Queen, 1975"
#define CHINESE		"月亮代表我的心邓丽君한"
#define WIDE(text)	L"" text

/* Returns when the first step is due, less the pause. */
static u64 start_titles(struct panel *panel)
{
	attr_set(panel, "line0", "Now playing");
	attr_set(panel, "line1", TITLE "\n");
	attr_set(panel, "line2", CHINESE "\n");
	attr_set(panel, "marquee_ms", format("%u", STEP_MS));
	return now_ns();
}

/* To the middle of a step, so that the glass is still */
static void sleep_to_step(u64 start, unsigned int step)
{
	sleep_ms(step * STEP_MS + STEP_MS / 2 - (now_ns() - start) / NS_PER_MS);
}

/* @lap is the line and the gap after it, and each of its characters is a step. */
static void want_step(struct panel *panel, unsigned int row, const wchar_t *lap, unsigned int step)
{
	wchar_t twice[128];

	step %= PAUSE_STEPS + wcslen(lap);
	wcscat(wcscpy(twice, lap), lap);
	wanted_put_text(&panel->wanted, row, twice + (step > PAUSE_STEPS ? step - PAUSE_STEPS : 0));
}

TEST(each_long_row_moves_on_its_own_and_is_not_restarted_by_the_same_line)
{
	struct panel *panel = panel_start("main");
	u64 start = start_titles(panel);

	wanted_put_text(&panel->wanted, 0, L"Now playing");
	for (unsigned int step = 0; step < 50; step++) {
		sleep_to_step(start, step);
		attr_set(panel, "line1", TITLE "\n");
		want_step(panel, 1, WIDE(TITLE) "    ", step);
		want_step(panel, 2, WIDE(CHINESE) "\u3000\u3000", step);
		panel_expect(panel);
	}
	ASSERT_STREQ(TITLE, attr_get(panel, "line1"));

	attr_set(panel, "line1", "Another title that is too long");
	ASSERT_NE(NULL, strstr(attr_get(panel, "text"), "\nAnother title th\n"));
	attr_set(panel, "marquee_ms", "0");
	wanted_put_text(&panel->wanted, 1, L"Another title th");
	wanted_put_text(&panel->wanted, 2, WIDE(CHINESE));
	panel_expect(panel);
}

TEST(a_step_of_ascii_costs_at_most_20_writes)
{
	struct panel *panel = panel_start("main");
	u64 start;

	attr_set(panel, "marquee_ms", format("%u", STEP_MS));
	start = now_ns();
	attr_set(panel, "line3", TITLE);
	sleep_to_step(start, PAUSE_STEPS);
	for (unsigned int step = 1; step < 30; step++) {
		emu_set("main", "clear_log", 1);
		sleep_to_step(start, PAUSE_STEPS + step);
		ASSERT_LT(0, emu_log("main")->count);
		ASSERT_GE(20, emu_log("main")->count);
	}
}

static unsigned int ticks_in_two_seconds(void)
{
	sleep_ms(STEP_MS);
	trace_start("workqueue_execute_start");
	sleep_ms(2000);
	return trace_count("st7920_tick");
}

TEST(no_timer_runs_while_every_line_fits_or_the_glass_is_dark)
{
	struct panel *panel = panel_start("drawn-180");

	if (!trace_start("workqueue_execute_start"))
		SKIP("no tracing in this kernel");

	ASSERT_STREQ("100", attr_get(panel, "marquee_ms"));
	attr_set(panel, "line0", format("%-40s", "exactly sixteen!"));
	ASSERT_EQ(0, ticks_in_two_seconds());
	attr_set(panel, "line0", TITLE);
	ASSERT_LT(0, ticks_in_two_seconds());

	attr_set(panel, "sleep", "1");
	attr_set(panel, "line1", TITLE);
	ASSERT_EQ(0, ticks_in_two_seconds());
	attr_set(panel, "sleep", "0");
	ASSERT_LT(0, ticks_in_two_seconds());

	ioctl(panel->fb, FBIOBLANK, FB_BLANK_POWERDOWN);
	ASSERT_EQ(0, ticks_in_two_seconds());
	ioctl(panel->fb, FBIOBLANK, FB_BLANK_UNBLANK);
	ASSERT_LT(0, ticks_in_two_seconds());

	attr_set(panel, "text", "short");
	ASSERT_EQ(0, ticks_in_two_seconds());
}

TEST(it_goes_on_after_system_sleep_and_ends_with_the_panel)
{
	struct panel *panel = panel_start("main");
	int fb = dup(panel->fb);

	start_titles(panel);
	sleep_ms(1500);
	if (exists("/sys/power/pm_test")) {
		suspend_and_resume();
		panel_sync(panel);
		emu_set("main", "clear_log", 1);
		sleep_ms(2 * STEP_MS);
		ASSERT_LT(0, emu_log("main")->count);
	}

	/* The open framebuffer keeps the panel's memory, and then frees it. */
	panel_unbind(panel);
	emu_set("main", "clear_log", 1);
	if (trace_start("workqueue_execute_start"))
		ASSERT_EQ(0, ticks_in_two_seconds());
	close(fb);
	sleep_ms(2 * STEP_MS);
	ASSERT_EQ(0, emu_log("main")->count);
}
