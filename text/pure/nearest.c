// SPDX-License-Identifier: GPL-2.0-only
/* The ROM's nearest match for a character. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "nearest.h"
#include "unicode.h"

#define FIRST_SMILE		0x1f600
#define LAST_SMILE		0x1f60e
#define SMILE			0x263a
#define FIRST_FULL_WIDTH	0xff01
#define LAST_FULL_WIDTH		0xff5e

/* Any of @originals becomes @match. The first entry that the ROM can show wins. */
static const struct likeness {
	const wchar_t *originals, *match;
} likenesses[] = {
	/* A full-width twin */
	{ L"£", L"￡" }, { L"¢", L"￠" }, { L"¥", L"￥" }, { L"¬", L"￢" },
	{ L"µ", L"μ" }, { L"\x2126", L"Ω" }, { L"∆", L"Δ" }, { L"ς", L"σ" },
	{ L"º˚", L"°" }, { L"℉", L"°F" }, { L"・∙⋅‧", L"·" }, { L"ー―", L"—" },
	{ L"〜", L"～" }, { L"⋯", L"…" }, { L"✓✔", L"√" },
	{ L"█▉▊▋▓▇▆▅◼⬛", L"■" }, { L"☐◻⬜", L"□" }, { L"⭐", L"★" },
	{ L"Ґ", L"Г" }, { L"ґ", L"г" }, { L"Є", L"Е" }, { L"є", L"е" },
	{ L"╭╔", L"┌" }, { L"╮╗", L"┐" }, { L"╰╚", L"└" }, { L"╯╝", L"┘" },
	{ L"═", L"─" }, { L"║", L"│" },

	/* One of the half-width symbols */
	{ L"☺", L"☻" }, { L"❤♡", L"♥" }, { L"▶▷▸", L"►" },
	{ L"◀◁◂", L"◄" }, { L"△▴", L"▲" }, { L"▽▾", L"▼" }, { L"☀", L"☼" },
	{ L"♬", L"♫" }, { L"♩", L"♪" }, { L"·・∙⋅‧●", L"•" },
	{ L"◯◦", L"○" }, { L"◆◇◊", L"♦" }, { L"⇐⬅", L"←" },
	{ L"⇒➔➜➡", L"→" }, { L"⇑⬆", L"↑" }, { L"⇓⬇", L"↓" },

	/* Letters */
	{ L"ß", L"ss" }, { L"ẞ", L"SS" }, { L"Æ", L"AE" }, { L"æ", L"ae" }, { L"Œ", L"OE" },
	{ L"œ", L"oe" }, { L"Þ", L"Th" }, { L"þ", L"th" }, { L"Ĳ", L"IJ" }, { L"ĳ", L"ij" },
	{ L"ﬀ", L"ff" }, { L"ﬁ", L"fi" }, { L"ﬂ", L"fl" }, { L"\x212b", L"A" },
	{ L"ª", L"a" }, { L"ÐĐ", L"D" }, { L"ðđ", L"d" }, { L"ƒ", L"f" }, { L"Ħ", L"H" },
	{ L"ħ", L"h" }, { L"І", L"I" }, { L"ıі", L"i" }, { L"Ј", L"J" }, { L"ј", L"j" },
	{ L"\x212a", L"K" }, { L"ĸ", L"k" }, { L"ŁĿ", L"L" }, { L"łŀℓ", L"l" },
	{ L"Ŋ", L"N" }, { L"ŋŉⁿ", L"n" }, { L"Ø", L"O" }, { L"øº°˚", L"o" },
	{ L"Ѕ", L"S" }, { L"ſѕ", L"s" }, { L"Ŧ", L"T" }, { L"ŧ", L"t" }, { L"µμ", L"u" },

	/* Numbers */
	{ L"⁰₀", L"0" }, { L"¹₁", L"1" }, { L"²₂", L"2" }, { L"³₃", L"3" },
	{ L"⁴₄", L"4" }, { L"⁵₅", L"5" }, { L"⁶₆", L"6" }, { L"⁷₇", L"7" },
	{ L"⁸₈", L"8" }, { L"⁹₉", L"9" }, { L"¼", L"1/4" }, { L"½", L"1/2" },
	{ L"¾", L"3/4" },

	/* Punctuation and signs */
	{ L"\x3000", L"  " }, { L"‐‑‒–—―−⁻₋ー─━═", L"-" },
	{ L"‘’‛′´ʼ", L"'" }, { L"“”„‟″", L"\"" }, { L"‚¸、", L"," },
	{ L"。", L"." }, { L"…⋯", L"..." }, { L"«≪", L"<<" }, { L"»≫", L">>" },
	{ L"‹", L"<" }, { L"›", L">" }, { L"≤", L"<=" }, { L"≥", L">=" }, { L"≠", L"!=" },
	{ L"≈∼〜", L"~" }, { L"±", L"+/-" }, { L"×✕✖✗✘", L"x" },
	{ L"÷⁄∕", L"/" }, { L"∗★☆⭐", L"*" }, { L"¡⚠", L"!" },
	{ L"¿\xfffd", L"?" }, { L"✓✔", L"v" }, { L"│┃║", L"|" },
	{ L"⁺₊†┌┐└┘├┤┬┴┼┏┓┗┛", L"+" },
	{ L"╭╮╰╯╔╗╚╝╠╣╦╩╬", L"+" },
	{ L"█▉▊▋▓▇▆▅■", L"#" }, { L"▁▂▃▄", L"_" }, { L"░▒", L":" },
	{ L"©", L"(C)" }, { L"®", L"(R)" }, { L"™", L"TM" }, { L"№", L"No" },
	{ L"℃", L"C" }, { L"℉", L"F" }, { L"Ω\x2126", L"Ohm" }, { L"€", L"EUR" },
	{ L"£", L"GBP" }, { L"¥", L"Y" }, { L"¢", L"c" }, { L"₽", L"RUB" }, { L"₹", L"Rs" },
	{ L"₩", L"W" },
};

/* Returns false if the ROM lacks @ch. */
static bool add(struct st7920_match *match, const struct st7920_rom *rom, unicode_t ch)
{
	u8 code[2];
	unsigned int width = st7920_rom_encode(rom, ch, code);

	if (!width)
		return false;

	match->chars[match->width - match->paired] = ch;
	memcpy(match->codes + match->width, code, width);
	match->paired |= width == 2;
	match->width += width;
	return true;
}

static bool contains(const wchar_t *chars, unicode_t ch)
{
	while (*chars && *chars != ch)
		chars++;
	return *chars;
}

static bool add_likeness(struct st7920_match *match, const struct st7920_rom *rom, unicode_t ch)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(likenesses); i++) {
		const wchar_t *next = likenesses[i].match;

		if (!contains(likenesses[i].originals, ch) || !add(match, rom, *next))
			continue;
		while (*++next)
			add(match, rom, *next);
		return true;
	}
	return false;
}

static unicode_t plain_form(unicode_t ch)
{
	if (st7920_between(ch, FIRST_SMILE, LAST_SMILE))
		return SMILE;
	if (st7920_between(ch, FIRST_FULL_WIDTH, LAST_FULL_WIDTH))
		return ch - FIRST_FULL_WIDTH + '!';
	return st7920_strip_accents(ch);
}

/* A character that the ROM has is its own match. */
struct st7920_match st7920_nearest(const struct st7920_rom *rom, unicode_t ch)
{
	struct st7920_match match = {};

	if (add(&match, rom, ch))
		return match;

	ch = plain_form(ch);
	if (!add(&match, rom, ch) && !add_likeness(&match, rom, ch))
		match.unknown = add(&match, rom, '?');
	return match;
}
