// SPDX-License-Identifier: GPL-2.0-only
/* Screens that only imitate the chip, with "sitronix,look-alike" and without. */

#include "rig/guest/panel.h"
#include "rig/tap.h"

static void expect_all_heeded(const struct panel *panel)
{
	panel_expect(panel);
	if (emu_chip(panel->name)->unheeded)
		fail("it was sent what it lacks");
}

static struct panel *start_with_text(const char *name)
{
	struct panel *panel = panel_start(name);

	panel->wanted.turned = panel->wanted.rotation == 180;
	attr_set(panel, "text", "温度 23\nGröße\n\nok");
	wanted_put_text(&panel->wanted, 0, L"温度 23");
	wanted_put_text(&panel->wanted, 1, L"Größe");
	wanted_put_text(&panel->wanted, 3, L"ok");
	panel_show_noise(panel);
	return panel;
}

TEST(pictures_text_and_every_setting_end_in_the_right_picture)
{
	const char *const update_modes[] = { "direct", "rolling", "flip" };

	for (int turned = 0; turned < 2; turned++) {
		struct panel *panel = start_with_text(turned ? "look-alike-180" : "look-alike");

		for (unsigned int step = 0; step < 3 * CHANGES; step++) {
			attr_set(panel, "update_mode", update_modes[step / CHANGES]);
			if (step % CHANGES != CHANGE_ROW)
				panel_change(panel, step % CHANGES);
		}
		expect_all_heeded(panel);
	}
}

TEST(what_is_drawn_during_sleep_shows_afterwards)
{
	struct panel *panel = start_with_text("look-alike");

	for (int reinit = 0; reinit < 2; reinit++) {
		panel->wanted.sleep = true;
		panel_apply(panel, CHANGE_SLEEP);
		if (reinit)
			attr_set(panel, "reinit", "1");
		panel_show_noise(panel);

		panel->wanted.sleep = false;
		panel_apply(panel, CHANGE_SLEEP);
		expect_all_heeded(panel);
	}
}

TEST(a_scrub_and_a_reinit_keep_a_scrolled_picture)
{
	struct panel *panel = start_with_text("look-alike");

	panel->wanted.scroll = 21;
	panel_apply(panel, CHANGE_SCROLL);
	panel_scrub_once(panel);
	panel_sync(panel);
	expect_all_heeded(panel);

	attr_set(panel, "reinit", "1");
	expect_all_heeded(panel);
}

TEST(the_rom_is_asked_for_no_chinese_and_scrolls_by_rows)
{
	struct panel *panel = panel_start("look-alike");

	attr_set(panel, "font", "rom");
	attr_set(panel, "text", "a\nb 温\nc\nd");
	wanted_put_ascii(&panel->wanted, 0, "a");
	wanted_put_ascii(&panel->wanted, 1, "b ?");
	wanted_put_ascii(&panel->wanted, 2, "c");
	wanted_put_ascii(&panel->wanted, 3, "d");
	for (; panel->wanted.scroll < 64; panel->wanted.scroll += 16) {
		panel_apply(panel, CHANGE_SCROLL);
		expect_all_heeded(panel);
	}
}

TEST(an_unbind_erases_it)
{
	struct panel *panel = start_with_text("look-alike");

	panel_unbind(panel);
	panel->wanted.blank = true;
	expect_all_heeded(panel);
}

TEST(without_the_property_pictures_and_ascii_show_and_survive_a_scrub)
{
	struct panel *panel = panel_start("undeclared");

	attr_set(panel, "text", "first\n\n\nlast");
	wanted_put_ascii(&panel->wanted, 0, "first");
	wanted_put_ascii(&panel->wanted, 3, "last");
	for (int step = 0; step < 10; step++)
		panel_change(panel, CHANGE_PICTURE);
	panel_scrub_once(panel);
	panel_sync(panel);
	panel_expect(panel);

	/* So the emulator is no kinder than the screens. */
	panel->wanted.sleep = true;
	panel_apply(panel, CHANGE_SLEEP);
	ASSERT_LT(0, emu_chip("undeclared")->unheeded);
	ASSERT_FALSE(panel_is_right(panel));
}
