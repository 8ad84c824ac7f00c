// SPDX-License-Identifier: GPL-2.0-only
/* No writer fills the log or grows memory. The benchmark has the time that one holds a CPU. */

#include <sys/stat.h>

#include "rig/guest/panel.h"
#include "rig/support/font.h"
#include "rig/tap.h"

#define WRITES		40
/* The kernel's usual limit, and its line about the rest */
#define LIMITED_LINES	11
/* Of the font file */
#define HANGUL_BLOCKS	29
#define BLOCK_KIB	16
/* Three minutes, and the eighth more that so long a timer may take */
#define BLOCKS_KEPT_MS	210000
#define MOST_READS	(130 + 175)

/* Every attribute takes some of these, or refuses them all. */
static const char *const values[] = {
	"0", "1", "100", "72000", "80000", "auto", "drawn", "rom", "big5", "gb2312", "ascii", "msb",
	"lsb", "\U00020000\a\xc3\n", "much more than a row can hold\n\n\n\n\nand than four can",
	"\xff\xff",
};

static unsigned int drivers_lines(const struct panel *panel)
{
	return log_count(strrchr(panel->device, '/') + 1) - log_count("irect firmware load") -
	       log_count("firmware: ");
}

static void write_over_and_over(const char *path, const char *const *some, unsigned int count)
{
	for (unsigned int i = 0; count && i < WRITES; i++)
		try_write(path, some[i % count]);
}

static void flood(const struct panel *panel, const char *path)
{
	const char *taken[ARRAY_SIZE(values)], *refused[ARRAY_SIZE(values)];
	unsigned int takes = 0, refuses = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(values); i++) {
		if (try_write(path, values[i]))
			refused[refuses++] = values[i];
		else
			taken[takes++] = values[i];
	}

	/* Debian's 6.1 logs each read of the font, until the driver's limit is reached. */
	for (int round = 0; !round || log_count("firmware") > WRITES / 2; round++) {
		if (round == 3)
			fail("%s: still %u lines of the loader's", path, log_count("firmware"));

		log_start();
		write_over_and_over(path, taken, takes);
		if (drivers_lines(panel) > 5)
			fail("%s: %u lines", path, drivers_lines(panel));
	}

	log_start();
	write_over_and_over(path, refused, refuses);
	if (drivers_lines(panel) > LIMITED_LINES)
		fail("%s: %u lines for bad values", path, drivers_lines(panel));
}

/* With all that the driver may complain of. It lists the files, so a new one is covered. */
static void flood_each_attribute(void)
{
	struct panel *panel = panel_start("main");
	glob_t files = matches(attr_path(panel, "*"));
	unsigned int count = 0;

	for (size_t i = 0; i < files.gl_pathc; i++) {
		const char *path = files.gl_pathv[i];
		struct stat file;

		if (stat(path, &file) || !S_ISREG(file.st_mode) || !(file.st_mode & 0200) ||
		    strstr(path, "/uevent") || strstr(path, "/driver_override"))
			continue;

		panel = panel_start("main");
		attr_set(panel, "text", "温 ß \U00020000");
		/* It spares the frames, which are most of the time. */
		attr_set(panel, "mode", "text");
		flood(panel, path);
		count++;
	}
	if (count < 20)
		fail("only %u attributes", count);
}

TEST(no_attribute_fills_the_log)
{
	flood_each_attribute();
}

TEST(nor_does_one_without_the_font_file_and_the_nls_tables)
{
	run("rm " FONT_PATH " /lib/modules/*/nls_cp9*.ko");
	flood_each_attribute();
}

/* The SPI core logs each transfer that fails. */
TEST(nor_does_a_writer_on_a_bus_that_has_failed)
{
	struct panel *panel;

	if (strcmp(getenv("BUS"), "spi"))
		SKIP("only SPI fails by the transfer");

	panel = panel_start("main");
	emu_set("main", "fail_count", 1000000);
	for (int i = 0; i < 400; i++) {
		ASSERT_EQ(-EIO, attr_try(panel, "line0", format("%d", i)));
		sleep_ms(10);
	}
	ASSERT_GE(2 * LIMITED_LINES, emu_state("main")->failures);

	emu_set("main", "fail_count", 0);
	sleep_ms(6000);
	emu_set("main", "forgive", 1);
	wanted_put_text(&panel->wanted, 0, L"399");
	panel_expect(panel);
}

static unsigned int kib_of(const char *kind)
{
	return atoi(strstr(read_file("/proc/meminfo"), kind) + strlen(kind));
}

static unsigned int kernel_kib(void)
{
	return kib_of("SUnreclaim:") + kib_of("VmallocUsed:");
}

static void write_all_hangul(const struct panel *panel)
{
	for (unsigned int first = 0; first < 11000; first += 1000)
		attr_append(panel, "text", hangul(first, 1000));
}

/* Only Debian's 6.1 logs a read that succeeds, so the trace counts them. */
TEST(text_of_ever_new_characters_neither_calls_the_loader_for_each_nor_keeps_memory)
{
	struct panel *panel = panel_start("main");
	unsigned int at_rest, reads;

	if (!trace_start("workqueue_execute_start"))
		SKIP("no tracing in this kernel");

	write_all_hangul(panel);
	reads = trace_count("st7920_request_part");
	ASSERT_LT(0, reads);
	ASSERT_GE(130 + HANGUL_BLOCKS, reads);
	sleep_ms(BLOCKS_KEPT_MS);
	at_rest = kernel_kib();

	for (int round = 0; round < 4; round++)
		write_all_hangul(panel);
	ASSERT_GT(at_rest + HANGUL_BLOCKS * BLOCK_KIB + 256, kernel_kib());
	sleep_ms(BLOCKS_KEPT_MS);
	ASSERT_GT(at_rest + 256, kernel_kib());
}

TEST(nor_do_new_choices_of_font_for_text_from_all_over_the_file)
{
	struct panel *panel = panel_start("main");
	char text[1024], *end = text;

	if (!trace_start("workqueue_execute_start"))
		SKIP("no tracing in this kernel");

	for (unsigned int ch = 0x800; ch < 0xd800; ch += 400)
		end += sprintf(end, "%c%c%c", 0xe0 | ch >> 12, 0x80 | (ch >> 6 & 0x3f),
			       0x80 | (ch & 0x3f));
	attr_set(panel, "line0", text);
	for (int i = 0; i < 20; i++) {
		attr_set(panel, "font", i % 2 ? "auto" : "rom");
		sleep_ms(6000);
	}
	ASSERT_LT(130, trace_count("st7920_request_part"));
	ASSERT_GE(MOST_READS, trace_count("st7920_request_part"));
}

TEST(long_moving_lines_do_not_read_the_font_file)
{
	struct panel *panel = panel_start("main");

	if (!trace_start("workqueue_execute_start"))
		SKIP("no tracing in this kernel");

	attr_set(panel, "line0", hangul(0, 250));
	attr_set(panel, "line1", hangul(250, 250));
	ASSERT_LT(0, trace_count("st7920_request_part"));
	/* Until the file's blocks have gone */
	sleep_ms(BLOCKS_KEPT_MS);
	trace_start("workqueue_execute_start");
	attr_set(panel, "marquee_ms", "50");
	sleep_ms(15000);
	ASSERT_LT(250, trace_count("st7920_tick"));
	ASSERT_EQ(0, trace_count("st7920_request_part"));
}
