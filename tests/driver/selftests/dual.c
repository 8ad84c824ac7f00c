// SPDX-License-Identifier: GPL-2.0-only
/* Panels with two controllers. */

#include "rig/guest/panel.h"
#include "rig/tap.h"

#define NEED_TWO_ENABLES "needs a parallel bus with a second enable line"

TEST(any_series_of_attributes_and_drawing_matches_the_reference)
{
	const char *const update_modes[] = { "direct", "rolling", "flip" };

	if (!bus_is("gpio"))
		SKIP(NEED_TWO_ENABLES);

	for (unsigned int width = 192; width <= 256; width += 64) {
		struct panel *panel = panel_start(format("%ux64", width));

		ASSERT_EQ(width, panel->var.xres);
		ASSERT_EQ(64, panel->var.yres);
		for (enum change change = 0; change < CHANGES; change++)
			panel_change(panel, change);

		for (int step = 0; step < 30; step++) {
			if (one_in(8))
				attr_set(panel, "update_mode", update_modes[random_below(3)]);
			panel_change(panel, random_below(CHANGES));
		}
	}
}

TEST(one_is_written_while_the_other_is_busy)
{
	const struct emu_log *log;
	struct panel *panel;
	unsigned int turns = 0;

	if (!bus_is("gpio"))
		SKIP(NEED_TWO_ENABLES);

	panel = panel_start("256x64");
	emu_set(panel->name, "clear_log", 1);
	for (unsigned int i = 0; i < 256 * 64; i++)
		panel->wanted.picture[i / 256][i % 256] = true;
	panel_show(panel);

	log = emu_log(panel->name);
	for (unsigned int i = 1; i < log->count; i++)
		turns += !!((log->writes[i].write ^ log->writes[i - 1].write) & EMU_SECOND);
	ASSERT_EQ(2 * 1088, log->count);
	ASSERT_EQ(log->count - 1, turns);
}

TEST(both_flip_together_though_one_has_more_to_draw)
{
	const struct emu_log *log;
	struct panel *panel;

	if (!bus_is("gpio"))
		SKIP(NEED_TWO_ENABLES);

	panel = panel_start("192x64");
	attr_set(panel, "update_mode", "flip");
	for (unsigned int i = 0; i < 192 * 33; i++)
		panel->wanted.picture[i / 192][i % 192] = true;
	emu_set(panel->name, "clear_log", 1);
	panel_show(panel);

	/* The last two writes set the scroll register of each. */
	log = emu_log(panel->name);
	ASSERT_EQ(0x40, log->writes[log->count - 2].write & ~0x3f);
	ASSERT_EQ(0x40 | EMU_SECOND, log->writes[log->count - 1].write & ~0x3f);
}
