// SPDX-License-Identifier: GPL-2.0-only
/* Hosts whose clocks and controllers are not quite what they say, as on a Raspberry Pi. */

#include <sys/timex.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

#define TICK_US		10000
/* chrony's fastest slew, a twelfth */
#define SLEW_US		833

#define FALLBACK	"one transfer a write"

static bool has_spi_controller(void)
{
	return !strcmp(getenv("BUS"), "spi");
}

static void set_tick(long tick_us)
{
	struct timex slew = { .modes = ADJ_TICK, .tick = tick_us };

	if (adjtimex(&slew) < 0)
		fail("cannot slew the clock: %m");
}

struct frame {
	u64 ns;
	u32 transfers;
};

static struct frame show_frame(struct panel *panel)
{
	u32 transfers = emu_state(panel->name)->transfers;
	const struct emu_log *log;

	emu_set(panel->name, "clear_log", 1);
	panel_show_noise(panel);
	log = emu_log(panel->name);
	return (struct frame) {
		.ns = log->writes[log->count - 1].at - log->writes[0].at,
		.transfers = emu_state(panel->name)->transfers - transfers,
	};
}

static void expect_one_transfer_a_batch(struct panel *panel)
{
	struct frame frame = show_frame(panel);

	if (frame.transfers > 20)
		fail("a frame took %u transfers, and %llu ms", frame.transfers,
		     frame.ns / NS_PER_MS);
	if (strcmp(attr_get(panel, "fallback"), "none"))
		fail("fell back, as %s", attr_get(panel, "fallback"));
}

static void draw_at_each_pace(struct panel *panel)
{
	const u32 paces[][2] = { { 20000, 45000 }, { 1000000, 1000000 }, { 72000, 72000 } };

	for (unsigned int i = 0; i < ARRAY_SIZE(paces); i++) {
		panel_set_pace(panel, paces[i][0], paces[i][1]);
		panel_show_noise(panel);
		panel_change(panel, CHANGE_ROW);
	}
	if (panel_counter(panel, "errors"))
		fail("a false error");
}

TEST(a_clock_floor_that_the_controller_does_not_declare)
{
	struct panel *panel;

	if (!has_spi_controller())
		SKIP("needs an SPI controller");

	panel = panel_start("spi1");
	expect_one_transfer_a_batch(panel);
	/* The slowest of these asks for less than the floor. */
	draw_at_each_pace(panel);
	expect_one_transfer_a_batch(panel);
}

static void work_while_slewing(long tick_us)
{
	struct panel *panel = panel_start("main");

	set_tick(tick_us);
	panel_show_noise(panel);
	if (panel_counter(panel, "errors"))
		fail("a false error");

	panel = panel_start("main");
	draw_at_each_pace(panel);
	if (has_spi_controller())
		expect_one_transfer_a_batch(panel);
}

TEST(ntp_slows_the_system_clock)
{
	work_while_slewing(TICK_US - SLEW_US);
}

TEST(ntp_hurries_the_system_clock)
{
	work_while_slewing(TICK_US + SLEW_US);
}

TEST(dma_that_ends_a_byte_early)
{
	struct panel *panel;

	if (!has_spi_controller())
		SKIP("needs an SPI controller");

	emu_set("main", "ends_early", 1);
	set_tick(TICK_US + SLEW_US);
	panel = panel_start("main");
	draw_at_each_pace(panel);
	expect_one_transfer_a_batch(panel);
}

TEST(gpio_writes_that_arrive_late_and_together)
{
	if (!bus_is("gpio") && !bus_is("serial"))
		SKIP("needs the host's own GPIOs");

	emu_set("main", "posted", 1);
	draw_at_each_pace(panel_start("main"));

	if (bus_is("gpio")) {
		emu_set("polled", "posted", 1);
		panel_show_noise(panel_start("polled"));
	}
}

TEST(a_slow_sclk_breaks_nothing_and_is_measured)
{
	const unsigned int percents[] = { 40, 100 };
	struct panel *panel;

	if (!has_spi_controller())
		SKIP("needs an SPI controller");

	emu_set("main", "clock_percent", 40);
	panel = panel_start("main");
	draw_at_each_pace(panel);

	/* Turbo may come back at any time. */
	for (unsigned int i = 0; i < ARRAY_SIZE(percents); i++) {
		long hz = 333333 * percents[i] / 100, write_ns = 72000 * 100 / percents[i];

		emu_set("main", "clock_percent", percents[i]);
		expect_one_transfer_a_batch(panel);
		ASSERT_STREQ("333333", attr_get(panel, "sclk_hz"));
		ASSERT_LT(labs(atol(attr_get(panel, "sclk_actual_hz")) - hz), hz / 10);
		ASSERT_LT(labs(atol(attr_get(panel, "actual_write_time_ns")) - write_ns),
			  write_ns / 10);
	}
}

TEST(a_fast_sclk_is_found_before_it_overruns_the_chip)
{
	struct panel *panel;

	if (!bus_is("spi"))
		SKIP("SPI only");

	/* spi-gpio ignores the clock in any case. */
	emu_set("main", "clock_percent", 150);
	panel = panel_cold("main");
	log_start();
	panel_bind(panel);
	console_detach();
	panel_show_noise(panel);
	ASSERT_EQ(0, panel_counter(panel, "errors"));
	ASSERT_EQ(1, log_count(FALLBACK));
	ASSERT_NE(NULL, strstr(attr_get(panel, "fallback"), "not 24000 Hz"));
	ASSERT_STREQ("0", attr_get(panel, "sclk_actual_hz"));
}

/* What a bad transfer did to the chip is not the driver's violation. */
static void expect_healing(struct panel *panel)
{
	sleep_ms(2000);
	emu_set("main", "forgive", 1);
	panel_expect(panel);
	if (panel_counter(panel, "errors") != 1)
		fail("%lu errors, not one", panel_counter(panel, "errors"));
}

TEST(a_clock_that_turns_fast_is_given_up_until_reinit)
{
	struct panel *panel;

	if (!has_spi_controller())
		SKIP("needs an SPI controller");

	panel = panel_start("main");
	log_start();
	emu_set("main", "clock_percent", 115);
	wanted_noise(&panel->wanted);
	panel_write(panel);
	expect_healing(panel);
	ASSERT_EQ(1, log_count(FALLBACK));

	emu_set("main", "clock_percent", 100);
	ASSERT_GT(show_frame(panel).transfers, 1000);
	attr_set(panel, "reinit", "1");
	expect_one_transfer_a_batch(panel);
}

TEST(a_transfer_that_stops_short_with_no_error)
{
	struct panel *panel;

	if (!has_spi_controller())
		SKIP("needs an SPI controller");

	panel = panel_start("main");
	emu_set("main", "short_count", 1);
	wanted_noise(&panel->wanted);
	panel_write(panel);
	expect_healing(panel);
}
