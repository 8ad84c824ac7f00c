// SPDX-License-Identifier: GPL-2.0-only
/* The framebuffer device, as programs use it. */

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "rig/guest/panel.h"
#include "rig/tap.h"

static void store(const struct panel *panel, u8 *memory)
{
	size_t size;
	const u8 *frame = panel_frame(panel, &size);

	memcpy(memory, frame, size);
}

TEST(it_describes_itself)
{
	struct panel *panel = panel_start("main");

	ASSERT_STREQ("st7920fb", panel->fix.id);
	ASSERT_EQ(FB_VISUAL_MONO10, panel->fix.visual);
	ASSERT_EQ(16, panel->fix.line_length);
	ASSERT_EQ(128, panel->var.xres);
	ASSERT_EQ(64, panel->var.yres);
	ASSERT_EQ(1, panel->var.bits_per_pixel);
}

TEST(bit_0_is_the_leftmost_dot)
{
	struct panel *panel = panel_start("main");

	ASSERT_EQ(1, pwrite(panel->fb, "\x01", 1, 40 * 16 + 3));
	panel_sync(panel);
	ASSERT_EQ(0x0080, emu_chip("main")->ram[EMU_GDRAM][8][9]);
}

TEST(any_series_of_writes_and_stores_reaches_the_glass)
{
	struct panel *panel = panel_start("main");
	u8 *memory = panel_map(panel), copy[2048];

	for (int step = 0; step < 30; step++) {
		u32 screen = 0;

		wanted_change(&panel->wanted, CHANGE_PICTURE);
		if (one_in(2))
			store(panel, memory);
		else
			panel_write(panel);

		switch (random_below(4)) {
		case 0:
			panel_sync(panel);
			break;
		case 1:
			ASSERT_EQ(0, ioctl(panel->fb, FBIO_WAITFORVSYNC, &screen));
			break;
		case 2:
			sleep_ms(300);
			break;
		default:
			continue;
		}
		panel_expect(panel);
		ASSERT_EQ(1024, pread(panel->fb, copy, sizeof(copy), 0));
		ASSERT_EQ(0, memcmp(copy, memory, 1024));
	}
}

TEST(a_32_bit_program_can_wait_for_the_glass)
{
	struct panel *panel = panel_start("main");
	FILE *program = popen(format("/selftests/vsync /dev/%s", panel->fb_name), "w");
	const u8 *frame;
	size_t size;

	wanted_noise(&panel->wanted);
	frame = panel_frame(panel, &size);
	fwrite(frame, size, 1, program);
	ASSERT_EQ(0, pclose(program));
	panel_expect(panel);
}

TEST(the_end_of_the_picture)
{
	struct panel *panel = panel_start("main");
	void *unreadable = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	char byte;

	ASSERT_EQ(1, pwrite(panel->fb, "\x80\x80", 2, 1023));
	ASSERT_TRUE(pwrite(panel->fb, "x", 1, 1024) == -1 && errno == ENOSPC);
	ASSERT_TRUE(pwrite(panel->fb, "x", 1, 1025) == -1 && errno == EFBIG);
	ASSERT_TRUE(pwrite(panel->fb, unreadable, 1, 0) == -1 && errno == EFAULT);
	ASSERT_EQ(0, pread(panel->fb, &byte, 1, 1024));

	panel->wanted.picture[63][127] = true;
	panel_sync(panel);
	panel_expect(panel);
}

TEST(a_write_may_come_from_the_mapping_itself)
{
	struct panel *panel = panel_start("main");

	panel_show_noise(panel);
	ASSERT_EQ(512, pwrite(panel->fb, panel_map(panel), 512, 512));
	memcpy(panel->wanted.picture[32], panel->wanted.picture[0], 32 * 256);
	panel_sync(panel);
	panel_expect(panel);
}

TEST(blanking_darkens_glass_and_backlight)
{
	struct panel *panel = panel_start("wired");

	for (int level = FB_BLANK_NORMAL; level <= FB_BLANK_POWERDOWN; level++) {
		ASSERT_TRUE(emu_level(&emu_state("wired")->panel, EMU_BACKLIGHT));
		ASSERT_EQ(0, ioctl(panel->fb, FBIOBLANK, level));
		panel_sync(panel);
		ASSERT_FALSE(emu_level(&emu_state("wired")->panel, EMU_BACKLIGHT));
		panel->wanted.blank = true;
		wanted_scribble(&panel->wanted);
		panel_show(panel);

		ASSERT_EQ(0, ioctl(panel->fb, FBIOBLANK, FB_BLANK_UNBLANK));
		panel->wanted.blank = false;
		panel_sync(panel);
		panel_expect(panel);
	}
}

TEST(what_changes_nothing_sends_nothing)
{
	struct panel *panel = panel_start("main");

	panel_show_noise(panel);
	emu_set("main", "clear_log", 1);
	ASSERT_EQ(0, ioctl(panel->fb, FBIOBLANK, FB_BLANK_UNBLANK));
	panel->var.activate |= FB_ACTIVATE_FORCE;
	panel_set_depth(panel, 1);
	attr_set(panel, "mode", "mixed");
	panel_show(panel);
	ASSERT_EQ(0, emu_log("main")->count);
}

TEST(a_mapping_and_the_picture_outlast_changes_of_depth)
{
	const unsigned int asked[] = { 8, 32, 15, 1, 24, 1 }, given[] = { 8, 32, 16, 1, 32, 1 };
	struct panel *panel = panel_start("main");
	u8 *memory = panel_map(panel);

	for (unsigned int i = 0; i < ARRAY_SIZE(asked); i++) {
		panel->var.xres = 640;
		panel_set_depth(panel, asked[i]);
		ASSERT_EQ(128, panel->var.xres);
		ASSERT_EQ(given[i], panel->var.bits_per_pixel);
		ASSERT_EQ(16 * given[i], panel->fix.line_length);
		panel_sync(panel);
		panel_expect(panel);

		wanted_scribble(&panel->wanted);
		store(panel, memory);
		panel_sync(panel);
		panel_expect(panel);
	}
}

TEST(bright_is_half_luminance_or_more)
{
	/* Red, green, blue, and the greys either side of half */
	const u32 xrgb[] = { 0xff0000, 0x00ff00, 0x0000ff, 0x808080, 0xff7f7f7f };
	const u16 rgb565[] = { 0xf800, 0x07e0, 0x001f, 0x8410, 0x7bef };
	const u8 grey[] = { 0, 255, 1, 128, 127 };
	const void *const pixels[] = { grey, rgb565, xrgb };
	struct panel *panel = panel_start("main");

	panel->wanted.picture[0][1] = true;
	panel->wanted.picture[0][3] = true;
	for (unsigned int i = 0; i < ARRAY_SIZE(pixels); i++) {
		panel_set_depth(panel, 8 << i);
		ASSERT_EQ(5 << i, pwrite(panel->fb, pixels[i], 5 << i, 0));
		panel_sync(panel);
		panel_expect(panel);
	}
}

TEST(ordered_dither_shows_a_grey_as_a_share_of_dots)
{
	struct panel *panel = panel_start("main");
	static struct glass glass;
	unsigned int lit = 0;

	panel_set_depth(panel, 8);
	memset(panel_map(panel), 64, 128 * 64);
	panel_sync(panel);
	panel_expect(panel);

	attr_set(panel, "dither", "ordered");
	glass_render(&glass, emu_chip("main"), false);
	for (unsigned int i = 0; i < 128 * 64; i++)
		lit += glass.dots[i / 128][i % 128];
	ASSERT_EQ(128 * 64 / 4, lit);
}

static void put_cmap(const struct panel *panel, u32 start, u32 count, u16 *levels)
{
	struct fb_cmap cmap = { start, count, levels, levels, levels };

	if (ioctl(panel->fb, FBIOPUTCMAP, &cmap))
		fail("FBIOPUTCMAP: %m");
	panel_sync(panel);
}

/* The first line shows values 0 to 127, and the second the rest. */
static void expect_values(struct panel *panel, const u16 *levels)
{
	for (unsigned int value = 0; value < 256; value++)
		panel->wanted.picture[value / 128][value % 128] = levels[value] >= 0x8000;
	panel_sync(panel);
	panel_expect(panel);
}

TEST(a_palette_counts_once_it_is_set)
{
	u16 greys[256], saved[256], levels[256];
	struct fb_cmap cmap = { 0, 256, saved, saved, saved };
	struct panel *panel = panel_start("main");
	u8 *memory = panel_map(panel);

	panel_set_depth(panel, 8);
	for (unsigned int value = 0; value < 256; value++) {
		memory[value] = value;
		greys[value] = value * 0x101;
	}
	expect_values(panel, greys);
	ASSERT_EQ(0, ioctl(panel->fb, FBIOGETCMAP, &cmap));

	/* A part, as many as a console has, and then all of it */
	memcpy(levels, greys, sizeof(levels));
	for (unsigned int count = 4; count <= 256; count *= 4) {
		random_bytes(levels + 1, (count - 1) * sizeof(*levels));
		put_cmap(panel, 0, count, levels);
		expect_values(panel, levels);
	}
	levels[200] ^= 0x8000;
	put_cmap(panel, 200, 1, levels + 200);
	panel->var.activate |= FB_ACTIVATE_FORCE;
	panel_set_depth(panel, 8);
	expect_values(panel, levels);

	put_cmap(panel, 0, 256, saved);
	expect_values(panel, greys);

	/* Another depth takes the picture along, and leaves the palette behind. */
	put_cmap(panel, 0, 256, levels);
	panel_set_depth(panel, 32);
	panel_set_depth(panel, 8);
	expect_values(panel, levels);
}

TEST(panning_to_the_only_page_succeeds)
{
	struct panel *panel = panel_start("main");

	ASSERT_EQ(0, ioctl(panel->fb, FBIOPAN_DISPLAY, &panel->var));
	panel->var.yoffset = 1;
	ASSERT_TRUE(ioctl(panel->fb, FBIOPAN_DISPLAY, &panel->var) == -1 && errno == EINVAL);
}

TEST(bit_order_msb)
{
	struct panel *panel = panel_start("main");

	panel_set_bit_order(panel, true);
	panel_show_noise(panel);
}

TEST(every_size_and_rotation_all_at_once)
{
	const char *const names[] = {
		"main", "122x32", "128x32", "144x32", "160x32", "192x32", "256x32",
		"turned-90", "turned-180", "turned-270",
	};
	struct panel *panels[ARRAY_SIZE(names)];

	for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
		panels[i] = i ? panel_another(names[i]) : panel_cold(names[i]);
		panel_bind(panels[i]);
		ASSERT_EQ(panels[i]->wanted.xres, panels[i]->var.xres);
		ASSERT_EQ(panels[i]->wanted.yres, panels[i]->var.yres);
		ASSERT_EQ(howmany(panels[i]->var.xres, 32) * 4, panels[i]->fix.line_length);
	}
	console_detach();

	for (unsigned int depth = 1; depth <= 16; depth += 15) {
		for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
			panel_set_depth(panels[i], depth);
			wanted_noise(&panels[i]->wanted);
			panel_write(panels[i]);
		}
		for (unsigned int i = 0; i < ARRAY_SIZE(names); i++) {
			panel_sync(panels[i]);
			panel_expect(panels[i]);
		}
	}
}
