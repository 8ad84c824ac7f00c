// SPDX-License-Identifier: GPL-2.0-only
/* Coming and going. The rig fails the whole guest on any kernel warning or leak. */

#include <fcntl.h>
#include <glob.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

#define FAIL_NTH	"/proc/thread-self/fail-nth"

static void expect_dark(struct panel *panel)
{
	panel->wanted.blank = true;
	panel_expect(panel);
}

TEST(unbind_and_unload_while_open_mapped_the_console_and_updating)
{
	for (int unload = 0; unload < 2; unload++) {
		struct panel *panel = panel_cold("main");
		int fb, text;
		u8 *memory;

		panel_bind(panel);
		attr_set(panel, "scrub_interval_ms", "100");
		attr_set(panel, "text", "中");
		fb = dup(panel->fb);
		text = open(attr_path(panel, "text"), O_WRONLY);
		memory = mmap(NULL, panel->fix.smem_len, PROT_WRITE, MAP_SHARED, fb, 0);
		wanted_noise(&panel->wanted);
		panel_write(panel);
		sleep_ms(5);

		if (unload)
			run("rmmod st7920-spi st7920-gpio && ! rmmod st7920-core 2>/dev/null");
		else
			panel_unbind(panel);
		expect_dark(panel);

		emu_set("main", "clear_log", 1);
		memset(memory, 0x55, panel->fix.smem_len);
		console_print("still here");
		fsync(fb);
		ASSERT_TRUE(write(fb, "x", 1) == -1 && errno == ENODEV);
		ASSERT_TRUE(write(text, "x", 1) == -1 && errno == ENODEV);
		ASSERT_TRUE(ioctl(fb, FBIO_WAITFORVSYNC, memory) == -1 && errno == ENODEV);
		sleep_ms(300);
		memory[0] = 0;
		close(panel->fb);
		close(fb);
		close(text);
		munmap(memory, panel->fix.smem_len);
		sleep_ms(300);
		ASSERT_EQ(0, emu_log("main")->count);
	}

	run("rmmod st7920-core");
	load_driver();
	panel_show_noise(panel_start("main"));
}

TEST(nothing_touches_the_bus_after_an_unbind_though_retries_are_asked_for)
{
	const char *name = fallible_panel();

	if (!name)
		SKIP("this bus cannot fail");

	for (int round = 0; round < 4; round++) {
		struct panel *panel = panel_start(name);
		u32 failures;
		pid_t waiter;

		emu_set(name, "fail_count", 1000000);
		ASSERT_EQ(-EIO, attr_try(panel, "invert", "1"));
		waiter = repeat_in_background(job_wait_for_vsync, panel);
		sleep_ms(10 + 17 * round);
		panel_unbind(panel);

		failures = emu_state(name)->failures;
		sleep_ms(6000);
		ASSERT_EQ(failures, emu_state(name)->failures);
		stop_process(waiter);
	}
	emu_set(name, "fail_count", 0);
}

TEST(bind_and_unbind_over_and_over)
{
	struct panel *panel = panel_cold("wired");
	int cycles = atoi(getenv("CYCLES"));

	for (int cycle = 0; cycle < cycles; cycle++) {
		panel_bind(panel);
		console_print("cycle\n");
		sleep_ms(cycle % 20);
		panel_unbind(panel);
	}
	ASSERT_FALSE(emu_level(&emu_state("wired")->panel, EMU_VDD));
	panel_bind(panel);
	console_detach();
	panel_show_noise(panel);
}

TEST(a_probe_that_the_bus_fails_leaves_nothing)
{
	const char *name = bus_is("spi") ? "wired" : "polled";

	if (!fallible_panel())
		SKIP("this bus cannot fail");

	for (unsigned int after = 0; after < 20000; after = after * 3 + 1) {
		struct panel *panel = panel_cold(name);

		emu_set(name, "fail_after", after);
		emu_set(name, "fail_count", 1000000);
		ASSERT_NE(0, panel_try_bind(panel));
		ASSERT_FALSE(exists(format("%s/graphics", panel->device)));
		if (bus_is("spi"))
			ASSERT_FALSE(emu_level(&emu_state(name)->panel, EMU_VDD));
	}
	emu_set(name, "fail_count", 0);
}

/* With a panel bound already, so that fbcon's own allocations are not among them */
TEST(each_allocation_of_a_probe_fails_in_turn)
{
	unsigned int refused = 0;
	struct panel *panel;
	bool reached = true;

	if (!exists(FAIL_NTH))
		SKIP("no fault injection in this kernel");

	panel_bind(panel_cold("main"));
	panel = panel_another("wired-small");
	write_file("/sys/kernel/debug/failslab/ignore-gfp-wait", "N");
	write_file("/sys/kernel/debug/failslab/verbose", "0");

	for (unsigned int nth = 1; reached; nth++) {
		int bind = open(format("%s/bind", panel->driver), O_WRONLY);
		const char *device = strrchr(panel->device, '/') + 1;
		int counter = open(FAIL_NTH, O_RDWR);
		char left[16] = "";
		bool bound;

		dprintf(counter, "%u", nth);
		bound = write(bind, device, strlen(device)) > 0;
		ASSERT_LT(0, pread(counter, left, sizeof(left) - 1, 0));
		ASSERT_EQ(1, write(counter, "0", 1));
		close(counter);
		close(bind);

		reached = !atoi(left);
		refused += !bound;
		if (bound)
			panel_unbind(panel);
		ASSERT_FALSE(emu_level(&emu_state(panel->name)->panel, EMU_VDD));
	}
	printf("# %u failed allocations ended the probe\n", refused);
	ASSERT_GT(refused, 10);
}

TEST(the_probe_waits_for_its_supply_and_backlight)
{
	const char *const suppliers[][2] = {
		{ "reg-fixed-voltage", "vdd-wired" }, { "gpio-backlight", "light-wired" },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(suppliers); i++) {
		struct panel *panel = panel_cold("wired");

		write_file(format("/sys/bus/platform/drivers/%s/unbind", suppliers[i][0]),
			   suppliers[i][1]);
		write_file(format("%s/subsystem/drivers_probe", panel->device),
			   strrchr(panel->device, '/') + 1);
		ASSERT_NE(NULL, strstr(read_file("/sys/kernel/debug/devices_deferred"),
				       i ? "cannot get backlight" : "cannot get vdd-supply"));

		write_file(format("/sys/bus/platform/drivers/%s/bind", suppliers[i][0]),
			   suppliers[i][1]);
		sleep_ms(2000);
		panel_open(panel);
		console_detach();
		panel_show_noise(panel);
	}
}

TEST(only_root_may_change_a_panel_until_udev_says_otherwise)
{
	struct panel *panel = panel_start("legacy");
	glob_t files;

	glob(format("{%s,/dev/%s,/sys/kernel/debug/st7920fb/*/*}", attr_path(panel, "*"),
		    panel->fb_name), GLOB_BRACE, NULL, &files);
	ASSERT_GT(files.gl_pathc, 27);
	ASSERT_EQ(0, setgid(1000) || setuid(1000));
	for (size_t i = 0; i < files.gl_pathc; i++)
		if (open(files.gl_pathv[i], O_WRONLY) >= 0)
			fail("anyone may write %s", files.gl_pathv[i]);
}

TEST(a_new_panel_holds_no_old_memory)
{
	struct panel *panel = panel_start("legacy");
	u8 bytes[256] = { 1 }, *memory;
	size_t size = roundup(panel->fix.smem_len, getpagesize());

	panel_change(panel, CHANGE_GLYPHS);
	memory = mmap(NULL, size, PROT_WRITE, MAP_SHARED, panel->fb, 0);
	memset(memory, 0xa5, size);
	munmap(memory, size);
	panel_unbind(panel);

	/* The console goes to the first. */
	panel_bind(panel_another("main"));
	panel_bind(panel);
	memory = mmap(NULL, size, PROT_READ, MAP_SHARED, panel->fb, 0);
	ASSERT_TRUE(!memory[0] && !memcmp(memory, memory + 1, size - 1));
	ASSERT_EQ(128, read_bytes(attr_path(panel, "glyphs"), bytes, 256));
	ASSERT_EQ(30, read_bytes(attr_path(panel, "icons"), bytes + 128, 128));
	ASSERT_TRUE(!bytes[0] && !memcmp(bytes, bytes + 1, 255));
	ASSERT_EQ(1, read_bytes(attr_path(panel, "text"), bytes, 256));
}
