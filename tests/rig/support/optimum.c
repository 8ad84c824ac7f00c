// SPDX-License-Identifier: GPL-2.0-only

#include "optimum.h"

static bool is_cheaper(struct cost a, struct cost b)
{
	return a.writes != b.writes ? a.writes < b.writes : a.switches < b.switches;
}

/* Tries every run that covers the first changed word, and does not wrap: Y, X, two bytes a word. */
struct cost optimum_for_line(u16 changed_words)
{
	static struct cost known[0x10000];
	struct cost best = { UINT_MAX, 0 };

	if (!changed_words || known[changed_words].writes)
		return known[changed_words];

	for (unsigned int length = 1; length <= 16; length++) {
		for (unsigned int start = 0; start + length <= 16; start++) {
			u16 run = (BIT(length) - 1) << start;
			struct cost cost;

			if (!(run & changed_words & -changed_words))
				continue;

			cost = optimum_for_line(changed_words & ~run);
			cost.writes += 2 + 2 * length;
			cost.switches += 2;
			if (is_cheaper(cost, best))
				best = cost;
		}
	}
	known[changed_words] = best;
	return best;
}

static u16 word_at(const struct glass *picture, unsigned int x, unsigned int y)
{
	u16 word = 0;

	for (unsigned int i = 0; i < 16; i++)
		word = word << 1 | picture->dots[y][x + i];
	return word;
}

static struct cost cost_at(const struct emu_chip *chip, u16 words[32][16], u16 wired,
			   unsigned int scroll)
{
	struct cost total = {};

	if (scroll != chip->modes.scroll)
		total.writes = chip->modes.scroll_selected ? 1 : 2;

	for (unsigned int scan = 0; scan < 32; scan++) {
		unsigned int line = (scan + scroll) % 64;
		u16 changed = ~chip->written[EMU_GDRAM][line];
		struct cost cost;

		for (unsigned int word = 0; word < 16; word++)
			changed |= (chip->ram[EMU_GDRAM][line][word] != words[scan][word]) << word;

		cost = optimum_for_line(changed & wired);
		total.writes += cost.writes;
		total.switches += cost.switches;
	}
	return total;
}

/* From what the chip holds, where it shows graphics alone and is in the extended set */
struct cost optimum_for_picture(const struct emu_chip *chip, const struct glass *picture,
				bool may_scroll)
{
	u16 words[32][16] = {}, wired = 0;
	struct cost best;

	for (unsigned int y = 0; y < picture->height; y++) {
		for (unsigned int x = 0; x < picture->width; x += 16) {
			words[y % 32][y / 32 * 8 + x / 16] = word_at(picture, x, y);
			wired |= BIT(y / 32 * 8 + x / 16);
		}
	}

	best = cost_at(chip, words, wired, chip->modes.scroll);
	for (unsigned int scroll = 0; may_scroll && scroll < 64; scroll++) {
		struct cost cost = cost_at(chip, words, wired, scroll);

		if (is_cheaper(cost, best))
			best = cost;
	}
	return best;
}
