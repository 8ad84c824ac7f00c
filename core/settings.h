/* SPDX-License-Identifier: GPL-2.0-only */
/* What a panel's user has asked of it. */
#ifndef ST7920_SETTINGS_H
#define ST7920_SETTINGS_H

#include <linux/types.h>

#include "chip/model.h"

enum { ST7920_MODE_MIXED, ST7920_MODE_GRAPHICS, ST7920_MODE_TEXT };
enum { ST7920_DITHER_NONE, ST7920_DITHER_ORDERED };

struct st7920_drawn;

struct st7920_cursor {
	unsigned int row;
	unsigned int cell;
	unsigned int style;	/* ST7920_DISPLAY_UNDERLINE and _BLINK; 0 is off */
};

struct st7920_settings {
	unsigned int mode;
	unsigned int dither;
	unsigned int update_mode;
	unsigned int invert;
	unsigned int scroll;
	unsigned int shift;
	unsigned long reversed_rows;
	struct st7920_cursor cursor;

	/* Each of these keeps the glass dark. */
	unsigned int sleep;
	bool blanked;	/* a snapshot of panel->blanked, so that both controllers agree */
	bool stopped;

	u8 text[ST7920_MAX_ROWS][ST7920_MAX_COLUMNS];	/* ROM codes */
	const struct st7920_drawn *drawn;	/* the rest of the text, or NULL if there is none */
	bool without_rom;	/* all of it is drawn; @text holds only the user's glyphs */
	u8 glyphs[ST7920_GLYPHS * ST7920_RAM_LINE_WORDS * 2];
	u8 icons[ST7920_ICON_WORDS * 2];
};

#endif /* ST7920_SETTINGS_H */
