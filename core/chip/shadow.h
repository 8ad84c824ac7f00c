/* SPDX-License-Identifier: GPL-2.0-only */
/* What the controller holds, and single steps that change it. */
#ifndef ST7920_SHADOW_H
#define ST7920_SHADOW_H

#include <linux/types.h>

#include "model.h"

/* No line costs more than two addresses and all its bytes. */
#define ST7920_RAM_LINE_WRITES	(2 + 2 * ST7920_RAM_LINE_WORDS)
/* The most that a batch has of a picture. All of text RAM takes fewer. */
#define ST7920_BATCH_WRITES	482U
#define ST7920_MODE_WRITES	48
#define ST7920_MAX_WRITES	(ST7920_BATCH_WRITES + ST7920_MODE_WRITES)

enum st7920_ram { ST7920_GDRAM, ST7920_DDRAM, ST7920_CGRAM, ST7920_ICON_RAM };

struct st7920_ram_line {
	u16 words[ST7920_RAM_LINE_WORDS];
	bool known;
};

/**
 * struct st7920_shadow - the controller as it will be once @writes are sent
 * @model: says what kind of controller it is
 * @four_bit: whether the bus has four data pins
 * @function: the last function set
 * @display: the last display instruction
 * @address: the last DDRAM address instruction, or 0 if the counter has moved
 * @scroll_selected: the SR flag
 * @window: the scroll register
 * @window_unsure: the controller may have dropped @window
 * @standby: whether the controller is in standby
 * @gdram: graphics RAM
 * @ddram: text RAM
 * @cgram: the user's glyphs
 * @icons: icon RAM
 * @count: how many @writes there are; reset by whoever sends them
 * @writes: the writes not yet sent
 */
struct st7920_shadow {
	const struct st7920_model *model;
	bool four_bit;

	/* st7920_forget() clears all from here on. */
	u8 function;
	u8 display;
	u8 address;
	bool scroll_selected;
	u8 window;
	bool window_unsure;
	bool standby;
	struct st7920_ram_line gdram[ST7920_GDRAM_LINES];
	struct st7920_ram_line ddram[ST7920_DDRAM_LINES];
	struct st7920_ram_line cgram[ST7920_GLYPHS];
	struct st7920_ram_line icons;

	unsigned int count;
	u16 writes[ST7920_MAX_WRITES];
};

static inline bool st7920_shows_graphics(const struct st7920_shadow *shadow)
{
	return shadow->function & ST7920_FUNCTION_GRAPHICS;
}

void st7920_put_basic(struct st7920_shadow *shadow, u8 instruction);
void st7920_put_extended(struct st7920_shadow *shadow, u8 instruction);
void st7920_leave_extended(struct st7920_shadow *shadow);
void st7920_repeat_function(struct st7920_shadow *shadow);
void st7920_set_graphics(struct st7920_shadow *shadow, bool on);
void st7920_set_display(struct st7920_shadow *shadow, u8 flags);
void st7920_set_address(struct st7920_shadow *shadow, u8 address);
void st7920_select_scroll(struct st7920_shadow *shadow, bool scroll);
void st7920_set_window(struct st7920_shadow *shadow, unsigned int window);

u16 st7920_stale_words(const struct st7920_ram_line *ram_line, const u16 *words);
unsigned int st7920_gdram_cost(u16 mask);
struct st7920_ram_line *st7920_find_ram_line(struct st7920_shadow *shadow, enum st7920_ram ram,
					     unsigned int index);
void st7920_put_address(struct st7920_shadow *shadow, enum st7920_ram ram, unsigned int index,
			unsigned int word);
void st7920_put_words(struct st7920_shadow *shadow, enum st7920_ram ram, unsigned int index,
		      const u16 *words, u16 mask);

#endif /* ST7920_SHADOW_H */
