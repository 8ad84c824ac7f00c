// SPDX-License-Identifier: GPL-2.0-only
/* Reading the controllers' RAM back, to mend it or to test the wiring. */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "readback.h"

/* RAM is random after a loss of power. Noise can spoil a line, but not most of so many words. */
#define ENOUGH_WORDS	(3 * ST7920_RAM_LINE_WORDS)

/* Returns a mask of the words in @mask that are not as the shadow has them, or an error. */
static int read_ram_line(struct st7920_link *link, unsigned int index, enum st7920_ram ram,
			 unsigned int ram_line, u16 mask)
{
	struct st7920_shadow *shadow = &link->chips[index].shadow;
	u16 words[ST7920_RAM_LINE_WORDS] = {};
	__be16 bytes[ST7920_RAM_LINE_WORDS];
	unsigned int count = fls(mask), i;
	int ret;

	st7920_put_address(shadow, ram, ram_line, 0);
	ret = st7920_link_send(link);
	if (ret)
		return ret;

	ret = link->bus->ops->read(link->bus, st7920_chip_flag(index), (u8 *)bytes,
				   count * sizeof(*bytes));
	if (ret)
		return ret;

	for (i = 0; i < count; i++)
		words[i] = be16_to_cpu(bytes[i]);
	return st7920_stale_words(st7920_find_ram_line(shadow, ram, ram_line), words) & mask;
}

static int mend_ram(struct st7920_link *link, unsigned int index, enum st7920_ram ram,
		    unsigned int ram_lines, u16 mask, struct st7920_readback *result)
{
	struct st7920_shadow *shadow = &link->chips[index].shadow;
	unsigned int i;

	for (i = 0; i < ram_lines && !result->lost_power; i++) {
		const struct st7920_ram_line *ram_line = st7920_find_ram_line(shadow, ram, i);
		int wrong;

		if (!ram_line->known)
			continue;

		wrong = read_ram_line(link, index, ram, i, mask);
		if (wrong < 0)
			return wrong;

		st7920_put_words(shadow, ram, i, ram_line->words, wrong);
		result->words += hweight16(mask);
		result->wrong += hweight16(wrong);
		result->lost_power = result->words >= ENOUGH_WORDS &&
				     result->wrong > result->words / 2;
	}
	return st7920_link_send(link);
}

/* Makes one controller's RAM as its shadow has it, but stops if it finds that power was lost. */
int st7920_read_back(struct st7920_link *link, unsigned int index, struct st7920_readback *result)
{
	struct st7920_chip *chip = &link->chips[index];
	u16 wired = chip->scene.word_mask;

	*result = (struct st7920_readback) {};
	/* No datasheet says that icon RAM can be read, so the next update sends it. */
	chip->shadow.icons.known = false;

	return mend_ram(link, index, ST7920_GDRAM, ST7920_GDRAM_LINES, wired, result) ?:
	       mend_ram(link, index, ST7920_DDRAM, ST7920_DDRAM_LINES, wired, result) ?:
	       mend_ram(link, index, ST7920_CGRAM, ST7920_GLYPHS, U16_MAX, result);
}

static int test_one(struct st7920_link *link, unsigned int index, char *verdict)
{
	struct st7920_shadow *shadow = &link->chips[index].shadow;
	/* At most three of the four lines are in view. */
	unsigned int spare = (shadow->window / ST7920_CELL + 3) % ST7920_DDRAM_LINES;
	int ret;

	/* A bad pin may fail this too, and then the test says why. */
	st7920_leave_extended(shadow);
	st7920_link_send(link);

	ret = link->bus->ops->test_wiring(link->bus, st7920_chip_flag(index),
					  spare * ST7920_RAM_LINE_WORDS, verdict,
					  ST7920_VERDICT_SIZE);
	shadow->address = 0;
	if (ret)
		return ret;
	if (strcmp(verdict, "ok"))
		return 1;

	if (shadow->standby)
		st7920_put_extended(shadow, ST7920_STANDBY);
	return st7920_link_send(link);
}

/* Returns 0 if the wiring is sound, 1 if @verdict names a fault, or the bus's error. */
int st7920_test_wiring(struct st7920_link *link, char verdict[ST7920_VERDICT_SIZE])
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < link->bus->controllers && !ret; i++)
		ret = test_one(link, i, verdict);
	return ret;
}
