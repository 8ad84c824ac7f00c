// SPDX-License-Identifier: GPL-2.0-only
/* The attributes other than text, against the per-pixel reference. */

#include <sys/ioctl.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

TEST(any_series_of_attributes_and_drawing_matches_the_reference)
{
	const char *const names[] = {
		"main", "main", "legacy", "122x32", "128x32", "144x32", "160x32", "192x32",
		"256x32", "turned-90",
	};
	const char *const update_modes[] = { "direct", "rolling", "flip" };

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		struct panel *panel = panel_start(names[i]);

		for (int step = 0; step < (i < 2 ? 40 : 12); step++) {
			if (one_in(8))
				attr_set(panel, "update_mode", update_modes[random_below(3)]);
			panel_change(panel, random_below(CHANGES));
		}
	}
}

TEST(defaults_and_values_read_back_plain)
{
	/* The name, its default, a value as someone might write it, and as it reads back */
	const char *const cases[][4] = {
		{ "mode", "mixed", " TEXT \r\n", "text" },
		{ "charset", "gb2312", "\ufeffASCII\r\n", "ascii" },
		{ "cursor", "off", "3  7\tBoth\n", "3 7 both" },
		{ "reverse", "", "3,0,2\r\n", "0,2-3" },
		{ "scroll", "0", " 63 \r\n", "63" },
		{ "shift", "0", "07", "7" },
		{ "invert", "0", "1\n", "1" },
		{ "bit_order", "lsb", "MSB", "msb" },
		{ "dither", "none", "Ordered\n", "ordered" },
		{ "update_mode", "direct", "flip\n", "flip" },
		{ "sleep", "0", "1\n", "1" },
		{ "write_time_ns", "72000", "1000000", "1000000" },
		{ "switch_time_ns", "72000", "1000", "1000" },
		{ "scrub_interval_ms", "0", "60000", "60000" },
	};
	struct panel *panel = panel_start("main");

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_STREQ(cases[i][1], attr_get(panel, cases[i][0]));
		attr_set(panel, cases[i][0], cases[i][2]);
		ASSERT_STREQ(cases[i][3], attr_get(panel, cases[i][0]));
	}
}

TEST(settings_that_a_user_would_keep_have_properties)
{
	struct panel *panel = panel_cold("kept");

	panel_bind(panel);
	ASSERT_STREQ("text", attr_get(panel, "mode"));
	ASSERT_STREQ("ordered", attr_get(panel, "dither"));
	ASSERT_STREQ("rolling", attr_get(panel, "update_mode"));
	ASSERT_STREQ("60000", attr_get(panel, "scrub_interval_ms"));
	panel->wanted.mode = MODE_TEXT;
	panel_show_noise(panel);
}

TEST(a_bad_value_changes_nothing)
{
	const char *const cases[][8] = {
		{ "mode", "both", "tex", "text graphics", "\n", "text\ntext" },
		{ "charset", "utf-8", "gbk" },
		{ "cursor", "4 0", "0 8", "1", "0 0 off", "0 0 blink x", "-1 0", "on" },
		{ "reverse", "4", "0-4", "a", "2-1", "-1" },
		{ "scroll", "64", "-1", "1x", "0x1", "1.5", "4294967297", "\n" },
		{ "shift", "8" },
		{ "sleep", "2", "zzz" },
		{ "invert", "2" },
		{ "bit_order", "big" },
		{ "dither", "1" },
		{ "update_mode", "fast" },
		{ "write_time_ns", "999", "1000001" },
		{ "switch_time_ns", "0", "1000001" },
		{ "scrub_interval_ms", "99", "-100" },
	};
	struct panel *panel = panel_start("main");
	u8 too_many[129] = { 1 };

	attr_set(panel, "cursor", "1 1");
	attr_set(panel, "reverse", "1");
	emu_set("main", "clear_log", 1);
	log_start();

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		char *before = strdup(attr_get(panel, cases[i][0]));

		for (unsigned int j = 1; j < 8 && cases[i][j]; j++)
			if (attr_try(panel, cases[i][0], cases[i][j]) != -EINVAL)
				fail("%s took '%s'", cases[i][0], cases[i][j]);
		ASSERT_STREQ(before, attr_get(panel, cases[i][0]));
	}
	ASSERT_EQ(-EINVAL, attr_try(panel, "reinit", "0"));
	ASSERT_EQ(-EINVAL, try_write_bytes(attr_path(panel, "glyphs"), too_many, 129));

	ASSERT_LT(0, log_count("mode must be mixed, graphics or text"));
	panel_sync(panel);
	ASSERT_EQ(0, emu_log("main")->count);
}

TEST(the_blinking_cursor_is_back_after_drawing)
{
	struct panel *panel = panel_start("main");
	static struct glass glass;

	attr_set(panel, "cursor", "2 5 blink");
	panel_show_noise(panel);

	glass_render(&glass, emu_chip("main"), true);
	for (unsigned int y = 0; y < 64; y++)
		for (unsigned int x = 0; x < 128; x++)
			ASSERT_EQ(panel->wanted.picture[y][x] ^ (y / 16 == 2 && x / 16 == 5),
				  glass.dots[y][x]);
}

TEST(glyphs_and_icons_read_back)
{
	struct panel *panel = panel_start("main");
	u8 icons[30], copy[200];

	ASSERT_FALSE(exists(attr_path(panel, "icons")));
	panel = panel_start("legacy");
	panel_change(panel, CHANGE_GLYPHS);
	ASSERT_EQ(128, read_bytes(attr_path(panel, "glyphs"), copy, sizeof(copy)));
	ASSERT_EQ(0, memcmp(copy, panel->wanted.glyphs, 128));

	attr_set(panel, "scroll", "5");
	panel->wanted.scroll = 5;
	random_bytes(icons, sizeof(icons));
	ASSERT_EQ(0, try_write_bytes(attr_path(panel, "icons"), icons, sizeof(icons)));
	for (unsigned int i = 0; i < 15; i++)
		ASSERT_EQ(icons[2 * i] << 8 | icons[2 * i + 1],
			  emu_chip("legacy")->ram[EMU_ICONS][0][i]);
	ASSERT_EQ(30, read_bytes(attr_path(panel, "icons"), copy, sizeof(copy)));
	ASSERT_EQ(0, memcmp(copy, icons, 30));
	panel_expect(panel);
}

TEST(after_one_lap_a_scroll_step_costs_at_most_four_writes)
{
	struct panel *panel = panel_start("main");

	panel_show_noise(panel);
	for (unsigned int row = 0; row < 4; row++)
		wanted_random_row(&panel->wanted, row);
	panel_apply(panel, CHANGE_ROW);
	panel->wanted.underline = true;
	panel_apply(panel, CHANGE_CURSOR);

	for (unsigned int step = 1; step <= 128; step++) {
		emu_set("main", "clear_log", 1);
		panel->wanted.scroll = step % 64;
		panel_apply(panel, CHANGE_SCROLL);
		panel_expect(panel);
		if (step > 64)
			ASSERT_LE(emu_log("main")->count, 4);
	}
}

static void expect_power(struct panel *panel, bool awake)
{
	const struct emu_panel *emulated = &emu_state(panel->name)->panel;

	if (emulated->chip.modes.standby == awake ||
	    emulated->chip.modes.asleep != (!awake && emulated->chip.model.legacy))
		fail("%s is in the wrong power state", panel->name);
	if ((emulated->wires & BIT(EMU_BACKLIGHT)) && emu_level(emulated, EMU_BACKLIGHT) != awake)
		fail("the backlight is wrong");
	panel_expect(panel);
}

TEST(the_panel_wakes_only_when_neither_sleep_nor_blanking_holds_it)
{
	const enum change order[] = {
		CHANGE_SLEEP, CHANGE_BLANK, CHANGE_SLEEP, CHANGE_BLANK,
		CHANGE_SLEEP, CHANGE_BLANK, CHANGE_BLANK, CHANGE_SLEEP,
	};

	for (int legacy = 0; legacy < 2; legacy++) {
		struct panel *panel = panel_start(legacy ? "legacy" : "wired");
		struct wanted *wanted = &panel->wanted;

		for (unsigned int i = 0; i < ARRAY_SIZE(order); i++) {
			wanted->sleep ^= order[i] == CHANGE_SLEEP;
			wanted->blank ^= order[i] == CHANGE_BLANK;
			panel_apply(panel, order[i]);
			expect_power(panel, !wanted->sleep && !wanted->blank);

			emu_set(panel->name, "clear_log", 1);
			panel_change(panel, CHANGE_PICTURE);
			panel_change(panel, CHANGE_ROW);
			if (wanted->sleep || wanted->blank)
				ASSERT_EQ(0, emu_log(panel->name)->count);
		}
	}
}
