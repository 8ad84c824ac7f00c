// SPDX-License-Identifier: GPL-2.0-only
/* Random things that a user might do to a panel. */

#include "check.h"
#include "reference.h"
#include "rom.h"

static void fill_random(struct wanted *wanted, unsigned int left, unsigned int top,
			unsigned int width, unsigned int height)
{
	for (unsigned int y = top; y < top + height; y++) {
		u32 bits = 0;

		for (unsigned int i = 0; i < width; i++, bits >>= 1) {
			if (i % 32 == 0)
				bits = random_u32();
			wanted->picture[y][left + i] = bits & 1;
		}
	}
}

void wanted_noise(struct wanted *wanted)
{
	fill_random(wanted, 0, 0, wanted->xres, wanted->yres);
}

void wanted_scribble(struct wanted *wanted)
{
	unsigned int x = random_below(wanted->xres), y = random_below(wanted->yres);

	fill_random(wanted, x, y, 1 + random_below(wanted->xres - x),
		    1 + random_below(MIN(wanted->yres - y, 20)));
}

/* As a log does: new lines come in at the bottom. */
void wanted_scroll_picture(struct wanted *wanted, unsigned int lines)
{
	memmove(wanted->picture[0], wanted->picture[lines],
		(wanted->yres - lines) * sizeof(wanted->picture[0]));
	fill_random(wanted, 0, wanted->yres - lines, wanted->xres, lines);
}

static u8 add_half_width(char *utf8)
{
	u8 code = one_in(4) ? ' ' : 2 + random_below(0x7e);

	strcat(utf8, rom()->half[code].utf8);
	return code;
}

static u16 add_cell(char *utf8, bool big5)
{
	u16 code;

	switch (random_below(4)) {
	case 0:
		code = random_below(4);
		strcat(utf8, format("\xee\x80%c", 0x80 + code));
		return code * 2;
	case 1:
		/* Common hanzi, in either ROM */
		code = (0xb0 + random_below(0x15)) << 8 | (0xa1 + random_below(94));
		strcat(utf8, rom_full_width(code, big5)->utf8);
		return code;
	default:
		code = add_half_width(utf8) << 8;
		return code | add_half_width(utf8);
	}
}

void wanted_random_row(struct wanted *wanted, unsigned int row)
{
	unsigned int columns = wanted->width / 8, cell;
	unsigned int length = one_in(2) ? columns : random_below(columns);
	char *utf8 = wanted->utf8[row];

	*utf8 = '\0';
	wanted_put_ascii(wanted, row, "");
	for (cell = 0; cell < length / 2; cell++)
		wanted->cells[row][cell] = add_cell(utf8, wanted->big5);
	if (length % 2)
		wanted->cells[row][cell] = add_half_width(utf8) << 8 | ' ';
}

static void change_picture(struct wanted *wanted)
{
	if (one_in(10))
		wanted_noise(wanted);
	else if (one_in(3))
		wanted_scroll_picture(wanted, 1 + random_below(12));
	else
		wanted_scribble(wanted);
}

/* Most settings spend some of their time at their defaults, and the glass little of it dark. */
void wanted_change(struct wanted *wanted, enum change change)
{
	unsigned int rows = wanted->height / 16, cells = DIV_ROUND_UP(wanted->width, 16);

	switch (change) {
	case CHANGE_ROW:
		if (one_in(4))
			wanted_clear_text(wanted);
		else
			wanted_random_row(wanted, random_below(rows));
		break;
	case CHANGE_GLYPHS:
		random_bytes(wanted->glyphs[random_below(4)], sizeof(wanted->glyphs[0]));
		break;
	case CHANGE_CURSOR:
		wanted->underline = one_in(2);
		wanted->cursor_row = random_below(rows);
		wanted->cursor_cell = random_below(cells);
		break;
	case CHANGE_MODE:
		wanted->mode = one_in(3) ? MODE_MIXED : random_below(3);
		break;
	case CHANGE_REVERSE:
		wanted->reversed = one_in(3) ? 0 : random_below(BIT(rows));
		break;
	case CHANGE_SCROLL:
		wanted->scroll = one_in(3) ? 0 : random_below(wanted->height);
		break;
	case CHANGE_SHIFT:
		wanted->shift = random_below(cells);
		break;
	case CHANGE_INVERT:
		wanted->invert = one_in(3);
		break;
	case CHANGE_SLEEP:
		wanted->sleep = !wanted->sleep && one_in(4);
		break;
	case CHANGE_BLANK:
		wanted->blank = !wanted->blank && one_in(4);
		break;
	default:
		change_picture(wanted);
	}
}
