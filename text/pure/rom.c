// SPDX-License-Identifier: GPL-2.0-only
/* From Unicode to the codes of the controller's font ROM. */

#include <linux/kernel.h>
#include <linux/limits.h>

#include "../../core/chip/isa.h"
#include "rom.h"
#include "unicode.h"

#define FIRST_SYMBOL	0x02
#define FIRST_GLYPH	0xe000
#define BROKEN_BAR	0x00a6
#define HOUSE		0x2302

const char *const st7920_charset_names[ST7920_CHARSETS + 1] = {
	[ST7920_CHARSET_GB2312] = "gb2312",
	[ST7920_CHARSET_BIG5] = "big5",
	[ST7920_CHARSET_ASCII] = "ascii",
};

/* The ROM draws these in place of control characters, as code page 437 does. */
static const u16 symbols[] = {
	/* 02: ☻ ♥ ♦ ♣ ♠ • */
	0x263b, 0x2665, 0x2666, 0x2663, 0x2660, 0x2022,
	/* 08: ◘ ○ ◙ ♂ ♀ ♪ ♫ ☼ */
	0x25d8, 0x25cb, 0x25d9, 0x2642, 0x2640, 0x266a, 0x266b, 0x263c,
	/* 10: ► ◄ ↕ ‼ ¶ § ▬ ↨ */
	0x25ba, 0x25c4, 0x2195, 0x203c, 0x00b6, 0x00a7, 0x25ac, 0x21a8,
	/* 18: ↑ ↓ → ← ∟ ↔ ▲ ▼ */
	0x2191, 0x2193, 0x2192, 0x2190, 0x221f, 0x2194, 0x25b2, 0x25bc,
};

/* What the ROMs have, but the kernel's tables leave out or put elsewhere */
static const struct {
	u16 charset, ch, code;
} corrections[] = {
	{ ST7920_CHARSET_GB2312, 0x2015, 0xa1aa },	/* ― */
	{ ST7920_CHARSET_GB2312, 0x30fb, 0xa1a4 },	/* ・ */
	{ ST7920_CHARSET_BIG5, 0x00af, 0xa1c2 },	/* ¯ */
	{ ST7920_CHARSET_BIG5, 0x00b0, 0xa258 },	/* ° */
	{ ST7920_CHARSET_BIG5, 0x00b1, 0xa1d3 },	/* ± */
	{ ST7920_CHARSET_BIG5, 0x00b7, 0xa150 },	/* · */
	{ ST7920_CHARSET_BIG5, 0x00d7, 0xa1d1 },	/* × */
	{ ST7920_CHARSET_BIG5, 0x00f7, 0xa1d2 },	/* ÷ */
	{ ST7920_CHARSET_BIG5, 0x2550, 0xa2a4 },	/* ═ */
	{ ST7920_CHARSET_BIG5, 0x255e, 0xa2a5 },	/* ╞ */
	{ ST7920_CHARSET_BIG5, 0x2561, 0xa2a7 },	/* ╡ */
	{ ST7920_CHARSET_BIG5, 0x256a, 0xa2a6 },	/* ╪ */
};

static u8 half_width_code(unicode_t ch)
{
	unsigned int i;

	if (ch >= ' ' && ch <= '~')
		return ch;
	if (ch == BROKEN_BAR)
		return '|';
	if (ch == HOUSE)
		return 0x7f;

	for (i = 0; i < ARRAY_SIZE(symbols); i++)
		if (symbols[i] == ch)
			return FIRST_SYMBOL + i;
	return 0;
}

/* The kernel's tables are supersets of the ROMs: GBK for GB2312, CP950 for Big5. */
static bool in_rom(unsigned int charset, const u8 *bytes)
{
	u16 code = bytes[0] << 8 | bytes[1];

	if (charset == ST7920_CHARSET_BIG5)
		return st7920_between(code, 0xa140, 0xd75f);

	/* GBK filled these three holes of GB2312. */
	if (st7920_between(code, 0xa2a1, 0xa2b0) || st7920_between(code, 0xa6d9, 0xa6fe) ||
	    st7920_between(code, 0xa8bb, 0xa8c4))
		return false;
	return st7920_between(code, 0xa1a1, 0xf7fe) && bytes[1] >= 0xa1;
}

/* The NLS table that the charset needs, or NULL */
const char *st7920_rom_codepage(const struct st7920_rom *rom)
{
	switch (rom->charset) {
	case ST7920_CHARSET_GB2312:
		return "cp936";
	case ST7920_CHARSET_BIG5:
		return "cp950";
	default:
		return NULL;
	}
}

bool st7920_is_user_glyph(unicode_t ch)
{
	return st7920_between(ch, FIRST_GLYPH, FIRST_GLYPH + ST7920_GLYPHS - 1);
}

/* Returns the length of @code, which is also its width in columns: 0 if the ROM lacks @ch. */
unsigned int st7920_rom_encode(const struct st7920_rom *rom, unicode_t ch, u8 code[2])
{
	unsigned int i;

	code[0] = half_width_code(ch);
	if (code[0])
		return 1;

	if (st7920_is_user_glyph(ch)) {
		code[1] = (ch - FIRST_GLYPH) * 2;
		return 2;
	}

	for (i = 0; i < ARRAY_SIZE(corrections); i++) {
		if (corrections[i].charset == rom->charset && corrections[i].ch == ch) {
			code[0] = corrections[i].code >> 8;
			code[1] = corrections[i].code & 0xff;
			return 2;
		}
	}

	/* A single byte from the table would be a stray lead byte. */
	if (rom->nls && ch <= U16_MAX && rom->nls->uni2char(ch, code, 2) == 2 &&
	    in_rom(rom->charset, code))
		return 2;
	return 0;
}
