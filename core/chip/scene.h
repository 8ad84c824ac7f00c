/* SPDX-License-Identifier: GPL-2.0-only */
/* What a controller should show. */
#ifndef ST7920_SCENE_H
#define ST7920_SCENE_H

#include <linux/types.h>

#include "isa.h"

#define ST7920_BLANK_CELL	0x2020

enum { ST7920_UPDATE_DIRECT, ST7920_UPDATE_ROLLING, ST7920_UPDATE_FLIP };

/**
 * struct st7920_scene - what the controller should show
 * @top: the first scanline that this controller drives; set by the owner
 * @lit: false for a dark glass, and then the rest is blank on a look-alike, and else not valid
 * @graphics: whether GDRAM shows; @dots is valid only then
 * @update_mode: how freely the window may move; text ties it to @window
 * @window: the value of the scroll register
 * @word_mask: the words of a GDRAM or DDRAM line that are wired to the glass
 * @cursor_style: cursor flags for the display instruction
 * @cursor_address: the cursor's place in DDRAM
 * @dots: the GDRAM lines that are scanned, counted from the window
 * @cells: DDRAM; the lines out of view are blank
 * @glyphs: CGRAM
 * @icons: icon RAM
 */
struct st7920_scene {
	unsigned int top;
	bool lit;
	bool graphics;
	unsigned int update_mode;
	unsigned int window;
	u16 word_mask;
	u8 cursor_style;
	u8 cursor_address;
	u16 dots[ST7920_SCANLINES][ST7920_RAM_LINE_WORDS];
	u16 cells[ST7920_DDRAM_LINES][ST7920_RAM_LINE_WORDS];
	u16 glyphs[ST7920_GLYPHS][ST7920_RAM_LINE_WORDS];
	u16 icons[ST7920_RAM_LINE_WORDS];
};

#endif /* ST7920_SCENE_H */
