// SPDX-License-Identifier: GPL-2.0-only
/* The text attributes, with text as people really make it. */

#include <fcntl.h>

#include "rig/guest/panel.h"
#include "rig/support/rom.h"
#include "rig/tap.h"

#define SAMPLE		"温度 23℃\nok ♥"
#define OLD_ROWS_MS	50

static void want_sample(struct panel *panel)
{
	wanted_clear_text(&panel->wanted);
	wanted_put_ascii(&panel->wanted, 0, "\xce\xc2\xb6\xc8 23 \xa1\xe6");
	wanted_put_ascii(&panel->wanted, 1, "ok \x03");
}

static void expect_rows(struct panel *panel, const char *first, const char *second)
{
	wanted_clear_text(&panel->wanted);
	wanted_put_ascii(&panel->wanted, 0, first);
	wanted_put_ascii(&panel->wanted, 1, second);
	panel_expect(panel);
}

TEST(every_shell_and_editor_gives_the_same_glass)
{
	const char *const commands[] = {
		"bash -c \"printf '温度 23℃\\nok ♥\\n'\"",
		"dash -c \"printf '温度 23℃\\nok ♥\\n'\"",
		"busybox printf '温度 23℃\\nok ♥'",
		"{ echo '温度 23℃'; echo 'ok ♥'; }",
		/* Notepad; then an old Mac */
		"printf '\\357\\273\\277温度 23℃\\r\\nok ♥\\r\\n' >/tmp/note; cat /tmp/note",
		"printf '温度 23℃\\rok ♥\\r' | tee /dev/null",
		"printf '温度 23℃\\nok ♥\\n' | dd bs=1 2>/dev/null",
	};
	struct panel *panel = panel_start("main");

	/* Static bash has no locales, and says so. */
	unsetenv("LC_ALL");
	want_sample(panel);
	for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++) {
		attr_set(panel, "text", "1\n2\n3\n4");
		run(format("%s >%s", commands[i], attr_path(panel, "text")));
		sleep_ms(OLD_ROWS_MS);
		panel_expect(panel);
		ASSERT_STREQ("温度 23 ℃\nok ♥", attr_get(panel, "text"));
	}
}

TEST(a_write_may_end_anywhere)
{
	struct panel *panel = panel_start("main");

	want_sample(panel);
	for (size_t split = 1; split < strlen(SAMPLE); split++) {
		int fd = open(attr_path(panel, "text"), O_WRONLY);

		ASSERT_EQ(split, write(fd, SAMPLE, split));
		ASSERT_LT(0, write(fd, &SAMPLE[split], strlen(SAMPLE) - split));
		close(fd);
		panel_expect(panel);
	}
}

TEST(all_6763_hanzi_reach_ddram_as_iconv_codes_them)
{
	static const u8 row_start[] = { 0x00, 0x10, 0x08, 0x18 };
	struct panel *panel = panel_start("main");
	u16 codes[6763];
	size_t count = 0;

	for (unsigned int code = 0xb0a1; code <= 0xf7fe; code++)
		if (rom_full_width(code, false)->utf8[0] && count++ < ARRAY_SIZE(codes))
			codes[count - 1] = code;
	ASSERT_EQ(ARRAY_SIZE(codes), count);

	for (size_t first = 0; first < count; first += 32) {
		size_t page = MIN(32, count - first);
		const struct emu_chip *chip;
		char text[32 * 3 + 1] = "";

		for (size_t i = 0; i < page; i++)
			strcat(text, rom_full_width(codes[first + i], false)->utf8);
		attr_set(panel, "text", text);

		chip = emu_chip("main");
		for (size_t i = 0; i < page; i++) {
			unsigned int address = row_start[i / 8] + i % 8;

			ASSERT_EQ(codes[first + i],
				  chip->ram[EMU_DDRAM][address / 16][address % 16]);
		}
	}
	ASSERT_EQ(NULL, glass_objection(emu_chip("main")));
}

TEST(a_new_charset_converts_the_text_again)
{
	struct panel *panel = panel_start("main");

	attr_set(panel, "font", "rom");
	attr_set(panel, "text", "中温\n");
	attr_set(panel, "line1", "溫");
	expect_rows(panel, "\xd6\xd0\xce\xc2", "?");

	attr_set(panel, "charset", "ascii");
	expect_rows(panel, "??", "?");
	ASSERT_STREQ("??\n?", attr_get(panel, "text"));

	emu_set("main", "big5", 1);
	panel->wanted.big5 = true;
	attr_set(panel, "charset", "Big5");
	expect_rows(panel, "\xa4\xa4?", "\xb7\xc5");
}

TEST(other_encodings_are_refused_by_name)
{
	static char long_text[4098];
	struct panel *panel = panel_start("main");
	const char *path;

	attr_set(panel, "text", SAMPLE);
	want_sample(panel);
	log_start();

	ASSERT_EQ(-EILSEQ, attr_try(panel, "text", "\xce\xc2\xb6\xc8\n"));
	ASSERT_EQ(-EILSEQ, attr_try(panel, "line0", "ok\xff"));
	ASSERT_EQ(2, log_count("Latin-1, GBK or Big5"));
	path = attr_path(panel, "text");
	ASSERT_EQ(-EILSEQ, try_write_bytes(path, "\xff\xfe\x29\x6e\xa6\x5e", 6));
	ASSERT_EQ(-EILSEQ, try_write_bytes(path, "h\0i\0", 4));
	ASSERT_EQ(2, log_count("UTF-16"));
	panel_expect(panel);

	memset(long_text, 'x', 4096);
	ASSERT_EQ(0, attr_try(panel, "text", long_text));
	long_text[4096] = 'x';
	ASSERT_EQ(-EFBIG, attr_try(panel, "text", long_text));
	ASSERT_EQ(1, log_count("more than 4096"));
}

TEST(what_is_lost_is_logged_once)
{
	struct panel *panel = panel_start("128x32");

	log_start();
	for (int round = 0; round < 20; round++, sleep_ms(1000)) {
		attr_set(panel, "text", "a\x01\U00020000\nb\xc3\nc\n");
		expect_rows(panel, "a?", "b");
		attr_set(panel, "line0", "0123456789abcdefgh");
		expect_rows(panel, "0123456789abcdef", "b");
	}
	ASSERT_EQ(1, log_count("cut below"));
	ASSERT_EQ(1, log_count("U+20000"));
	ASSERT_EQ(1, log_count("control character"));
	ASSERT_EQ(1, log_count("part of a character"));
	ASSERT_EQ(1, log_count("line0: cut"));
	ASSERT_STREQ("0123456789abcdef", attr_get(panel, "line0"));
	ASSERT_FALSE(exists(attr_path(panel, "line2")));
}

TEST(a_second_writer_does_not_mix_with_the_first)
{
	struct panel *panel = panel_start("main");
	int fd = open(attr_path(panel, "text"), O_WRONLY);

	ASSERT_EQ(3, write(fd, "one", 3));
	attr_set(panel, "text", "two");
	ASSERT_TRUE(write(fd, "more", 4) == -1 && errno == EINVAL);
	expect_rows(panel, "two", "");
}

TEST(without_the_nls_module_half_width_text_still_shows)
{
	struct panel *panel = panel_cold("main");
	unsigned int complaints;

	run("rmmod nls_cp936 2>/dev/null; mv /lib/modules/*/nls_cp936.ko /tmp");
	panel = panel_start("main");
	attr_set(panel, "font", "rom");
	log_start();
	attr_try(panel, "text", "温 ♥\n");
	attr_try(panel, "line1", "度 ok");
	complaints = log_count("nls_cp936");
	run("mv /tmp/nls_cp936.ko /lib/modules/$(uname -r)");

	ASSERT_EQ(1, complaints);
	expect_rows(panel, "? \x03", "? ok");
	attr_set(panel, "text", SAMPLE);
	want_sample(panel);
	panel_expect(panel);
}

TEST(ascii_loads_no_nls_table)
{
	struct panel *panel = panel_cold("main");

	run("rmmod nls_cp936 nls_cp950 2>/dev/null || :");
	panel = panel_start("main");
	attr_set(panel, "text", "plain \e[7mASCII");
	attr_set(panel, "charset", "big5");
	ASSERT_FALSE(exists("/sys/module/nls_cp936") || exists("/sys/module/nls_cp950"));
	attr_set(panel, "text", "中");
	ASSERT_TRUE(exists("/sys/module/nls_cp950"));
}

TEST(halt_text_is_kept_as_written_and_does_not_show)
{
	static char too_long[4098];
	struct panel *panel = panel_start_busy("main");
	int fd = open(attr_path(panel, "halt_text"), O_WRONLY);

	ASSERT_STREQ("", attr_get(panel, "halt_text"));
	emu_set("main", "clear_log", 1);
	ASSERT_EQ(5, write(fd, "Off\n\xe6", 5));
	ASSERT_EQ(2, write(fd, "\xb8\xa9", 2));
	attr_append(panel, "halt_text", "ß");

	log_start();
	ASSERT_TRUE(pwrite(fd, "x", 1, 2) == -1 && errno == EINVAL);
	ASSERT_EQ(-EILSEQ, attr_try(panel, "halt_text", "M\xfcller"));
	ASSERT_STREQ("Off\n温ß", attr_get(panel, "halt_text"));
	ASSERT_EQ(-EFBIG, attr_try(panel, "halt_text", memset(too_long, 'x', 4097)));
	ASSERT_EQ(1, log_count("halt_text: not UTF-8"));
	ASSERT_EQ(1, log_count("halt_text holds only 4096"));
	ASSERT_EQ(0, emu_log("main")->count);
	panel_expect(panel);

	panel_unbind(panel);
	ASSERT_FALSE(emu_chip("main")->modes.display);
}

TEST(only_changed_cells_are_sent)
{
	struct panel *panel = panel_start("main");

	attr_set(panel, "text", "12:00:00\n" SAMPLE);
	emu_set("main", "clear_log", 1);
	attr_set(panel, "text", "12:00:01\n" SAMPLE);
	/* An address and one cell */
	ASSERT_EQ(3, emu_log("main")->count);
}
