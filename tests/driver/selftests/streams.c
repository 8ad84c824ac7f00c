// SPDX-License-Identifier: GPL-2.0-only
/* Pages and streams, as shells and other programs write them. */

#include <fcntl.h>

#include "rig/guest/panel.h"
#include "rig/support/typist.h"
#include "rig/tap.h"

#define OLD_ROWS_MS	50

/* In the attributes' folder */
static void shell(const struct panel *panel, const char *command)
{
	/* Static bash has no locales, and says so. */
	unsetenv("LC_ALL");
	setenv("COMMAND", command, 1);
	run(format("cd %s && bash -c \"$COMMAND\"", attr_path(panel, "")));
}

static void expect_rows(struct panel *panel, const wchar_t *const rows[4])
{
	for (unsigned int row = 0; row < 4; row++)
		wanted_put_text(&panel->wanted, row, rows[row] ?: L"");
	panel_expect(panel);
}

TEST(logs_clocks_and_progress_bars)
{
	const struct {
		const char *command;
		const wchar_t *rows[4];
	} cases[] = {
		{ "echo one >text; echo two >>text", { L"one", L"two" } },
		{ "echo >/l; tail -f /l >text & sleep 1; seq 2000 >>/l; sleep 3; kill $!",
		  { L"1997", L"1998", L"1999", L"2000" } },
		{ "for m in 08 09 10; do echo 12:$m; sleep 1; done >line1", { L"", L"12:10" } },
		{ "printf '\\r10%%\\r20%%' >line0", { L"20%" } },
		{ "printf '\\033[1mOK\\033[0m' >text", { L"OK" } },
		{ "mkdir -p /tmp/ls/dir; ls --color=always /tmp/ls >text", { L"dir" } },
		{ "printf 'one\\ftwo\\nwait |\\b/\\b-' >text", { L"two", L"wait -" } },
		{ "{ echo gone; clear; echo new; } >text", { L"new" } },
		{ "printf 'Les Fetes \\303\\n' >line0", { L"Les Fetes" } },
		{ "printf 'Temp: 20 C\\n' >text; printf '\\033[1;7H22' >>line0",
		  { L"Temp: 22 C" } },
		{ "echo '1月5日 周一 9:30' >line0; echo 'CPU温度:45°C OK' >>text",
		  { L"1月5日 周一 9:30", L"CPU温度:45°C OK" } },
		{ "{ echo a; sleep 1; echo b >line1; echo c >>text; echo d; } >text",
		  { L"a", L"b", L"c", L"d" } },
	};
	struct panel *panel = panel_start("main");

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		attr_set(panel, "text", "\f");
		shell(panel, cases[i].command);
		expect_rows(panel, cases[i].rows);
	}
}

TEST(a_log_goes_on_after_a_line_in_latin_1)
{
	const wchar_t *const rows[4] = { L"M\ufffdller", L"K\ufffdnig", L"last" };
	struct panel *panel = panel_start("main");

	log_start();
	run("printf 'M\\374ller\\nK\\366nig\\nlast\\n' >/tmp/names; : >/tmp/log");
	shell(panel, format("tail -f /tmp/log >>text & for n in 1 2 3; do %s; done; kill $!",
			    "sed -n ${n}p /tmp/names >>/tmp/log; sleep 2"));
	expect_rows(panel, rows);
	ASSERT_EQ(1, log_count("not UTF-8"));
}

TEST(the_same_page_from_bash_sends_nothing)
{
	const char *command = "printf 'Größe 21°C\\n\\n温度\\nend\\n' >text";
	struct panel *panel = panel_start("main");

	shell(panel, command);
	emu_set("main", "clear_log", 1);
	shell(panel, command);
	sleep_ms(2 * OLD_ROWS_MS);
	ASSERT_EQ(0, emu_log("main")->count);
}

TEST(rows_that_a_page_does_not_reach_go_in_time)
{
	const wchar_t *const rows[4] = { L"new" };
	struct panel *panel = panel_start("main");
	int fd;

	attr_set(panel, "text", "1\n2\n3\n4");
	attr_set(panel, "text", "new\n");
	ASSERT_STREQ("new", attr_get(panel, "text"));
	sleep_ms(OLD_ROWS_MS);
	expect_rows(panel, rows);

	/* A fast loop does not keep them. */
	attr_set(panel, "text", "1\n2\n3\n4");
	attr_set(panel, "text", "new\n");
	attr_set(panel, "text", "new\n");
	expect_rows(panel, rows);

	/* Nor does their timer outlive the panel. */
	fd = dup(panel->fb);
	attr_set(panel, "text", "1\n2\n3\n4");
	attr_set(panel, "text", "new\n");
	panel_unbind(panel);
	close(fd);
	sleep_ms(2 * OLD_ROWS_MS);
}

TEST(a_page_from_bash_keeps_its_first_rows_on_a_slow_bus)
{
	const wchar_t *const rows[4] = {
		L"первая строка", L"вторая строка",
		L"третья строка", L"четвёртая строка",
	};
	struct panel *panel = panel_start("main");

	/* As slow as a PCF8574 at 100 kHz */
	attr_set(panel, "write_time_ns", "900000");
	shell(panel, format("printf '%%s строка\\n' %s %s >text",
			    "первая вторая третья",
			    "четвёртая пятая шестая"));
	expect_rows(panel, rows);
}

TEST(a_file_that_seeks_is_refused_whoever_wrote_before)
{
	struct panel *panel = panel_start("main");

	for (int round = 0; round < 20; round++) {
		int fd;

		attr_set(panel, "text", "a");
		fd = open(attr_path(panel, "text"), O_WRONLY);
		ASSERT_TRUE(pwrite(fd, "b", 1, 1) == -1 && errno == EINVAL);
		close(fd);
	}
	ASSERT_STREQ("a", attr_get(panel, "text"));
}

TEST(a_bus_error_in_a_page_loses_no_row)
{
	const wchar_t *const rows[4] = { L"first", L"second", L"third" };
	struct panel *panel;

	if (strcmp(getenv("BUS"), "spi"))
		SKIP("only SPI fails by the transfer");

	panel = panel_start("main");
	for (unsigned int healthy = 0; healthy < 3; healthy++) {
		attr_set(panel, "text", "\f");
		emu_set("main", "fail_after", healthy);
		emu_set("main", "fail_count", 1);
		shell(panel, "printf 'first\\nsecond\\nthird\\n' >text");
		emu_set("main", "forgive", 1);
		expect_rows(panel, rows);

		attr_set(panel, "text", "\f");
		emu_set("main", "fail_after", healthy);
		emu_set("main", "fail_count", 1000000);
		shell(panel, "! printf 'first\\nsecond\\nthird\\n' >text 2>/dev/null");
		emu_set("main", "fail_count", 0);
		sleep_ms(6000);
		emu_set("main", "forgive", 1);
		expect_rows(panel, rows);
	}
}

TEST(any_series_of_pages_and_streams_matches_the_reference)
{
	struct panel *panel = panel_start(bus_is("gpio8") ? "wired-dual" : "main");
	static struct typist typist;

	typist_init(&typist, panel->wanted.width / 8, 4);
	for (int step = 0; step < 40; step++) {
		size_t first;
		int fd;

		typist_type(&typist);
		first = random_below(typist.count);
		fd = open(attr_path(panel, typist.target == TYPIST_TEXT ? "text" :
					   format("line%u", typist.target)),
			  O_WRONLY | (typist.is_stream ? O_APPEND : O_TRUNC));
		ASSERT_EQ(first, write(fd, typist.bytes, first));
		ASSERT_LT(0, write(fd, typist.bytes + first, typist.count - first));
		close(fd);

		/* Old rows may still be on their way out, which fsync() does not wait for. */
		sleep_ms(OLD_ROWS_MS);
		job_wait_for_vsync(panel);
		typist_show(&typist, &panel->wanted, 0);
		panel_expect(panel);
	}
}
