/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the documentation says a panel shows, pixel by pixel. It knows nothing of
 * the controller's memory, and shares no code with the driver.
 */
#ifndef SUPPORT_REFERENCE_H
#define SUPPORT_REFERENCE_H

#include "glass.h"

enum wanted_mode { MODE_MIXED, MODE_GRAPHICS, MODE_TEXT };

enum change {
	CHANGE_PICTURE, CHANGE_ROW, CHANGE_GLYPHS, CHANGE_CURSOR, CHANGE_MODE, CHANGE_REVERSE,
	CHANGE_SCROLL, CHANGE_SHIFT, CHANGE_INVERT, CHANGE_SLEEP, CHANGE_BLANK, CHANGES
};

struct wanted {
	unsigned int width, height, rotation;	/* of the glass */
	unsigned int xres, yres;		/* of the picture */
	bool picture[256][256];

	u16 cells[4][16];
	char utf8[4][100];			/* gives @cells, in rows made at random */
	u8 glyphs[4][16][2];
	bool big5;
	u8 drawn[64][32];			/* text as dots, beside that in @cells */
	u32 reversed_columns[4];
	bool turned;				/* all else turns with a picture at 180 degrees */

	enum wanted_mode mode;
	unsigned int scroll, shift, reversed;
	unsigned int cursor_row, cursor_cell;
	bool underline, invert, sleep, blank;
};

struct pixel_format {
	unsigned int depth, pitch;
	bool msb_first;
};

void wanted_init(struct wanted *wanted, unsigned int width, unsigned int height,
		 unsigned int rotation);
void wanted_clear_text(struct wanted *wanted);
void wanted_put_ascii(struct wanted *wanted, unsigned int row, const char *text);
void wanted_put_glyph(struct wanted *wanted, unsigned int row, unsigned int column, unicode_t ch);
unsigned int wanted_columns(const wchar_t *line, bool as_typed);
void wanted_put_text(struct wanted *wanted, unsigned int row, const wchar_t *text);
void wanted_render(const struct wanted *wanted, struct glass *glass);
void wanted_encode(const struct wanted *wanted, const struct pixel_format *format, u8 *pixels);
void wanted_compare_dots(const struct wanted *wanted, const struct emu_chip *chip);
void wanted_compare(const struct wanted *wanted, const struct emu_chip *chip);

/* changes.c */
void wanted_noise(struct wanted *wanted);
void wanted_scribble(struct wanted *wanted);
void wanted_scroll_picture(struct wanted *wanted, unsigned int lines);
void wanted_random_row(struct wanted *wanted, unsigned int row);
void wanted_change(struct wanted *wanted, enum change change);

#endif /* SUPPORT_REFERENCE_H */
