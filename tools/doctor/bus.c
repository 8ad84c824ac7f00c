// SPDX-License-Identifier: GPL-2.0-only
/* How well the bus of a running panel works: errors, the clock and the data lines. */
#include <errno.h>
#include <string.h>

#include "doctor/doctor.h"
#include "panel/node.h"

/* A healthy controller may pause between bytes, and so falls a little short. */
#define LEAST_CLOCK_PERCENT 75

static void check_errors(const struct panel *panel)
{
	int error = panel_sync(panel);
	long long count = attribute_number(panel_counters(panel->attributes.text).text, "errors");

	if (error) {
		finding(PROBLEM, "Bus errors keep the picture from the panel: %s.",
			strerror(error));
		advice("Look for the reason in 'sudo dmesg'.");
	} else if (count > 0) {
		finding(NOTE, "The bus works now, but has had %lld error%s.",
			count, count == 1 ? "" : "s");
	} else {
		finding(FINE, "The bus reports no errors.");
	}
}

/*
 * The driver times the clock as it sends, maybe last at boot, when the core clock was at its
 * fastest. A slower pace makes it send the picture again, which does not show.
 */
static void measure_again(const char *attributes)
{
	long long write_ns = attribute_number(attributes, "write_time_ns");
	char text[32];

	snprintf(text, sizeof(text), "%lld", write_ns + 1);
	if (!attribute_write(attributes, "write_time_ns", text) && errno == EACCES)
		return;
	snprintf(text, sizeof(text), "%lld", write_ns);
	attribute_write(attributes, "write_time_ns", text);
}

static void check_clock(const char *attributes)
{
	long long asked = attribute_number(attributes, "sclk_hz");
	long long actual = attribute_number(attributes, "sclk_actual_hz");
	double pace_us = attribute_number(attributes, "actual_write_time_ns") / 1e3;

	if (asked <= 0 || actual <= 0)
		return;
	if (100 * actual >= LEAST_CLOCK_PERCENT * asked) {
		finding(FINE, "SCLK runs at %.0f kHz, and a write takes %.0f us.", actual / 1e3,
			pace_us);
		return;
	}
	finding(NOTE, "SCLK runs at %.0f%% of what was asked: a write takes %.0f us, not %.0f.",
		100.0 * actual / asked, pace_us,
		attribute_number(attributes, "write_time_ns") / 1e3);
	advice("That is safe, but slow. Up to the Pi 4, SCLK follows the core clock: set");
	advice("core_freq_min in config.txt to what 'vcgencmd get_config core_freq' says.");
}

static void check_fallback(const char *attributes)
{
	char reason[256];

	attribute_line(attributes, "fallback", reason, sizeof(reason));
	if (!strcmp(reason, "none"))
		return;
	finding(NOTE, "The driver sends one transfer a write, which is slow: %s.", reason);
	if (node_is_compatible(path_join(attributes, "of_node/..").text, "spi-gpio"))
		advice("spi-gpio always needs that. dtoverlay=st7920-gpio,serial is faster.");
	else
		advice("To try the clock again: echo 1 > %s/reinit", attributes);
}

static void check_data_lines(const char *attributes)
{
	int error = attribute_write(attributes, "wiring_test", "1") ? 0 : errno;
	char verdict[256] = "";

	if (!error)
		attribute_line(attributes, "wiring_test", verdict, sizeof(verdict));
	if (error == EACCES) {
		finding(NOTE, "Only root can test the data lines.");
	} else if (error) {
		finding(NOTE, "The data lines cannot be tested now: %s.", strerror(error));
	} else if (strcmp(verdict, "ok")) {
		finding(PROBLEM, "The wiring test failed: %s.", verdict);
		advice("Check that wire at both ends, and that the overlay names its GPIO.");
	} else {
		finding(FINE, "The wiring test passed: every data line reads back.");
	}
}

void check_bus_health(const struct panel *panel)
{
	const char *attributes = panel->attributes.text;

	check_errors(panel);
	if (path_exists(attributes, "fallback")) {
		measure_again(attributes);
		check_clock(attributes);
		check_fallback(attributes);
	}
	if (path_exists(attributes, "wiring_test"))
		check_data_lines(attributes);
}
