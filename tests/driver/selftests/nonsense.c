// SPDX-License-Identifier: GPL-2.0-only
/* Nonsense arguments, and everything at once. Best on two CPUs and a debug kernel. */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "device-files.h"
#include "rig/tap.h"

static struct device_files files;

static u32 odd_number(void)
{
	if (one_in(4))
		return random_u32();
	return one_in(8) ? -random_below(4) : random_below(BIT(random_below(9)));
}

static void odd_ioctl(struct panel *panel)
{
	const unsigned long requests[] = {
		FBIOPUT_VSCREENINFO, FBIOPAN_DISPLAY, FBIOPUTCMAP, FBIOGETCMAP, FBIO_CURSOR,
		FBIO_WAITFORVSYNC, FBIOGET_VBLANK, FBIOGET_CON2FBMAP, random_u32(),
	};
	unsigned long request = requests[random_below(ARRAY_SIZE(requests))];
	u32 words[64];
	u16 colors[512];

	for (unsigned int i = 0; i < ARRAY_SIZE(words); i++)
		words[i] = one_in(2) ? odd_number() : 0;
	random_bytes(colors, sizeof(colors));

	if ((request == FBIOPUTCMAP || request == FBIOGETCMAP) && !one_in(4))
		ioctl(panel->fb, request, &(struct fb_cmap) {
			odd_number(), random_below(20), colors, colors + 100, colors + 200
		});
	else if (one_in(12))
		ioctl(panel->fb, FBIOBLANK, one_in(2) ? odd_number() : 0);
	else
		ioctl(panel->fb, request, one_in(16) ? NULL : words);
}

static void odd_io(struct panel *panel)
{
	static u8 bytes[40000];
	off_t offset = one_in(4) ? odd_number() : random_below(33000);

	random_bytes(bytes, 64);
	if (one_in(4)) {
		size_t size = 1 + random_below(70000);

		munmap(mmap(NULL, size, PROT_READ, MAP_SHARED | MAP_POPULATE, panel->fb,
			    offset & -getpagesize()), size);
	} else if (one_in(2)) {
		pread(panel->fb, bytes, odd_number() % sizeof(bytes), offset);
	} else {
		pwrite(panel->fb, bytes, odd_number() % sizeof(bytes), offset);
	}
}

/* Its path. The pace is left alone: what these tests make up would be too fast or too slow. */
static const char *any_attribute(void)
{
	const char *path = files.paths[random_below(files.count)];

	return is_driver_attribute(path) && !strstr(path, "time_ns") ? path : any_attribute();
}

static void odd_attribute(struct panel *panel)
{
	const char *const words[] = { " ", ",", "-", ":", "/", "N", "all", "both", "\033[", "\r" };
	int fd = open(any_attribute(), one_in(3) ? O_RDWR | O_APPEND : O_RDWR);
	char bytes[5000] = "";
	size_t count;

	do
		strcat(bytes, one_in(4) ? words[random_below(ARRAY_SIZE(words))] :
					  any_generic_value());
	while (one_in(2));
	count = strlen(bytes);
	if (one_in(4)) {
		count = odd_number() % sizeof(bytes);
		random_bytes(bytes, count);
	}

	pwrite(fd, bytes, count, one_in(4) ? odd_number() : 0);
	pread(fd, bytes, sizeof(bytes), one_in(4) ? odd_number() : 0);
	close(fd);
}

/* Escape sequences are how a user makes fbcon fill, copy and blit odd rectangles. */
static void odd_console(struct panel *panel)
{
	static const char commands[] = "HJKLMPX@Srm";

	console_print(format("\033[%u;%u%c%x\n", odd_number(), odd_number(),
			     commands[random_below(sizeof(commands) - 1)], random_u32()));
	if (one_in(8))
		write_file("/dev/kmsg", "<0>stress\n");
}

static void store(struct panel *panel)
{
	static u8 *memory;

	if (!memory)
		memory = mmap(NULL, panel->fix.smem_len, PROT_WRITE, MAP_SHARED, panel->fb, 0);
	random_bytes(memory + random_below(1000), 24);
	memory[random_below(panel->fix.smem_len)]++;
}

static void change_depth(struct panel *panel)
{
	panel->var.bits_per_pixel = one_in(2) ? 1 : 8 << random_below(3);
	ioctl(panel->fb, FBIOPUT_VSCREENINFO, &panel->var);
}

static void blank(struct panel *panel)
{
	ioctl(panel->fb, FBIOBLANK, one_in(4) ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK);
}

static void (*const nuisances[])(struct panel *) = {
	odd_ioctl, odd_io, odd_attribute, odd_console, store, change_depth, blank,
};

static void expect_to_recover(struct panel *panel)
{
	console_print("\033c");
	console_detach();
	panel_set_depth(panel, 1);
	panel_set_bit_order(panel, false);
	attr_set(panel, "charset", "gb2312");
	attr_set(panel, "font", "auto");
	attr_set(panel, "marquee_ms", "0");
	attr_set(panel, "scrub_interval_ms", "0");
	wanted_noise(&panel->wanted);
	for (enum change change = 0; change < CHANGES; change++)
		panel_apply(panel, change);
	panel_expect(panel);
}

TEST(random_arguments_do_no_harm)
{
	struct panel *panel = panel_cold("legacy");

	bind_and_list_files(panel, &files);
	for (int step = 0; step < 1500; step++)
		nuisances[random_below(4)](panel);
	expect_to_recover(panel);
}

static void start_nuisances(struct panel *panel, unsigned int seconds)
{
	u64 end = now_ns() + seconds * 1000 * NS_PER_MS;

	for (unsigned int i = 0; i < ARRAY_SIZE(nuisances); i++) {
		u32 seed = random_u32();

		if (fork())
			continue;
		for (srandom(seed); now_ns() < end; sleep_ms(random_below(20)))
			nuisances[i](panel);
		_exit(0);
	}
}

static void wait_for_nuisances(void)
{
	int status;

	while (wait(&status) > 0)
		if (status)
			fail("a process ended with status %#x", status);
}

TEST(everything_at_once)
{
	struct panel *panel = panel_cold("legacy");

	bind_and_list_files(panel, &files);
	attr_set(panel, "scrub_interval_ms", "300");
	start_nuisances(panel, 8);
	wait_for_nuisances();
	expect_to_recover(panel);
}

static void job_black_and_white(void *panel)
{
	static u8 frames[2][128 * 64 * 4];
	static unsigned int turn;

	if (!turn)
		memset(frames[1], 0xff, sizeof(frames[1]));
	pwrite(((struct panel *)panel)->fb, frames[turn++ % 2], sizeof(frames[0]), 0);
}

/* An update of such frames is 1024 equal bytes, or nothing. */
TEST(an_update_sees_all_of_a_write_or_none)
{
	struct panel *panel = panel_start("main");
	unsigned int frames = 0;

	panel_set_depth(panel, 32);
	panel_set_pace(panel, 20000, 20000);
	while (frames < 40) {
		unsigned int bytes = 0;
		const struct emu_log *log;
		pid_t writer;

		emu_set("main", "clear_log", 1);
		writer = repeat_in_background(job_black_and_white, panel);
		sleep_ms(200);
		stop_process(writer);
		panel_sync(panel);

		log = emu_log("main");
		for (unsigned int i = 0, first = 0; i < log->count; i++) {
			if (!(log->writes[i].write & EMU_RS))
				continue;
			if (bytes++ % 1024 == 0)
				first = log->writes[i].write;
			ASSERT_EQ(first, log->writes[i].write);
		}
		ASSERT_EQ(0, bytes % 1024);
		frames += bytes / 1024;
	}
}

TEST(unbinding_in_the_middle_of_everything)
{
	for (int round = 0; round < 5; round++) {
		bool dual = round % 2 && emu_data_lines("main");
		struct panel *panel = panel_cold(dual ? "polled-dual" : "legacy");

		bind_and_list_files(panel, &files);
		attr_set(panel, "scrub_interval_ms", "100");
		start_nuisances(panel, 1);
		sleep_ms(200 + random_below(400));
		panel_unbind(panel);
		wait_for_nuisances();
		panel->wanted.blank = true;
		panel_expect(panel);
	}
}
