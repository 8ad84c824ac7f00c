// SPDX-License-Identifier: GPL-2.0-only
/* Usage, in a guest: bench [mainline | frames] */

#include <stdlib.h>

#include "bench.h"

static const struct pace default_pace = { "Default pace", 72000, 72000 };
static const struct pace fast_pace = { "Fast pace", 20000, 45000 };
static const struct pace u8g2_pace = { "u8g2's pace", 16000, 24000 };
/* Two and three bytes at 600 kHz */
static const struct pace mainline_pace = { "Mainline's pace", 26667, 40000 };

/*
 * That driver runs faster than the datasheet allows, so its chip counts overruns but
 * drops no byte. It also sends its first frame before its start-up, which puts that
 * frame in DDRAM, and never sets the scroll register. Both are put right here.
 */
static struct panel *start_mainline(void)
{
	const u8 tidy_up[] = { 0x32, 0x01, 0x36, 0x03, 0x40 };
	struct panel *panel = panel_cold("mainline");

	emu_set(panel->name, "quirks", 0);
	emu_set(panel->name, "forgiving", 1);
	strscpy(panel->driver, "/sys/bus/spi/drivers/sitronix_st7920", sizeof(panel->driver));
	panel_bind(panel);
	console_detach();
	sleep_ms(1000);

	for (unsigned int i = 0; i < ARRAY_SIZE(tidy_up); i++) {
		emu_set(panel->name, "inject", tidy_up[i]);
		sleep_ms(20);
	}
	return panel;
}

static void run_at(struct panel *panel, const struct pace *pace)
{
	panel_set_pace(panel, pace->write_ns, pace->switch_ns);
	run_workloads(panel, pace, true);
	panel_set_pace(panel, default_pace.write_ns, default_pace.switch_ns);
}

static void run_variants(bool hardware_spi, bool backpack)
{
	if (backpack)
		run_variant("i2c-100k", "Random, at 100 kHz", &default_pace);
	if (hardware_spi)
		run_variant("spi1", "Random, on SPI1", &default_pace);
	if (!bus_is("gpio"))
		return;

	run_variant("polled", "Random, busy-poll", &default_pace);
	run_variant("192x64", "Random, 192x64", &default_pace);
	run_variant("256x64", "Random, 256x64", &default_pace);
}

static void run_ours(struct panel *panel)
{
	bool hardware_spi = !strcmp(getenv("BUS"), "spi");
	/* I2C sets the pace there. */
	bool backpack = bus_has_backpack();

	run_at(panel, &default_pace);
	run_variants(hardware_spi, backpack);
	if (!backpack)
		run_at(panel, &fast_pace);
	if (hardware_spi) {
		run_at(panel, &u8g2_pace);
		run_at(panel, &mainline_pace);
	}

	run_mmap_latency(panel);
	run_text_row(panel);
	if (backpack)
		return;

	run_beside_busy_processes(panel, &default_pace);
	if (hardware_spi)
		run_beside_stream(panel);
	run_scaling();
	run_bounds(bus_is("gpio") ? "turned-256x64" : "main");
}

static void run_text_waits(void)
{
	puts("\nThe longest that one ROM character waits, beside a stream of new frames");
	run_text_wait("main", "", &default_pace);
	run_text_wait("main", "", &fast_pace);
	if (!bus_has_backpack())
		return;

	run_text_wait("i2c-100k", ", at 100 kHz", &default_pace);
	run_text_wait("i2c-100k", ", at 100 kHz", &fast_pace);
}

static void run_mainline(struct panel *panel)
{
	run_at(panel, &default_pace);
	run_at(panel, &mainline_pace);
	run_mmap_latency(panel);

	puts("\n== Mainline's DRM driver, in the same guest");
	panel = start_mainline();
	run_workloads(panel, &(struct pace) { "600 kHz", 72000, 72000 }, false);
	run_mmap_latency(panel);
}

int main(int argc, char **argv)
{
	const char *part = argc > 1 ? argv[1] : "";
	struct panel *panel = panel_start("main");

	cpu_time_is_exact = strcmp(part, "mainline");
	setlinebuf(stdout);
	printf("\n== st7920fb on %s, Linux %s\n", getenv("BUS"),
	       read_file("/proc/sys/kernel/osrelease"));
	if (!strcmp(part, "mainline")) {
		run_mainline(panel);
	} else if (!strcmp(part, "frames")) {
		run_at(panel, &default_pace);
		run_at(panel, &fast_pace);
		run_text_row(panel);
	} else {
		run_ours(panel);
		run_text_waits();
	}
	return 0;
}
