// SPDX-License-Identifier: GPL-2.0-only
/* Who waits for the bus. Each test asks whether a frame is still on its way. */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

#define FRAME_WRITES	1088
#define LINE_WRITES	34
#define LINE3_ADDRESS	0x18

static u32 writes_before;

static unsigned int writes_so_far(void)
{
	return emu_chip("main")->writes - writes_before;
}

static void begin_frame(struct panel *panel)
{
	writes_before = emu_chip("main")->writes;
	wanted_noise(&panel->wanted);
	panel_write(panel);
	while (!writes_so_far())
		sleep_ms(10);
	/* Until deferred IO's work has come too */
	sleep_ms(30);
}

/* A frame of over a second */
static struct panel *start_slow_frame(void)
{
	struct panel *panel = panel_start("main");

	panel_set_pace(panel, 1000000, 1000000);
	begin_frame(panel);
	return panel;
}

static void expect_frame_under_way(const char *what)
{
	if (writes_so_far() > FRAME_WRITES / 2)
		fail("%s waited for the frame", what);
}

TEST(a_store_does_not_wait)
{
	struct panel *panel = start_slow_frame();
	u8 *memory = panel_map(panel);

	/* Each comes after the page has been protected again. */
	for (int i = 0; i < 3; i++) {
		memory[0] ^= 1;
		sleep_ms(30);
	}
	expect_frame_under_way("a store");

	panel->wanted.picture[0][0] ^= true;
	panel_sync(panel);
	panel_expect(panel);
}

TEST(a_store_is_taken_up_after_the_settle_time)
{
	struct panel *panel = panel_start("main");
	u8 *memory = panel_map(panel);
	u64 stored_at;

	if (!bus_is("spi"))
		SKIP("the same on every bus, and some are slow to show it");

	emu_set("main", "clear_log", 1);
	memory[0] = 1;
	stored_at = now_ns();
	sleep_ms(500);
	ASSERT_LT(0, emu_log("main")->count);
	/* 10 ms, rounded up to ticks of as much, and one more tick */
	ASSERT_LT(emu_log("main")->writes[0].at - stored_at, 30 * NS_PER_MS);
}

TEST(nobody_waits_behind_a_program_that_does)
{
	struct panel *panel = start_slow_frame();
	pid_t waiter = repeat_in_background(job_wait_for_vsync, panel);
	int fb;

	sleep_ms(10);
	fb = open(format("/dev/%s", panel->fb_name), O_RDWR);
	ASSERT_EQ(0, ioctl(fb, FBIOGET_VSCREENINFO, &panel->var));
	ASSERT_EQ(0, close(fb));
	expect_frame_under_way("another program");

	ASSERT_EQ(0, ioctl(panel->fb, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_EQ(0, ioctl(panel->fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	write_file("/dev/tty2", "elsewhere\n");
	expect_frame_under_way("blanking, or another terminal,");

	stop_process(waiter);
	expect_frame_under_way("a killed program");

	panel->wanted.blank = true;
	panel_sync(panel);
	panel_expect(panel);
}

static void job_invert(void *panel)
{
	attr_set(panel, "invert", "1");
}

TEST(a_killed_writer_of_an_attribute_leaves_its_value)
{
	struct panel *panel = start_slow_frame();
	pid_t writer = repeat_in_background(job_invert, panel);

	sleep_ms(50);
	stop_process(writer);
	expect_frame_under_way("a killed writer");

	panel->wanted.invert = true;
	sleep_ms(5000);
	panel_expect(panel);
}

TEST(rom_text_overtakes_a_frame)
{
	struct panel *panel = start_slow_frame();

	for (unsigned int scroll = 0; scroll <= 5; scroll += 5) {
		const struct emu_chip *chip;

		if (scroll) {
			emu_set("main", "quirks", emu_chip("main")->quirks | EMU_DROPS_SCROLL);
			panel->wanted.scroll = scroll;
			panel_apply(panel, CHANGE_SCROLL);
			begin_frame(panel);
		}

		attr_set(panel, "line3", format("Alarm %u\n", scroll));
		expect_frame_under_way("text");
		chip = emu_chip("main");
		ASSERT_EQ(('0' + scroll) << 8 | ' ', chip->ram[EMU_DDRAM][1][8 + 3]);
		ASSERT_EQ(scroll, chip->modes.scroll);

		wanted_put_ascii(&panel->wanted, 3, format("Alarm %u", scroll));
		panel_sync(panel);
		panel_expect(panel);
	}
}

/* The most writes of a picture that go out while one character waits */
static unsigned int most_writes_ahead(struct panel *panel)
{
	unsigned int most = 0;

	for (unsigned int try = 0; try < 8; try++) {
		const struct emu_log *log;
		unsigned int ahead = 0;
		int line = open(attr_path(panel, "line3"), O_WRONLY);
		u64 start;

		emu_set("main", "clear_log", 1);
		/* Ten whole lines, which each have a row of both halves */
		for (unsigned int i = 0; i < 20 * 128; i++)
			panel->wanted.picture[i / 256 + i / 128 % 2 * 32][i % 128] ^= true;
		panel_write(panel);
		usleep(500 + 1100 * try);
		start = now_ns();
		ASSERT_EQ(1, write(line, try % 2 ? "x" : "y", 1));
		close(line);
		panel_sync(panel);

		log = emu_log("main");
		for (unsigned int i = emu_find_text(log, LINE3_ADDRESS); i--;)
			ahead += log->writes[i].at > start;
		most = MAX(most, ahead);
	}
	attr_set(panel, "line3", "\n");
	printf("# at most %u writes went ahead\n", most);
	ASSERT_GT(most, 0);
	return most;
}

/* A few more may pass before the text has reached the driver. */
#define LATE_WRITES	8

TEST(text_waits_for_one_line_of_a_picture_at_most)
{
	struct panel *panel = panel_start("main");

	/* SPI keeps 7 ms together, which must be one line at a clock that runs this slow. */
	if (!strcmp(getenv("BUS"), "spi")) {
		ASSERT_LE(most_writes_ahead(panel), 3 * LINE_WRITES + LATE_WRITES);
		emu_set("main", "clock_percent", 30);
		panel_show_noise(panel);
	}
	ASSERT_LE(most_writes_ahead(panel), LINE_WRITES + LATE_WRITES);
}

static void job_count(void *panel)
{
	attr_set(panel, "line0", format("%llu\n", now_ns()));
}

TEST(busy_writers_of_text_do_not_starve_a_picture)
{
	struct panel *panel = panel_start("main");
	pid_t writers[3];

	for (unsigned int i = 0; i < ARRAY_SIZE(writers); i++)
		writers[i] = repeat_in_background(job_count, panel);
	wanted_noise(&panel->wanted);
	panel_write(panel);
	panel_sync(panel);
	for (unsigned int i = 0; i < ARRAY_SIZE(writers); i++)
		stop_process(writers[i]);

	attr_set(panel, "text", "\n");
	panel_expect(panel);
}

TEST(an_update_keeps_the_picture_that_it_began_with)
{
	struct panel *panel = start_slow_frame();

	/* Had the first update taken up the second picture, the two would cost less. */
	for (unsigned int i = 0; i < 128 * 64; i++)
		panel->wanted.picture[i / 128][i % 128] ^= true;
	panel_show(panel);
	ASSERT_GE(writes_so_far(), 2 * FRAME_WRITES);
}
