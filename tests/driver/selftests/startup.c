// SPDX-License-Identifier: GPL-2.0-only
/* From a device tree node and a chip in any state to a picture. */

#include "rig/guest/panel.h"
#include "rig/tap.h"

/* With four wires the first nibbles turn graphics on: see Documentation/reliability.md. */
#define FOUR_BIT_NOISE_NS	(12 * NS_PER_MS)
/* A backpack takes this much longer over those writes. */
#define BACKPACK_NOISE_NS	(3 * NS_PER_MS)

static u64 allowed_noise_ns(u64 four_bit_ns)
{
	if (bus_is("pcf8574"))
		return four_bit_ns + BACKPACK_NOISE_NS;
	return bus_is("gpio4") ? four_bit_ns : 0;
}

static void bind_and_draw(struct panel *panel)
{
	panel_bind(panel);
	console_detach();
	wanted_scribble(&panel->wanted);
	panel_show(panel);
}

TEST(a_cold_chip_of_any_kind_shows_no_random_ram)
{
	/* The three that bear on start-up, with the worse way of hiding graphics */
	for (u32 quirks = 0; quirks < 8; quirks++) {
		struct panel *panel = panel_cold("main");

		emu_set("main", "quirks", quirks);
		bind_and_draw(panel);
		ASSERT_LE(emu_chip("main")->noise_ns, allowed_noise_ns(FOUR_BIT_NOISE_NS));

		/* And as this driver leaves it */
		panel_unbind(panel);
		bind_and_draw(panel);
	}
}

static void leave_in_a_mess(const char *name, unsigned int modes, bool legacy)
{
	const u16 mess[] = {
		0x30, 0x04, 0x0f, 0x80, EMU_RS | 'X', EMU_RS | 'X', 0x34, 0x03, 0x40 | 23,
		legacy ? 0x08 : 0x03,
		0x34 | (modes & 2),			/* G */
		0x30 | (modes & 6),			/* RE */
		0x20 | (modes & 6) | (modes & 1) << 4,	/* DL */
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(mess); i++)
		emu_set(name, "inject", mess[i]);
	if ((modes & 4) && one_in(2))
		emu_set(name, "inject", one_in(2) ? 0x01 : 0x85);
}

TEST(a_chip_left_in_any_mode)
{
	for (unsigned int modes = 0; modes < 16; modes++) {
		const char *name = modes % 3 ? "main" : "legacy";
		struct panel *panel = panel_cold(name);
		const struct emu_chip *chip;

		leave_in_a_mess(name, modes, modes % 3 == 0);
		if ((modes & 9) == 8 && emu_data_lines("main") == 4) {
			/* A chip that counts all nibbles would need a reset after this. */
			emu_set(name, "quirks", emu_chip(name)->quirks & ~EMU_COUNTS_ALL_NIBBLES);
			emu_set(name, "half_byte", 1);
		}
		emu_set(name, "forgive", 1);
		panel_bind(panel);

		/* A blind host may change two modes at once, or finish half a write. */
		chip = emu_chip(name);
		for (int kind = 0; kind < EMU_VIOLATIONS; kind++)
			if (kind != EMU_MODE_BITS && kind != EMU_UNKNOWN)
				ASSERT_EQ(0, chip->violations[kind]);
		emu_set(name, "forgive", 1);

		console_detach();
		wanted_scribble(&panel->wanted);
		panel_show(panel);
	}
}

TEST(supply_reset_psb_and_backlight)
{
	struct panel *panel = panel_cold("wired");
	struct emu_panel before = emu_state("wired")->panel;
	u64 reset_noise_ns = allowed_noise_ns(2 * NS_PER_MS);
	bool parallel = emu_data_lines("wired");
	const struct emu_panel *after;

	ASSERT_FALSE(emu_level(&before, EMU_VDD));
	bind_and_draw(panel);
	after = &emu_state("wired")->panel;
	ASSERT_EQ(before.power_ons + 1, after->power_ons);
	ASSERT_EQ(before.resets + 1, after->resets);
	ASSERT_EQ(parallel, emu_level(after, EMU_PSB));
	ASSERT_TRUE(emu_level(after, EMU_BACKLIGHT));
	ASSERT_GT(after->rose_at[EMU_BACKLIGHT], emu_log("wired")->writes[1088].at);
	ASSERT_LE(after->chip.noise_ns, reset_noise_ns);

	panel_unbind(panel);
	after = &emu_state("wired")->panel;
	ASSERT_FALSE(emu_level(after, EMU_VDD) || emu_level(after, EMU_BACKLIGHT));
}

TEST(properties_set_the_start_values)
{
	struct panel *panel = panel_cold("preset");

	emu_set_pace("preset", 90000, 90000);
	panel_bind(panel);
	console_detach();
	ASSERT_EQ(16, panel->var.bits_per_pixel);
	ASSERT_STREQ("msb", attr_get(panel, "bit_order"));
	ASSERT_STREQ("big5", attr_get(panel, "charset"));
	ASSERT_STREQ("90000", attr_get(panel, "switch_time_ns"));
	panel->wanted.invert = true;
	panel_show_noise(panel);
}

TEST(no_spi_clock_overruns_the_chip)
{
	const char *const names[] = { "fast-clock", "slow-clock", "mode-3" };

	if (!bus_is("spi"))
		SKIP("SPI only");

	for (unsigned int i = 0; i < ARRAY_SIZE(names) - bus_is("spi-gpio"); i++) {
		struct panel *panel = panel_start(names[i]);

		panel_show_noise(panel);
		panel_set_pace(panel, 1000, 1000);
		panel_show_noise(panel);
	}
}

TEST(a_sleeping_expander_and_an_idle_rw_line)
{
	if (!bus_is("gpio"))
		SKIP("parallel GPIOs only");

	bind_and_draw(panel_cold("expander"));
	bind_and_draw(panel_cold("rw-low"));
}

TEST(the_busy_flag_follows_a_slower_or_faster_chip)
{
	struct panel *panel;

	if (!emu_data_lines("main"))
		SKIP("parallel only");

	panel = panel_start("polled");
	emu_set_pace("polled", 150000, 150000);
	panel_show_noise(panel);
	emu_set_pace("polled", 20000, 20000);
	panel_show_noise(panel);
}

TEST(a_bad_cosmetic_property_is_logged_and_ignored)
{
	const char *const names[] = { "bad-looks", "bad-types" };
	/* The property, and its attribute with the default value */
	const char *const cases[][3] = {
		{ "rotation" },
		{ "sitronix,bits-per-pixel" },
		{ "sitronix,scrub-interval-ms", "scrub_interval_ms", "0" },
		{ "sitronix,marquee-ms", "marquee_ms", "0" },
		{ "sitronix,charset", "charset", "gb2312" },
		{ "sitronix,font", "font", "auto" },
		{ "sitronix,mode", "mode", "mixed" },
		{ "sitronix,dither", "dither", "none" },
		{ "sitronix,update-mode", "update_mode", "direct" },
		{ "sitronix,halt-text", "halt_text", "" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		struct panel *panel = panel_cold(names[i]);

		log_start();
		panel_bind(panel);
		for (unsigned int j = 0; j < ARRAY_SIZE(cases); j++) {
			if (log_count(format(": %s must be", cases[j][0])) != 1)
				fail("%s: the log does not name %s once", names[i], cases[j][0]);
			if (cases[j][1])
				ASSERT_STREQ(cases[j][2], attr_get(panel, cases[j][1]));
		}
		ASSERT_EQ(ARRAY_SIZE(cases), log_count("so it is ignored"));
		ASSERT_EQ(0, log_count("5550123"));
		ASSERT_EQ(1, panel->var.bits_per_pixel);

		console_detach();
		wanted_init(&panel->wanted, 128, 64, 0);
		panel_show_noise(panel);
	}
}

TEST(a_bad_node_gets_one_line_that_names_the_property)
{
	const char *const cases[][3] = {
		{ "", "bad-width", "sitronix,width" },
		{ "", "bad-fold", "sitronix,width" },
		{ "", "bad-height", "sitronix,height" },
		{ "", "bad-pace", "sitronix,write-time-ns" },
		{ "", "bad-switch", "sitronix,switch-time-ns" },
		{ "", "bad-reset", "reset-gpios" },
		{ "", "bad-psb", "psb-gpios" },
		{ "spi", "bad-mode", "spi-cpha" },
		{ "gpio", "five-lines", "data-gpios" },
		{ "gpio", "no-data", "data-gpios" },
		{ "gpio", "no-rs", "rs-gpios" },
		{ "gpio", "no-enable", "enable-gpios" },
		{ "gpio", "no-rw", "rw-gpios" },
		{ "gpio", "three-enables", "enable-gpios has 3" },
		{ "gpio", "dual-low", "two enable-gpios need more than 32" },
		{ "serial", "no-sid", "sid-gpios" },
		{ "serial", "no-sclk", "sclk-gpios" },
		{ "serial", "both-buses", "data-gpios" },
		{ "serial", "polled-serial", "sitronix,busy-poll" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel *panel;

		if (!bus_is(cases[i][0]))
			continue;

		panel = panel_cold(cases[i][1]);
		log_start();
		if (!panel_try_bind(panel) || log_count(cases[i][2]) != 1 ||
		    log_count("st7920-") - log_count("failed with error") != 1)
			fail("%s bound, or did not name '%s' once", cases[i][1], cases[i][2]);
		/* A PCF8574's E is high at first, and the driver evens that strobe out. */
		ASSERT_EQ(bus_is("pcf8574"), emu_log(panel->name)->count);
	}
}
