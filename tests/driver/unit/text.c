// SPDX-License-Identifier: GPL-2.0-only
/* Text as it is written, against what reads back and against the ROM's codes. */

#include "driver/fuzz/text.h"
#include "rig/support/desk.h"
#include "rig/support/font.h"
#include "rig/support/rom.h"
#include "rig/tap.h"

static struct desk desk;

static void start(unsigned int choice, unsigned int charset)
{
	desk_init(&desk, 16, 4);
	desk_set_typeface(&desk, choice, charset);
}

static enum st7920_outcome say(struct desk_file *file, const char *text)
{
	return desk_write(&desk, file, text, strlen(text));
}

/* A byte at a time, the most that a write can be split. Returns what the layer reads as. */
static const char *type(unsigned int target, bool appends, const char *text)
{
	struct desk_file file = { target, appends };

	for (; *text; text++)
		if (desk_write(&desk, &file, text, 1) > ST7920_STREAM)
			fail("refused at '%s'", text);
	return desk_read(&desk, DESK_TEXT);
}

static const char *page(const char *text)
{
	return type(DESK_TEXT, false, text);
}

static const char *stream(const char *text)
{
	return type(DESK_TEXT, true, text);
}

/* Each case is what is written, and what reads back if that differs. */
static void expect_cases(const char *(*write)(const char *), const char *const (*cases)[2],
			 size_t count)
{
	for (; count--; cases++) {
		const char *wanted = (*cases)[1] ?: (*cases)[0], *seen;

		page("\f");
		seen = write((*cases)[0]);
		if (strcmp(wanted, seen))
			fail("'%s' reads as '%s', not '%s'", (*cases)[0], seen, wanted);
	}
}

static bool is_drawn(void)
{
	static const struct st7920_drawn none;

	return memcmp(&desk.drawn, &none, sizeof(none));
}

TEST(the_roms_own_text_is_the_same_with_or_without_a_font_file)
{
	const char *const cases[][2] = {
		{ "a\nb\r\nc\rd\n", "a / b / c / d" },
		{ "\n\r\na", " /  / a" },
		{ "0123456789abcdefgh", "0123456789abcdef / gh" },
		{ "0123456789abcdef\ng", "0123456789abcdef / g" },
		{ "0123456789abcdef\r\n\r\ng", "0123456789abcdef /  / g" },
		{ "\ta\tbcde\tf", "    a   bcde     / f" },
		{ "\xef\xbb\xbfhi", "hi" },
		{ "a温b度", "a 温b 度" },
		{ "0123456789abcde温", "0123456789abcde / 温" },
		{ "♥→▲\u00a0⌂", "♥→▲ ⌂" },
		{ "♥\ufe0fx", "♥x" },
		{ "a\x01\x02\x1b\x7f\xc2\x85z", "az" },
		{ "1\n2\n3\n4\n\n \x20\n", "1 / 2 / 3 / 4" },
		{ "1°C é┌ 温", "1 °C é┌  温" },
	};

	for (unsigned int choice = ST7920_FONT_AUTO; choice <= ST7920_FONT_ROM; choice++) {
		start(choice, ST7920_CHARSET_GB2312);
		for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
			expect_cases(page, &cases[i], 1);
			ASSERT_FALSE(is_drawn() || st7920_grid_is_cut(&desk.grid, DESK_TEXT));
		}

		page("温度 23℃\n♥\ue003\n中・―");
		ASSERT_EQ(0, memcmp(desk.codes[0], "\xce\xc2\xb6\xc8 23 \xa1\xe6  ", 12));
		ASSERT_EQ(0, memcmp(desk.codes[1], "\x03 \x00\x06  ", 6));
		ASSERT_EQ(0, memcmp(desk.codes[2], "\xd6\xd0\xa1\xa4\xa1\xaa  ", 8));
		for (unsigned int code = 2; code < 0x80; code++) {
			page(rom()->half[code].utf8);
			ASSERT_EQ(code, desk.codes[0][0]);
		}
	}
}

TEST(characters_have_their_natural_widths)
{
	const char *const cases[][2] = {
		{ "Größe Łódź blåbæ" }, { "Mañana Işık ří" }, { "café Don’t" },
		{ "Kitchen: 21.5 °C" }, { "Влажность Київ ." },
		{ "Καλημέρα \u2126 – −" },
		{ "┌──────────────┐" }, { "██░░▁▂▃" },
		{ "£3 €5 5µg m³ CO₂" }, { "72℉" }, { "溫度コーヒー" },
		{ "안녕하세요" }, { "😀🌡" },
		{ "☀\ufe0f ❤\ufe0f▶ ✓⚠", "☀ ❤▶ ✓⚠" },
		{ "9:41\u202fAM so\u00adft", "9:41 AM soft" },
		{ "x👍\U0001f3fd\u2028y", "x 👍 / y" },
		{ "cafe\u0301 Vie\u0323\u0302t и\u0306", "café Việt й" },
		{ "\u1112\u1161\u11ab\u1100\u1173か\u3099", "한그が" },
		{ "q\u0301สวัสดี123456789ab" }, { "\u0301a\t\u0301b", "a   b" },
		{ "q\u0301\u0302\u0303\u0304r", "q\u0301\u0302\u0303r" },
		{ "\U00020000\ue100", "??" },
		/* A line, not a row, is Chinese; and so is one whose hanzi is cut. */
		{ "1°\n1°3456789abcdef温", "1° / 1 °3456789abcde / f 温" },
		{ "\n\n\n1°3456789abcdef温", " /  /  / 1 °3456789abcde" },
	};

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	expect_cases(page, cases, ARRAY_SIZE(cases));

	page("é");
	ASSERT_TRUE(is_drawn());
	ASSERT_EQ(' ', desk.codes[0][0]);
}

#define DATE		"1月5日 周一 9:30"
#define PADDED_DATE	"1 月5 日  周一 9"

TEST(a_line_that_fits_as_typed_is_whole)
{
	const char *const cases[][2] = {
		{ DATE }, { "CPU温度:45°C OK" }, { "°°°°°°°°°温" },
		{ "a😀b😀c😀d😀e😀" }, { "q\u0301月5日 周一 9:3q\u0301" },
		{ "1月5日 周一 9", PADDED_DATE },
		{ "1か\u30995日 周一 9:30", "1が5日 周一 9:30" },
		{ "\n\n\n" DATE "\n", " /  /  / " DATE },
		{ DATE "\nnext", DATE " / next" },
		{ DATE "!\nnext", PADDED_DATE " / :30! / next" },
		{ DATE "\e[1;15H45", "1月5日 周一 9:45" },
		{ DATE "\e[1;4H\e[K!", "1 月!" },
		/* The rows below stay where they are. */
		{ "a\nb\nc\e[H" DATE, DATE " / b / c" },
		{ "a\nbbbbb\nc\e[H" DATE "!", PADDED_DATE " / :30!b / c" },
		{ "0123456789abcdefgh\nc\e[H" DATE, DATE " / gh / c" },
		/* A row that is written from its start is a line, whatever had wrapped into it. */
		{ "0123456789abcdefgh\nc\e[2H" DATE, "0123456789abcdef / " DATE " / c" },
		{ "0123456789abcdef" DATE, "0123456789abcdef / " PADDED_DATE " / :30" },
		/* The user's glyphs cannot be drawn. */
		{ "1月5\ue000 周一 9:30" },
		{ "1\ue0005日 周一 9:3", "1 \ue0005日 周一 9:3" },
	};

	for (unsigned int choice = 0; choice < ST7920_FONT_CHOICES; choice += ST7920_FONT_DRAWN) {
		start(choice, ST7920_CHARSET_GB2312);
		expect_cases(page, cases, ARRAY_SIZE(cases));
		expect_cases(stream, cases, ARRAY_SIZE(cases));

		page("\f");
		desk.marquees = true;
		ASSERT_STREQ(DATE, type(0, false, DATE "   \x20\n"));
		ASSERT_EQ(0, desk.grid.marquees[0].lap);
		ASSERT_STREQ("10月5日 周一9:3",
			     type(0, true, "1月5日 周一 9:3\r10月5日 周一9:3"));
		ASSERT_STREQ(DATE, type(0, true, "\n0123456789abcdefghijk\r" DATE "\e[K"));
		ASSERT_STREQ(DATE " / 2 / 3 / 4", stream("2\n3\n4"));

		/* A clock recovers from a time that was too long. */
		ASSERT_STREQ("3 / 4 / 1 月4 日  周日 2 / " DATE,
			     stream("\n1月4日 周日 23:59\r" DATE "\r" DATE));
	}
}

TEST(what_cannot_be_drawn_keeps_its_padding)
{
	size_t size;

	start(ST7920_FONT_ROM, ST7920_CHARSET_GB2312);
	ASSERT_STREQ(PADDED_DATE " / :30", page(DATE));
	desk_set_typeface(&desk, ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	ASSERT_STREQ(DATE, desk_read(&desk, DESK_TEXT));

	/* The file is missing from the start, and then only after some of it was read. */
	for (int was_read = 0; was_read < 2; was_read++) {
		start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
		page(was_read ? "ß" : "s");
		size = desk.file_size;
		desk.file_size = 0;
		say(&(struct desk_file) { DESK_TEXT }, DATE "\nnext");
		ASSERT_STREQ(PADDED_DATE " / :30 / next", desk_read(&desk, DESK_TEXT));
		ASSERT_EQ(0, memcmp(desk.codes[0], "1 \xd4\xc2", 4));

		desk.file_size = size;
		desk_retry_font(&desk);
		ASSERT_STREQ(DATE " / next", desk_read(&desk, DESK_TEXT));
	}
}

TEST(a_stream_that_moves_within_a_row_edits_it)
{
	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	page("Temp: 20 C\n" DATE "\nold text\n");
	type(0, true, "\e[1;7H22");
	type(1, true, "\e[1m\e[1;16H1");
	ASSERT_STREQ("Temp: 22 C / 1月5日 周一 9:31 / new", type(2, true, "new\n"));
}

TEST(the_rom_alone_shows_its_nearest_match)
{
	const char *const cases[][2] = {
		{ "Größe Łódź", "Grosse Lódz" }, { "£3 €5 m³ ½", "￡3 EUR5 m3 1/2" },
		{ "72℉ 5µg", "72°F 5 μg" }, { "Київ ά", "Киi в  α" },
		{ "Việt–Nam", "Viet-Nam" }, { "q\u0301 cafe\u0301", "q caf é" },
		{ "😀❤▶", "☻♥►" }, { "镕한🌡", "???" },
	};
	const char *const ascii_cases[][2] = {
		{ "“£3” 21°C…", "\"GBP3\" 21oC..." }, { "┌─┐Ａ温", "+-+A?" },
	};

	start(ST7920_FONT_ROM, ST7920_CHARSET_GB2312);
	expect_cases(page, cases, ARRAY_SIZE(cases));
	ASSERT_EQ(0x1f321, desk.grid.losses.missing);
	start(ST7920_FONT_ROM, ST7920_CHARSET_ASCII);
	expect_cases(page, ascii_cases, ARRAY_SIZE(ascii_cases));
	ASSERT_EQ(0, desk.reads);
}

TEST(a_full_width_match_never_follows_a_half_width_one)
{
	for (unsigned int charset = 0; charset < ST7920_CHARSETS; charset++) {
		start(ST7920_FONT_ROM, charset);
		for (unicode_t ch = 0xa0; ch < 0x3100; ch++) {
			struct st7920_match match = st7920_nearest(&desk.face.rom, ch);

			ASSERT_TRUE(match.width && match.width <= ST7920_MATCH_COLUMNS);
			for (unsigned int i = 2 * match.paired; i < match.width; i++)
				ASSERT_TRUE(match.codes[i] >= 2 && match.codes[i] < 0x80);
		}
	}
}

TEST(a_new_typeface_loses_nothing_of_a_page)
{
	const char *text = "Влажность / Температура / 1 / Ветер";

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	ASSERT_STREQ(text, page("Влажность\nТемпература\n1\nВетер"));
	desk_set_typeface(&desk, ST7920_FONT_ROM, ST7920_CHARSET_GB2312);
	ASSERT_STREQ("Влажност / ь / Температ / ура",
		     desk_read(&desk, DESK_TEXT));
	desk_set_typeface(&desk, ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	ASSERT_STREQ(text, desk_read(&desk, DESK_TEXT));
	ASSERT_STREQ("Ветер!", strrchr(stream("!"), ' ') + 1);
}

TEST(controls_and_escapes)
{
	const char *const cases[][2] = {
		{ "\e[1mOK\e[0m", "OK" }, { "\e[01;34mdir\e[0m\n", "dir" }, { "one\ftwo", "two" },
		{ "wait |\b/\b-", "wait -" }, { "温度\bx", "温x" }, { "one\e[2Jtwo", "two" },
		{ "abc\ndef\e[Hx\e[2;2H\e[K", "xbc / d" }, { "\e[3;5Hx", " /  /     x" },
		{ "\e[99;99Hx", " /  /  /                x" }, { "a\nb\e[H\e[J", "" },
		{ "\e]0;title\aa\e]8;;u\e\\b\e(B\e=\e[?1049hc", "abc" },
		{ "\e]never ends\nnext", " / next" }, { "Les Fetes \xc3\n", "Les Fetes " },
		{ "Sat Dec 19 23:24:05\e[1;19H6", "Sat Dec 19 23:24 / :06" },
	};
	const char *const streams[][2] = {
		{ "\r10%\r20%", "20%" }, { "abcdefgh\r温度", "温度efgh" },
		{ "温度\ra", "a 度" }, { "long line\r\e[Kok", "ok" },
		{ "long line\e[2K\rok", "ok" }, { "1\n2\n3\n4\n\e[0m\r", "1 / 2 / 3 / 4" },
		{ "1\n2\n3\n4\n5", "2 / 3 / 4 / 5" }, { "1\n2\n3\n4\n\n", "2 / 3 / 4" },
		{ "温1°3456789abcde1°\n2\n3\n4", "de1 ° / 2 / 3 / 4" },
	};

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	expect_cases(page, cases, ARRAY_SIZE(cases));
	expect_cases(stream, streams, ARRAY_SIZE(streams));
	page("\f");
	ASSERT_STREQ("20%", type(0, false, "\r10%\r20%"));
}

TEST(a_page_is_cut_and_a_stream_scrolls)
{
	struct desk_file file = { DESK_TEXT }, line = { 1 };

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	ASSERT_EQ(ST7920_NEW_PAGE, say(&file, "1\n2\n3\n"));
	desk.now_ms += 499;
	ASSERT_EQ(ST7920_SAME_PAGE, say(&file, "4\n5\n6\n"));
	ASSERT_TRUE(st7920_grid_is_cut(&desk.grid, DESK_TEXT));
	ASSERT_EQ(ST7920_REFUSED_LENGTH, desk_write(&desk, &file, desk.grid.strip_chars, 4085));
	desk.now_ms++;
	for (int i = 0; i < 1000; i++)
		ASSERT_EQ(ST7920_STREAM, say(&file, format("line %d\n", i)));
	ASSERT_STREQ("line 996 / line 997 / line 998 / line 999", desk_read(&desk, DESK_TEXT));

	say(&line, "12:00\n12:01\n");
	ASSERT_STREQ("12:00", desk_read(&desk, 1));
	desk.now_ms += 500;
	say(&line, "1:02\n");
	ASSERT_STREQ("1:02", desk_read(&desk, 1));

	type(0, false, "title\n");
	page("one\n");
	ASSERT_STREQ("one / two", stream("two\n"));
	type(2, false, "status\n");
	ASSERT_STREQ("one / two / status / three", stream("three\n"));
}

TEST(the_wait_for_the_bus_is_no_part_of_a_pages_time)
{
	struct desk_file file = { DESK_TEXT };

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	desk.bus_ms = 700;
	ASSERT_EQ(ST7920_NEW_PAGE, say(&file, "1\n"));
	for (int i = 0; i < 4; i++) {
		desk.now_ms += 100;
		ASSERT_EQ(ST7920_SAME_PAGE, say(&file, "more\n"));
	}
	desk.now_ms += 100;
	ASSERT_EQ(ST7920_STREAM, say(&file, "late\n"));
	ASSERT_EQ(ST7920_STREAM, say(&file, "later\n"));
}

TEST(a_busy_bus_neither_freezes_a_loop_nor_ends_it)
{
	struct desk_file lines = { 0 }, progress = { 1 }, first = { 2 }, second = { 2 };

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	desk.bus_ms = 80;
	for (int i = 0; i < 20; i++)
		say(&lines, format("reading %d\n", i));
	ASSERT_STREQ("reading 19", desk_read(&desk, 0));

	for (int i = 0; i < 1000; i++)
		ASSERT_GE(ST7920_STREAM, say(&progress, format("\rcopying %d", i)));
	ASSERT_STREQ("copying 999", desk_read(&desk, 1));

	desk.bus_ms = 700;
	say(&first, "one\n");
	desk.bus_ms = 0;
	say(&second, "two\n");
	ASSERT_EQ(ST7920_STREAM, say(&first, "three\n"));
}

TEST(each_writer_keeps_its_own_half_character)
{
	struct desk_file one = { DESK_TEXT, true }, other = { DESK_TEXT, true };

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	say(&one, "\xe6\xb8");
	say(&other, "\e[3");
	for (int i = 0; i < 3 * ST7920_WRITERS; i++, desk.now_ms++)
		stream("\e[m");
	say(&other, "1mab");
	say(&one, "\xa9\xc3");
	ASSERT_STREQ("ab温ö", stream("\xb6"));

	say(&one, "x");
	ASSERT_STREQ("ab温ö\ufffdx", desk_read(&desk, DESK_TEXT));
}

TEST(a_page_goes_on_only_in_its_own_file)
{
	struct desk_file first = { DESK_TEXT }, second = { DESK_TEXT };
	struct desk_file seeker = { DESK_TEXT, .offset = 3 };

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	say(&first, "one");
	ASSERT_EQ(ST7920_REFUSED_PLACE, say(&seeker, "x"));
	say(&second, "two");
	ASSERT_EQ(ST7920_REFUSED_PLACE, say(&first, "x"));
	desk.now_ms += 500;
	ASSERT_EQ(ST7920_REFUSED_PLACE, say(&seeker, "x"));
	ASSERT_EQ(ST7920_STREAM, say(&first, "+"));
	ASSERT_STREQ("two+", desk_read(&desk, DESK_TEXT));
}

TEST(a_bus_error_neither_loses_a_row_nor_doubles_one)
{
	struct desk_file bash = { DESK_TEXT }, python = { DESK_TEXT, true }, loop = { DESK_TEXT };

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	desk_write_in_vain(&desk, &bash, "first\n");
	desk_write_in_vain(&desk, &bash, "\n");
	desk_write_in_vain(&desk, &bash, "\n");
	say(&bash, "last\n");
	ASSERT_STREQ("first /  /  / last", desk_read(&desk, DESK_TEXT));

	page("\f");
	desk_write_in_vain(&desk, &python, "one\n");
	say(&python, "one\ntwo\n");
	say(&python, "two\n");
	ASSERT_STREQ("one / two / two", desk_read(&desk, DESK_TEXT));

	desk_write_in_vain(&desk, &loop, "old\n");
	desk.now_ms += 100;
	ASSERT_EQ(ST7920_NEW_PAGE, say(&loop, "new\n"));
}

TEST(what_is_not_utf8_is_refused)
{
	const struct {
		const char *bytes;
		size_t count;
		enum st7920_outcome outcome;
	} cases[] = {
		{ "\xce\xc2\xb6\xc8", 4, ST7920_REFUSED_BYTES },	/* GBK */
		{ "caf\xe9 noir", 9, ST7920_REFUSED_BYTES },		/* Latin-1 */
		{ "\xc0\x80", 2, ST7920_REFUSED_BYTES },		/* too long a form */
		{ "\xe0\x80\x8a", 3, ST7920_REFUSED_BYTES },
		{ "\xed\xa0\x80", 3, ST7920_REFUSED_BYTES },		/* a surrogate */
		{ "\xf4\x90\x80\x80", 4, ST7920_REFUSED_BYTES },	/* past U+10FFFF */
		{ "\xff\xfeh\0", 4, ST7920_REFUSED_UTF16 },
		{ "\xfe\xff\0h", 4, ST7920_REFUSED_UTF16 },
		{ "h\0i\0", 4, ST7920_REFUSED_UTF16 },
		{ "hi\0", 3, ST7920_NEW_PAGE },
	};

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	page("hi");
	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct desk_file file = { DESK_TEXT };

		ASSERT_EQ(cases[i].outcome,
			  desk_write(&desk, &file, cases[i].bytes, cases[i].count));
		ASSERT_STREQ("hi", desk_read(&desk, DESK_TEXT));
	}
}

TEST(a_stream_goes_on_after_what_is_not_utf8)
{
	const char *const cases[][2] = {
		{ "M\xfcller\nnext", "M\ufffdller / next" },
		{ "caf\xe9 noir", "caf\ufffd noir" }, { "caf\xe9\r\nnoir", "caf\ufffd / noir" },
		{ "\xffx\xff\xfe", "\ufffdx\ufffd\ufffd" },
		{ "\xe6\xb8温\x80", "\ufffd\ufffd温\ufffd" },
		{ "\xed\xa0\x80!", "\ufffd\ufffd\ufffd!" },
		{ "\xe9\e[1mx\e[3\xfcm", "\ufffdx\ufffdm" },
		{ "\e]0;M\xfcller\aok", "ok" },
	};
	const char *const utf16[] = { "\xff\xfeh\0", "\xfe\xff\0h", "\xfc\0l\0" };

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	expect_cases(stream, cases, ARRAY_SIZE(cases));
	ASSERT_TRUE(desk.grid.losses.bytes);
	for (unsigned int i = 0; i < ARRAY_SIZE(utf16); i++)
		ASSERT_EQ(ST7920_REFUSED_UTF16,
			  desk_write(&desk, &(struct desk_file) { 0, true }, utf16[i], 4));
	ASSERT_STREQ("ok", desk_read(&desk, DESK_TEXT));

	/* With one between them, CR and LF are two line ends. */
	page("a\r");
	ASSERT_STREQ("a / \ufffd / b", stream("\xfc\nb"));
	page("a\r");
	ASSERT_STREQ("a / \ufffd / b", stream("\xe9\nb"));

	start(ST7920_FONT_ROM, ST7920_CHARSET_GB2312);
	ASSERT_STREQ("M?ller", type(0, true, "M\xfcller\n"));
	ASSERT_EQ(0, desk.grid.losses.missing);
}

TEST(a_long_line_is_kept_up_to_256_characters)
{
	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	type(0, false, format("%255sé", "x"));
	ASSERT_TRUE(st7920_grid_is_cut(&desk.grid, 0));

	desk.marquees = true;
	desk_render(&desk);
	ASSERT_FALSE(st7920_grid_is_cut(&desk.grid, 0));
	type(0, true, "y");
	ASSERT_TRUE(st7920_grid_is_cut(&desk.grid, 0));
	ASSERT_STREQ(format("%255sé", "x"), desk_read(&desk, 0));
}

TEST(reversed_text_reads_back_as_it_can_be_written)
{
	static const char *const cases[][2] = {
		{ "\e[7m    \e[0m" },
		{ "a\e[7mb\e[27mc", "a\e[7mb\e[0mc" },
		{ "\e[7mone\ntwo", "\e[7mone\e[0m / \e[7mtwo\e[0m" },
		{ "a\e[7m\t\e[0mb", "a\e[7m   \e[0mb" },
		{ "\e[7m1月", "\e[7m1\e[0m \e[7m月\e[0m" },
		{ "\e[7m\e[0mplain", "plain" },
	};
	const char *moving = "a line that \e[7mmoves through its row\e[0m";

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	expect_cases(page, cases, ARRAY_SIZE(cases));

	desk.marquees = true;
	type(0, false, moving);
	ASSERT_STREQ(moving, desk_read(&desk, 0));
}

TEST(the_same_line_in_pieces_does_not_restart_its_marquee)
{
	const char *title = "0123456789abcdefghij\n";

	for (int appends = 0; appends < 2; appends++) {
		start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
		desk.marquees = true;
		type(0, appends, title);
		for (int step = 0; step < 4; step++)
			desk_step(&desk, 1000);

		ASSERT_STREQ("3456789abcdefghi", type(0, appends, title));
		type(0, appends, "other\n");
		ASSERT_STREQ("0123456789abcdef", type(0, appends, title));
	}
}

TEST(only_a_new_character_reads_the_font_file)
{
	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	page("ASCII ♥ and 中文");
	ASSERT_EQ(0, desk.reads);

	for (unsigned int choice = 0; choice < ST7920_FONT_CHOICES; choice += ST7920_FONT_DRAWN) {
		start(choice, ST7920_CHARSET_GB2312);
		type(0, false, "Größe");
		/* Far more than the cache holds goes by in another row. */
		for (unicode_t ch = L'가'; ch < L'가' + 3 * ST7920_CACHED_GLYPHS; ch++) {
			unsigned int reads = desk.reads;
			char utf8[4] = "";

			utf32_to_utf8(ch, utf8, 3);
			type(1, false, utf8);
			type(2, false, format("ßö%c", '!' + ch % 90));
			ASSERT_EQ(reads + 1, desk.reads);
		}
	}
}

static const char *run_of(unicode_t first, unsigned int count)
{
	static char utf8[3 * ST7920_STRIP_CHARS + 1];

	for (unsigned int i = 0; i < count; i++)
		utf32_to_utf8(first + i, utf8 + 3 * i, 3);
	utf8[3 * count] = '\0';
	return utf8;
}

TEST(moving_lines_need_the_font_file_for_one_lap_at_most)
{
	for (unsigned int choice = 0; choice < ST7920_FONT_CHOICES; choice += ST7920_FONT_DRAWN) {
		unsigned int reads = 0;

		start(choice, ST7920_CHARSET_GB2312);
		desk.marquees = true;
		/* The ROM has the widths of some hanzi, so those are read only as they show. */
		for (unsigned int row = 0; row < 4; row++)
			say(&(struct desk_file) { row },
			    run_of((row % 2 ? L'一' : L'가') + 256 * row, ST7920_STRIP_CHARS));

		for (unsigned int step = 0; step < 3 * 260; step++) {
			if (step == 260)
				reads = desk.reads;
			desk_step(&desk, 1000);
		}
		ASSERT_EQ(reads, desk.reads);
		ASSERT_EQ(ST7920_FONT_OK, desk.font.fault);
	}
}

TEST(a_passing_fault_of_the_font_file_touches_only_new_characters)
{
	for (unsigned int choice = 0; choice < ST7920_FONT_CHOICES; choice += ST7920_FONT_DRAWN) {
		struct st7920_drawn before;
		size_t size;

		start(choice, ST7920_CHARSET_GB2312);
		stream("Влажность сейчас\nТемпература воды\n");
		stream("Давление воздуха\n");
		before = desk.drawn;
		size = desk.file_size;
		desk.file_size = 0;

		type(3, false, "ß ש вода");
		ASSERT_STREQ(choice ? "? ? вода" : "ss ? вода", desk_read(&desk, 3));
		desk_retry_font(&desk);
		ASSERT_EQ(ST7920_FONT_MISSING, desk.font.fault);
		ASSERT_EQ(0, memcmp(before.dots, desk.drawn.dots, 48 * sizeof(*before.dots)));

		desk.file_size = size;
		desk_retry_font(&desk);
		ASSERT_STREQ("ß ש вода", desk_read(&desk, 3));
		ASSERT_EQ(0, memcmp(before.dots, desk.drawn.dots, 48 * sizeof(*before.dots)));
	}
}

static void expect_fault(enum st7920_font_fault fault)
{
	for (unsigned int choice = 0; choice < ST7920_FONT_CHOICES; choice += ST7920_FONT_DRAWN) {
		unsigned int reads;

		desk_set_typeface(&desk, choice, ST7920_CHARSET_GB2312);
		if (strcmp(page("Größe"), "Grosse") || is_drawn() || desk.font.fault != fault)
			fail("fault %u, not %u", desk.font.fault, fault);

		reads = desk.reads;
		page("Łódź");
		if (desk.reads != reads)
			fail("the file was read again");
	}
}

TEST(with_a_bad_font_file_the_rom_stands_in)
{
	size_t size = FONT_RECORDS * sizeof(struct font_record);
	u8 *eszett = (u8 *)font_record(L'ß');

	start(ST7920_FONT_AUTO, ST7920_CHARSET_GB2312);
	desk.file_size = 0;
	expect_fault(ST7920_FONT_MISSING);
	for (desk.file_size = 1; desk.file_size < size; desk.file_size *= 7)
		expect_fault(ST7920_FONT_SHORT);
	desk.file_size = size - 1;
	expect_fault(ST7920_FONT_SHORT);

	desk.file_size = size;
	for (unsigned int bit = 0; bit < 8 * sizeof(struct font_record); bit++) {
		eszett[bit / 8] ^= BIT(bit % 8);
		expect_fault(ST7920_FONT_DAMAGED);
		eszett[bit / 8] ^= BIT(bit % 8);
	}
	*font_record(L'ß') = *font_record('B');
	expect_fault(ST7920_FONT_DAMAGED);
	font_file()->lines[7][0]++;
	expect_fault(ST7920_FONT_FOREIGN);
}

TEST(random_text_keeps_the_fuzzers_promises)
{
	const char *const pieces[] = {
		"a", " ", "\n", "\r", "\t", "\b", "温", "溫", "°", "€", "℉", "♥", "😀",
		"\ue001", "\ufeff", "\u0301", "\u0e31", "\u093f", "\u1100", "\u1161", "\e", "\e[",
		"\e]", "7", ";", "H", "K", "J", "m", "\e[H", "\e[2;7H", "\e[K", "\e[7m",
		"0123456789", "1月5日 周一 9:3",
	};

	for (int round = 0; round < 4000; round++) {
		size_t size = FUZZ_SETUP_BYTES;
		u8 input[1024];

		random_bytes(input, size);
		while (size < 1000 && !one_in(60))
			size += sprintf(input + size, "%s",
					pieces[random_below(ARRAY_SIZE(pieces))]);
		if (one_in(8))
			input[random_below(size)] = random_u32();
		check_text(input, size);
	}
}
