// SPDX-License-Identifier: GPL-2.0-only
/* A virtual terminal's font, and the map from characters to its glyphs. */
#include <sys/ioctl.h>

#include "picture/font.h"

bool font_get(struct font *font, int tty)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_GET,
		.width = FONT_MAX_SIDE,
		.height = FONT_MAX_SIDE,
		.charcount = FONT_MAX_GLYPHS,
		.data = font->glyphs,
	};
	struct unimapdesc map = { FONT_MAX_CHARACTERS, font->characters };

	if (ioctl(tty, KDFONTOP, &op) || ioctl(tty, GIO_UNIMAP, &map))
		return false;
	font->width = op.width;
	font->height = op.height;
	font->glyph_count = op.charcount;
	font->character_count = map.entry_ct;
	return true;
}

bool font_set(struct font *font, int tty)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_SET,
		.width = font->width,
		.height = font->height,
		.charcount = font->glyph_count,
		.data = font->glyphs,
	};
	struct unimapdesc map = { font->character_count, font->characters };
	struct unimapinit no_advice = {};

	return !ioctl(tty, KDFONTOP, &op) && !ioctl(tty, PIO_UNIMAPCLR, &no_advice) &&
	       !ioctl(tty, PIO_UNIMAP, &map);
}
