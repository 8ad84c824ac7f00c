// SPDX-License-Identifier: GPL-2.0-only
/* Compose and plan, straight into the emulated chip, against the per-pixel reference. */

#include "core/chip/plan.h"
#include "core/compose.h"
#include "rig/support/optimum.h"
#include "rig/support/reference.h"
#include "rig/tap.h"

#define LEGACY_HOME_NS	5300000

static const unsigned int sizes[][2] = {
	{ 128, 64 }, { 122, 32 }, { 128, 32 }, { 144, 32 }, { 160, 32 }, { 192, 32 }, { 256, 32 },
	{ 16, 16 }, { 100, 48 }, { 122, 64 },
};

static struct st7920_model model;
static struct st7920_settings settings;
static struct st7920_chip planned;
static struct emu_chip chip;
static struct wanted wanted;
static struct pixel_format layout;
static u64 now;
/* Whether start() makes a look-alike, and tells the driver so */
static bool is_look_alike, is_declared;

/* Called after each write, and after each batch but the last, if set */
static void (*watcher)(void);
static void (*between_batches)(void);

static unsigned int send(void)
{
	unsigned int count = planned.shadow.count;

	for (unsigned int i = 0; i < count; i++) {
		emu_chip_write(&chip, ++now, planned.shadow.writes[i], false);
		if (watcher)
			watcher();
	}
	planned.shadow.count = 0;
	return count;
}

/* The worker gives an old controller its time for Home. */
static unsigned int go_home(void)
{
	unsigned int count;

	st7920_plan_home(&planned.shadow);
	count = send();
	now += LEGACY_HOME_NS;
	return count;
}

static void copy_settings(void)
{
	settings.mode = wanted.mode;
	settings.invert = wanted.invert;
	settings.scroll = wanted.scroll;
	settings.shift = wanted.shift;
	settings.reversed_rows = wanted.reversed;
	settings.sleep = wanted.sleep;
	settings.blanked = wanted.blank;
	settings.cursor = (struct st7920_cursor) {
		wanted.cursor_row, wanted.cursor_cell, wanted.underline * ST7920_DISPLAY_UNDERLINE
	};
	memcpy(settings.glyphs, wanted.glyphs, sizeof(settings.glyphs));
	for (unsigned int i = 0; i < 4 * 32; i++)
		settings.text[i / 32][i % 32] = wanted.cells[i / 32][i % 32 / 2] >> (i % 2 ? 0 : 8);
}

/* Returns the number of writes. */
static unsigned int update(bool scrub)
{
	static u32 memory[256 * 64];
	const struct st7920_pixels pixels = {
		(u8 *)memory, wanted.xres, wanted.yres, layout.depth, layout.pitch, layout.msb_first
	};
	unsigned int count = 0;

	wanted_encode(&wanted, &layout, pixels.data);
	copy_settings();
	st7920_compose(&planned.scene, &model, &settings, &pixels);
	scrub = scrub && planned.scene.lit;
	if (scrub) {
		st7920_plan_scrub(&planned.shadow);
		count = go_home();
	}

	st7920_plan_begin(&planned, scrub);
	while (!st7920_plan_gdram(&planned, random_below(ST7920_BATCH_WRITES + 1))) {
		count += send();
		if (between_batches)
			between_batches();
	}
	st7920_plan_finish(&planned);
	count += send();

	wanted_compare(&wanted, &chip);
	if (chip.noise_ns)
		fail("random RAM was in view, with quirks %#x", chip.quirks);
	return count;
}

static void start(const unsigned int *size, unsigned int rotation, unsigned int depth, u32 quirks)
{
	model = (struct st7920_model) { size[0], size[1], rotation, one_in(2), is_declared };
	wanted_init(&wanted, model.width, model.height, rotation);
	layout = (struct pixel_format) { depth, st7920_pitch(wanted.xres, depth), one_in(2) };
	memset(&settings, 0, sizeof(settings));

	chip = (struct emu_chip) {
		.model = {
			model.width, model.height,
			.legacy = model.legacy, .look_alike = is_look_alike,
		},
		.quirks = quirks,
		.random = random_u32(),
	};
	emu_chip_power_on(&chip, now);

	planned.shadow.model = &model;
	st7920_forget(&planned.shadow);
	st7920_plan_start(&planned.shadow);
	go_home();
	update(false);
}

static void start_any(u32 quirks)
{
	const unsigned int depths[] = { 1, 1, 8, 16, 32 };

	start(sizes[one_in(3) ? 0 : random_below(ARRAY_SIZE(sizes))],
	      one_in(2) ? 0 : 90 * random_below(4), depths[random_below(ARRAY_SIZE(depths))],
	      quirks);
}

static void change_something(void)
{
	if (one_in(12))
		settings.update_mode = random_below(3);
	do
		wanted_change(&wanted, one_in(3) ? CHANGE_PICTURE : random_below(CHANGES));
	while (one_in(3));
}

TEST(any_series_of_changes_matches_the_reference)
{
	for (u32 quirks = 0; quirks < 2 * EMU_COMMITS_EARLY; quirks++) {
		start_any(quirks);
		for (int step = 0; step < 40; step++) {
			change_something();
			update(one_in(20));
		}
		ASSERT_EQ(0, update(false));
	}
}

TEST(every_line_takes_the_fewest_writes)
{
	start(sizes[6], 0, 1, 0);
	for (unsigned int changed = 0; changed <= 0xffff; changed++) {
		u16 words[16];

		for (unsigned int i = 0; i < 16; i++)
			words[i] = chip.ram[EMU_GDRAM][0][i] + (changed >> i & 1);
		st7920_put_words(&planned.shadow, ST7920_GDRAM, 0, words,
				 st7920_stale_words(&planned.shadow.gdram[0], words));

		ASSERT_EQ(optimum_for_line(changed).writes, send());
		ASSERT_EQ(optimum_for_line(changed).writes, st7920_gdram_cost(changed));
		ASSERT_EQ(0, memcmp(words, chip.ram[EMU_GDRAM][0], sizeof(words)));
	}
}

TEST(direct_and_rolling_take_the_fewest_writes)
{
	static struct glass picture;

	for (unsigned int round = 0; round < 2 * ARRAY_SIZE(sizes); round++) {
		bool rolling = round % 2;

		start(sizes[round / 2], 0, 1, random_u32());
		settings.update_mode = rolling ? ST7920_UPDATE_ROLLING : ST7920_UPDATE_DIRECT;
		for (int step = 0; step < 100; step++) {
			struct cost optimum;

			wanted_change(&wanted, CHANGE_PICTURE);
			wanted_render(&wanted, &picture);
			optimum = optimum_for_picture(&chip, &picture, rolling);
			ASSERT_EQ(optimum.writes, update(false));
		}
	}
}

static void overtake_with_text(void)
{
	static struct wanted old;

	old = wanted;
	wanted_change(&wanted, one_in(4) ? CHANGE_GLYPHS : CHANGE_ROW);
	copy_settings();
	if (st7920_recompose_text(&planned.scene, &model, &settings))
		st7920_plan_text(&planned);
	else
		wanted = old;
}

TEST(text_may_change_between_any_two_batches)
{
	between_batches = overtake_with_text;
	for (int round = 0; round < 60; round++) {
		start_any(random_u32());
		for (int step = 0; step < 20; step++) {
			change_something();
			update(one_in(20));
		}
	}
}

static struct emu_chip at_start;

static void expect_old_view_untouched(void)
{
	if (chip.modes.scroll != at_start.modes.scroll)
		return;

	for (unsigned int scan = 0; scan < 32; scan++) {
		unsigned int line = (chip.modes.scroll + scan) % 64;

		if (memcmp(chip.ram[EMU_GDRAM][line], at_start.ram[EMU_GDRAM][line], 32))
			fail("line %u changed before the window moved", line);
	}
}

TEST(the_window_moves_before_a_line_in_view_changes)
{
	start(sizes[6], 0, 1, 0);
	wanted_noise(&wanted);
	update(false);

	for (int step = 0; step < 200; step++) {
		wanted.scroll = (wanted.scroll + 1 + random_below(31)) % 32;
		wanted_noise(&wanted);
		at_start = chip;
		watcher = expect_old_view_untouched;
		update(false);
	}
}

static struct glass before, after;

static void expect_before_or_after(void)
{
	static struct glass seen;

	glass_render(&seen, &chip, false);
	if (!glass_equal(&seen, &before) && !glass_equal(&seen, &after)) {
		glass_print_difference(&seen, &before);
		fail("wrong after write %#x, with quirks %#x", chip.last_write, chip.quirks);
	}
}

static void update_watched(bool scrub)
{
	glass_render(&before, &chip, false);
	wanted_render(&wanted, &after);
	watcher = expect_before_or_after;
	update(scrub);
	watcher = NULL;
}

TEST(flip_shows_only_whole_frames_after_every_write)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(sizes); i++) {
		start(sizes[i], 0, 1, random_u32());
		settings.update_mode = ST7920_UPDATE_FLIP;
		for (int step = 0; step < 12; step++) {
			wanted_change(&wanted, step % 4 ? CHANGE_PICTURE : CHANGE_SCROLL);
			update_watched(false);
		}
	}
}

/* The cursor follows the address counter, and a chip may drop its scroll: see reliability.md. */
TEST(a_scrub_changes_no_dot_at_any_write)
{
	for (int round = 0; round < 24; round++) {
		start_any(random_u32());
		for (int step = 0; step < 15; step++)
			change_something();
		wanted.underline = false;
		update(false);
		if (chip.modes.scroll)
			chip.quirks &= ~EMU_DROPS_SCROLL;
		update_watched(true);
	}
}

TEST(a_scrub_of_everything_fits_the_buffer)
{
	do
		start(sizes[0], 0, 1, 0);
	while (!model.legacy);

	wanted_random_row(&wanted, 0);
	wanted.underline = true;
	for (wanted.scroll = 0; wanted.scroll < 63; wanted.scroll++)
		update(false);
	ASSERT_GT(update(true), 64 * 34 + 7 * 33);
}

TEST(after_one_lap_a_scroll_step_costs_at_most_four_writes)
{
	for (unsigned int i = 0; i < 7; i++) {
		start(sizes[i], 0, 1, random_u32());
		wanted_noise(&wanted);
		for (unsigned int row = 0; row < wanted.height / 16; row++)
			wanted_random_row(&wanted, row);
		wanted.underline = i % 2 == 0;

		for (unsigned int step = 0; step < 3 * wanted.height; step++) {
			unsigned int writes;

			wanted.scroll = step % wanted.height;
			writes = update(false);
			if (step >= wanted.height && writes > 4)
				fail("%u writes for step %u of size %u", writes, step, i);
		}
	}
}

TEST(a_panel_that_never_scrolls_never_fills_the_hidden_lines)
{
	start(sizes[0], 0, 1, 0);
	wanted_noise(&wanted);
	wanted_random_row(&wanted, 3);
	update(true);
	for (unsigned int line = 32; line < 64; line++)
		ASSERT_EQ(0, chip.written[EMU_GDRAM][line]);
	ASSERT_EQ(0x2020, chip.ram[EMU_DDRAM][2][0]);
}

static void put_random_ascii(void)
{
	wanted_put_ascii(&wanted, random_below(wanted.height / 16),
			 one_in(3) ? "" : format("%u", random_u32()));
}

TEST(a_look_alike_is_sent_nothing_that_it_lacks)
{
	is_look_alike = true;
	is_declared = true;
	for (int round = 0; round < 100; round++) {
		do
			start(sizes[random_below(7)], 90 * random_below(4), 1, 0);
		while (model.legacy);

		for (int step = 0; step < 40; step++) {
			change_something();
			wanted_clear_text(&wanted);
			/* The ROM's text moves by whole rows, and would cross a drawn cursor. */
			if (wanted.scroll % 16 == 0 && !wanted.underline)
				put_random_ascii();
			update(one_in(10));
		}
		ASSERT_EQ(0, update(false));
		ASSERT_EQ(0, chip.unheeded);
	}
}

TEST(an_undeclared_look_alike_shows_pictures_and_text_through_scrubs)
{
	is_look_alike = true;
	start(sizes[0], 0, 1, 0);
	for (int step = 0; step < 300; step++) {
		wanted_change(&wanted, CHANGE_PICTURE);
		put_random_ascii();
		update(one_in(5));
	}
}

TEST(text_that_a_scrub_left_out_is_mended_before_it_shows)
{
	start(sizes[0], 0, 1, 0);
	memset(chip.ram[EMU_DDRAM][2], '#', 2 * sizeof(chip.ram[EMU_DDRAM][2]));
	update(true);
	ASSERT_EQ(0x2323, chip.ram[EMU_DDRAM][2][0]);
	wanted.scroll = 32;
	update(false);
}
