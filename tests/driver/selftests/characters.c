// SPDX-License-Identifier: GPL-2.0-only
/* Characters beyond the ROM's, through the real firmware loader and NLS tables. */

#include <fcntl.h>

#include "rig/guest/panel.h"
#include "rig/support/font.h"
#include "rig/support/rom.h"
#include "rig/tap.h"

#define SAVED_FONT	"/tmp/font"
#define BOTH(text)	{ text, L##text }

static void expect_row(struct panel *panel, const wchar_t *text)
{
	wanted_put_text(&panel->wanted, 0, text);
	panel_expect(panel);
}

TEST(every_script_shows_as_written)
{
	const struct {
		const char *utf8;
		const wchar_t *chars;
	} lines[] = {
		BOTH("Größe Łódź Işık"), BOTH("Kitchen: 21.5 °C"),
		BOTH("Влажность Київ ї"), BOTH("Καλημέρα Don’t"),
		BOTH("£3 €5 5µg m³ CO₂"), BOTH("┌─┐│└┘██░░▁▂▃"),
		BOTH("溫度コーヒー"), BOTH("안녕하세요"), BOTH("😀⚠✓❤☀▶"),
		BOTH("שלום ไทย"), BOTH("1月5日 周一 9:30"),
		BOTH("CPU温度:45°C OK"),
	};
	struct panel *panel = panel_start("main");

	panel_show_noise(panel);
	for (unsigned int i = 0; i < 2 * ARRAY_SIZE(lines); i++) {
		attr_set(panel, "font", i % 2 ? "drawn" : "auto");
		attr_set(panel, "line0", lines[i / 2].utf8);
		expect_row(panel, lines[i / 2].chars);
		ASSERT_STREQ(lines[i / 2].utf8, attr_get(panel, "text"));
	}
}

TEST(drawn_text_is_part_of_the_text_layer)
{
	struct panel *panel = panel_start(bus_is("gpio8") ? "wired-dual" : "main");
	size_t size;
	u8 stored[1024];

	attr_set(panel, "text", "Größe\n\n안녕 温\n\e[7mé█");
	wanted_put_text(&panel->wanted, 0, L"Größe");
	wanted_put_text(&panel->wanted, 2, L"안녕 温");
	wanted_put_text(&panel->wanted, 3, L"é█");
	panel->wanted.reversed_columns[3] = 0x3;

	for (int step = 0; step < 30; step++) {
		enum change change = random_below(CHANGES);

		if (change != CHANGE_ROW && change != CHANGE_BLANK)
			panel_change(panel, change);
	}
	ASSERT_EQ(sizeof(stored), pread(panel->fb, stored, sizeof(stored), 0));
	ASSERT_EQ(0, memcmp(stored, panel_frame(panel, &size), sizeof(stored)));
}

TEST(drawn_text_turns_with_the_picture)
{
	const enum change changes[] = {
		CHANGE_PICTURE, CHANGE_CURSOR, CHANGE_REVERSE, CHANGE_SCROLL, CHANGE_SHIFT,
		CHANGE_GLYPHS,
	};
	struct panel *panel = panel_start("drawn-180");

	ASSERT_STREQ("drawn", attr_get(panel, "font"));
	panel->wanted.turned = true;
	attr_set(panel, "text", "This way up\n\ue001");
	panel->wanted.cells[1][0] = 2;
	expect_row(panel, L"This way up");
	for (unsigned int step = 0; step < 3 * ARRAY_SIZE(changes); step++)
		panel_change(panel, changes[step % ARRAY_SIZE(changes)]);

	attr_set(panel, "font", "auto");
	panel->wanted.turned = false;
	panel_expect(panel);
}

/* The kernel's tables against the C library's, in the rows where they have been found to differ */
TEST(a_chinese_line_gets_every_sign_from_the_rom)
{
	struct panel *panel = panel_start("main");

	attr_set(panel, "mode", "text");
	for (unsigned int big5 = 0; big5 < 2; big5++) {
		attr_set(panel, "charset", big5 ? "big5" : "gb2312");
		for (unsigned int code = 0xa140; code <= 0xa2fe; code++) {
			const char *sign = rom_full_width(code, big5)->utf8;
			u16 seen;

			if (!*sign)
				continue;
			attr_set(panel, "line0", format("%s中", sign));
			seen = emu_chip("main")->ram[EMU_DDRAM][0][0];
			/* Some are half-width symbols too, and Big5 has a few twice. */
			if (strcmp(sign, seen & 0x8000 ? rom_full_width(seen, big5)->utf8 :
							 rom()->half[seen >> 8].utf8))
				fail("%s, code %04x, shows as %04x", sign, code, seen);
		}
	}
}

static void restore_font(void)
{
	run("cp " SAVED_FONT " " FONT_PATH);
}

/* The reference keeps the file as it was. */
static void borrow_font(void)
{
	font_file();
	run("mv " FONT_PATH " " SAVED_FONT);
	restore_font();
}

TEST(the_font_file_is_not_read_for_ascii_or_for_what_is_on_the_glass)
{
	borrow_font();
	for (int drawn = 0; drawn < 2; drawn++) {
		struct panel *panel = panel_start("main");

		attr_set(panel, "font", drawn ? "drawn" : "auto");
		attr_set(panel, "text", "Größe 한");
		run("rm " FONT_PATH);
		log_start();

		attr_set(panel, "text", "한 {~} ößß");
		expect_row(panel, L"한 {~} ößß");
		ASSERT_EQ(0, log_count("font.bin"));
		restore_font();
	}
}

TEST(a_bad_font_file_gets_one_log_line_and_the_rom_stands_in)
{
	const char *const cases[][2] = {
		{ "rm $font", "missing" },
		{ "truncate -s 2000000 $font", "cut short" },
		{ "echo >$font", "cut short" },
		{ "cp /bin/busybox $font", "not a font" },
		/* In the record of "ß" */
		{ "echo x | dd of=$font bs=1 seek=8970 conv=notrunc 2>/dev/null", "damaged" },
	};

	borrow_font();
	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct panel *panel = panel_start("main");

		run(format("font=%s; %s", FONT_PATH, cases[i][0]));
		log_start();
		attr_set(panel, "font", i % 2 ? "drawn" : "auto");
		for (int round = 0; round < 3; round++) {
			attr_set(panel, "text", "Größe");
			expect_row(panel, L"Grosse");
		}
		ASSERT_EQ(1, log_count("only the ROM's characters"));
		ASSERT_EQ(1, log_count(format("font.bin is %s", cases[i][1])));

		restore_font();
		attr_set(panel, "font", "auto");
		expect_row(panel, L"Größe");
	}
}

TEST(a_font_file_that_comes_late_is_found_with_no_write)
{
	borrow_font();
	for (int drawn = 0; drawn < 2; drawn++) {
		struct panel *panel = panel_start("main");

		run("rm " FONT_PATH);
		attr_set(panel, "font", drawn ? "drawn" : "auto");
		attr_set(panel, "text", "Größe");
		sleep_ms(5000);
		expect_row(panel, L"Grosse");

		restore_font();
		sleep_ms(5000);
		expect_row(panel, L"Größe");
	}
}

TEST(a_missing_font_file_is_tried_ever_less_often_and_at_last_only_by_a_write)
{
	struct panel *panel = panel_start("main");
	unsigned int lines;

	borrow_font();
	run("rm " FONT_PATH);
	log_start();
	for (int i = 0; i < 200; i++) {
		attr_set(panel, "text", "Größe");
		sleep_ms(500);
	}
	/* The last write has one more try due. The loader says this at each. */
	sleep_ms(65000);
	lines = log_count("Direct firmware load");
	ASSERT_LT(3, lines);
	ASSERT_GT(12, lines);
	ASSERT_EQ(1, log_count("font.bin is missing"));

	sleep_ms(130000);
	ASSERT_EQ(lines, log_count("Direct firmware load"));
	restore_font();
	attr_set(panel, "line1", "\n");
	expect_row(panel, L"Größe");
}

TEST(a_font_file_that_is_open_for_writing_holds_up_only_new_characters)
{
	struct panel *panel = panel_start("main");
	int writer;

	attr_set(panel, "line0", "Влажность воздух");
	writer = open(FONT_PATH, O_WRONLY);
	attr_set(panel, "line1", "ß вода");
	sleep_ms(1000);
	wanted_put_text(&panel->wanted, 1, L"ss вода");
	expect_row(panel, L"Влажность воздух");

	close(writer);
	sleep_ms(2000);
	wanted_put_text(&panel->wanted, 1, L"ß вода");
	panel_expect(panel);
}

TEST(a_new_choice_of_font_while_the_file_is_away_loses_nothing)
{
	struct panel *panel = panel_start("main");

	borrow_font();
	attr_append(panel, "text", "Влажность сейчас\n");
	attr_append(panel, "text", "Температура воды\n");
	attr_append(panel, "text", "Давление воздуха\nASCII");
	wanted_put_text(&panel->wanted, 1, L"Температура воды");
	wanted_put_text(&panel->wanted, 2, L"Давление воздуха");
	wanted_put_text(&panel->wanted, 3, L"ASCII");

	run("rm " FONT_PATH);
	for (int i = 0; i < 8; i++) {
		attr_set(panel, "font", i % 2 ? "drawn" : "auto");
		expect_row(panel, L"Влажность сейчас");
	}

	/* Nor is the file forgotten, though that was too often to try it each time. */
	restore_font();
	sleep_ms(5000);
	attr_set(panel, "line3", "ß");
	wanted_put_text(&panel->wanted, 3, L"ß");
	panel_expect(panel);
}

TEST(bad_settings_are_refused_by_name)
{
	struct panel *panel = panel_start("main");

	log_start();
	ASSERT_EQ(-EINVAL, attr_try(panel, "font", "vga"));
	ASSERT_EQ(-EINVAL, attr_try(panel, "marquee_ms", "49"));
	ASSERT_EQ(-EINVAL, attr_try(panel, "marquee_ms", "5001"));
	ASSERT_STREQ("auto", attr_get(panel, "font"));
	ASSERT_STREQ("0", attr_get(panel, "marquee_ms"));
	ASSERT_EQ(1, log_count("font must be auto, rom or drawn"));
	ASSERT_EQ(2, log_count("must be 0, or from 50 to 5000"));
}
