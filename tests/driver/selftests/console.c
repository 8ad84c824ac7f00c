// SPDX-License-Identifier: GPL-2.0-only
/* fbcon on the panel, against the console's own font and screen contents. */

#include <fcntl.h>
#include <linux/kd.h>
#include <sched.h>
#include <sys/ioctl.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

#define CLEAR_AND_HIDE_CURSOR	"\033c\033[?25l"

static struct panel *start_console(const char *name)
{
	struct panel *panel = panel_cold(name);

	panel_bind(panel);
	console_print(CLEAR_AND_HIDE_CURSOR);
	return panel;
}

static void want_console(struct wanted *wanted)
{
	static u8 font[512][32];
	struct console_font_op op = { KD_FONT_OP_GET, 0, 8, 32, 512, &font[0][0] };
	int tty = open("/dev/tty1", O_RDWR);
	struct winsize size;
	u8 screen[1024];

	if (ioctl(tty, KDFONTOP, &op) || ioctl(tty, TIOCGWINSZ, &size))
		fail("cannot ask the console: %m");
	close(tty);
	if (size.ws_col != wanted->xres / op.width || size.ws_row != wanted->yres / op.height)
		fail("the console is %ux%u", size.ws_col, size.ws_row);

	read_bytes("/dev/vcs1", screen, sizeof(screen));
	for (unsigned int y = 0; y < size.ws_row * op.height; y++) {
		for (unsigned int x = 0; x < size.ws_col * op.width; x++) {
			u8 ch = screen[y / op.height * size.ws_col + x / op.width];

			wanted->picture[y][x] = font[ch][y % op.height] & 0x80 >> x % op.width;
		}
	}
}

/* With no sync: a console has nobody to ask for one. */
static void expect_console(struct panel *panel)
{
	sleep_ms(400);
	want_console(&panel->wanted);
	panel_expect(panel);
}

static void print_lines(unsigned int count)
{
	while (count--)
		console_print(format("\r\n%u: %x", count, random_u32()));
}

TEST(the_console_prints_and_scrolls)
{
	const char *const names[] = { "main", "122x32", "144x32", "turned-90" };

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		struct panel *panel = start_console(names[i]);

		print_lines(20);
		expect_console(panel);
		ASSERT_NE(NULL, memchr(panel->wanted.picture, true, 8 * 256));
	}
}

TEST(it_stays_right_through_changes_of_depth_and_bit_order)
{
	const unsigned int depths[] = { 32, 8, 16, 1 };
	struct panel *panel = start_console("main");

	for (unsigned int i = 0; i < ARRAY_SIZE(depths); i++) {
		print_lines(2);
		panel_set_depth(panel, depths[i]);
		expect_console(panel);
		print_lines(2);
		expect_console(panel);
	}

	panel_set_bit_order(panel, true);
	expect_console(panel);
	print_lines(2);
	expect_console(panel);
}

TEST(a_change_of_bit_order_leaves_a_suspended_framebuffer_so)
{
	struct panel *panel = start_console("main");

	print_lines(2);
	write_file("/sys/class/graphics/fb0/state", "1");
	panel_set_bit_order(panel, true);
	ASSERT_STREQ("1", read_file("/sys/class/graphics/fb0/state"));

	write_file("/sys/class/graphics/fb0/state", "0");
	expect_console(panel);
}

static void job_print(void *unused)
{
	print_lines(1);
}

/* With one CPU, only a real-time task comes in while another has the console's lock. */
TEST(a_palette_as_long_as_the_consoles_is_taken_while_the_console_is_busy)
{
	u16 levels[16] = {};
	struct fb_cmap cmap = { 0, ARRAY_SIZE(levels), levels, levels, levels };
	struct panel *panel = start_console("main");
	pid_t printer;

	panel_set_depth(panel, 8);
	printer = repeat_in_background(job_print, NULL);
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { 1 }));
	for (int i = 0; i < 200; i++) {
		usleep(100 + random_below(100));
		ASSERT_EQ(0, ioctl(panel->fb, FBIOPUTCMAP, &cmap));
	}
	stop_process(printer);
}

TEST(dark_colours_stay_readable)
{
	struct panel *panel = start_console("preset");

	panel->wanted.invert = true;
	console_print("\033[34mblue \033[31mred");
	expect_console(panel);
}

TEST(printk_draws_from_atomic_context)
{
	struct panel *panel = start_console("main");

	/* The guest was booted with console=tty1 as well. Level 0 passes its loglevel. */
	write_file("/dev/kmsg", "<0>on the panel\n");
	expect_console(panel);
	ASSERT_NE(NULL, strstr(read_file("/dev/vcs1"), "on the panel"));
}

TEST(rolling_makes_a_scroll_cost_one_line)
{
	struct panel *panel = start_console("main");

	attr_set(panel, "update_mode", "rolling");
	print_lines(8);
	expect_console(panel);

	emu_set("main", "clear_log", 1);
	print_lines(1);
	expect_console(panel);
	ASSERT_LE(emu_log("main")->count, 8 * 34 + 2);
}
