// SPDX-License-Identifier: GPL-2.0-only
/*
 * Single steps that change the controller. Each queues its writes, after the
 * mode changes that they need, and records the result. A step that would change
 * nothing queues nothing.
 */

#include <linux/bitmap.h>
#include <linux/bitops.h>
#include <linux/bug.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "shadow.h"

static void put(struct st7920_shadow *shadow, u16 write)
{
	if (!WARN_ON_ONCE(shadow->count == ST7920_MAX_WRITES))
		shadow->writes[shadow->count++] = write;
}

static void set_function_flag(struct st7920_shadow *shadow, u8 flag, bool on)
{
	if (!!(shadow->function & flag) == on)
		return;
	shadow->function ^= flag;
	put(shadow, shadow->function);
}

/* Nobody knows whether a scroll survives RE=0 or SR=0, so it is set again. */
static void doubt_window(struct st7920_shadow *shadow)
{
	if (shadow->window)
		shadow->window_unsure = true;
}

void st7920_leave_extended(struct st7920_shadow *shadow)
{
	set_function_flag(shadow, ST7920_FUNCTION_EXTENDED, false);
	doubt_window(shadow);
}

void st7920_put_basic(struct st7920_shadow *shadow, u8 instruction)
{
	st7920_leave_extended(shadow);
	put(shadow, instruction);
}

void st7920_put_extended(struct st7920_shadow *shadow, u8 instruction)
{
	set_function_flag(shadow, ST7920_FUNCTION_EXTENDED, true);
	put(shadow, instruction);
}

void st7920_repeat_function(struct st7920_shadow *shadow)
{
	put(shadow, shadow->function);
}

void st7920_set_graphics(struct st7920_shadow *shadow, bool on)
{
	if (st7920_shows_graphics(shadow) == on)
		return;
	set_function_flag(shadow, ST7920_FUNCTION_EXTENDED, true);
	set_function_flag(shadow, ST7920_FUNCTION_GRAPHICS, on);
}

void st7920_set_display(struct st7920_shadow *shadow, u8 flags)
{
	if (shadow->display == (ST7920_DISPLAY | flags))
		return;
	shadow->display = ST7920_DISPLAY | flags;
	st7920_put_basic(shadow, shadow->display);
}

void st7920_set_address(struct st7920_shadow *shadow, u8 address)
{
	if (shadow->address == (ST7920_DDRAM_ADDRESS | address))
		return;
	shadow->address = ST7920_DDRAM_ADDRESS | address;
	st7920_put_basic(shadow, shadow->address);
}

void st7920_select_scroll(struct st7920_shadow *shadow, bool scroll)
{
	if (shadow->scroll_selected == scroll)
		return;
	shadow->scroll_selected = scroll;
	st7920_put_extended(shadow, scroll ? ST7920_SELECT_SCROLL : ST7920_SELECT_RAM);
	if (!scroll)
		doubt_window(shadow);
}

void st7920_set_window(struct st7920_shadow *shadow, unsigned int window)
{
	if (shadow->window == window && !shadow->window_unsure)
		return;

	st7920_select_scroll(shadow, true);
	st7920_put_extended(shadow, ST7920_SCROLL_ADDRESS | window);
	shadow->window = window;
	shadow->window_unsure = false;
}

/* Returns a mask of the words in which @ram_line differs from @words. */
u16 st7920_stale_words(const struct st7920_ram_line *ram_line, const u16 *words)
{
	unsigned int i;
	u16 mask = 0;

	if (!ram_line->known)
		return U16_MAX;
	/* Most lines, most of the time */
	if (!memcmp(ram_line->words, words, sizeof(ram_line->words)))
		return 0;

	for (i = 0; i < ST7920_RAM_LINE_WORDS; i++)
		mask |= (ram_line->words[i] != words[i]) << i;
	return mask;
}

/* The first word of each run in @mask. None goes on past word 15: not all look-alikes wrap. */
static u16 run_starts(u16 mask)
{
	return mask & ~(mask << 1);
}

/*
 * The fewest writes that change these words of a GDRAM line: two for each word
 * and two to address each run. Writing through a gap of n words instead costs
 * 2n, so it never saves a write.
 */
unsigned int st7920_gdram_cost(u16 mask)
{
	return 2 * (hweight16(mask) + hweight16(run_starts(mask)));
}

/* A gap of one word costs as many writes as an address, but no RS changes. */
static u16 bridge_gaps(u16 mask)
{
	return mask | (mask << 1 & mask >> 1);
}

void st7920_put_address(struct st7920_shadow *shadow, enum st7920_ram ram, unsigned int index,
			unsigned int word)
{
	unsigned int address = index * ST7920_RAM_LINE_WORDS + word;

	switch (ram) {
	case ST7920_GDRAM:
		/* A look-alike takes dots only while graphics are on. */
		if (shadow->model->look_alike)
			st7920_set_graphics(shadow, true);
		st7920_put_extended(shadow, ST7920_GDRAM_ADDRESS | index);
		st7920_put_extended(shadow, ST7920_GDRAM_ADDRESS | word);
		break;
	case ST7920_DDRAM:
		st7920_put_basic(shadow, ST7920_DDRAM_ADDRESS | address);
		break;
	case ST7920_CGRAM:
		st7920_select_scroll(shadow, false);
		st7920_put_basic(shadow, ST7920_CGRAM_ADDRESS | address);
		break;
	case ST7920_ICON_RAM:
		st7920_select_scroll(shadow, false);
		st7920_put_extended(shadow, ST7920_ICON_ADDRESS | word);
		break;
	}
	shadow->address = 0;
}

struct st7920_ram_line *st7920_find_ram_line(struct st7920_shadow *shadow, enum st7920_ram ram,
					     unsigned int index)
{
	switch (ram) {
	case ST7920_GDRAM:
		return &shadow->gdram[index];
	case ST7920_DDRAM:
		return &shadow->ddram[index];
	case ST7920_CGRAM:
		return &shadow->cgram[index];
	default:
		return &shadow->icons;
	}
}

/* Sends the @words in @mask. Of a line that is not known, all wired words must follow. */
void st7920_put_words(struct st7920_shadow *shadow, enum st7920_ram ram, unsigned int index,
		      const u16 *words, u16 mask)
{
	struct st7920_ram_line *ram_line = st7920_find_ram_line(shadow, ram, index);
	unsigned long starts;
	unsigned int start;

	if (ram == ST7920_GDRAM)
		mask = bridge_gaps(mask);

	starts = run_starts(mask);
	for_each_set_bit(start, &starts, ST7920_RAM_LINE_WORDS) {
		unsigned int word;

		st7920_put_address(shadow, ram, index, start);
		for (word = start; mask & BIT(word); word++) {
			put(shadow, ST7920_DATA | words[word] >> 8);
			put(shadow, ST7920_DATA | (words[word] & 0xff));
			ram_line->words[word] = words[word];
		}
		ram_line->known = true;
	}
}
