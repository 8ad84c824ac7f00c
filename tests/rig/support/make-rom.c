// SPDX-License-Identifier: GPL-2.0-only
/* Usage: make-rom >rom. The font file gives it VGA's letters and Unifont's hanzi. */

#include <iconv.h>
#include <locale.h>
#include <stdlib.h>
#include <wchar.h>

#include "check.h"
#include "font.h"
#include "rom.h"

static const wchar_t symbols[] =
	L"☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";

static void set_character(struct rom_character *character, wchar_t ch, bool wide)
{
	const struct font_record *glyph = font_record(ch);
	/* A narrow sign stands in the middle of a full-width cell. */
	unsigned int shift = !wide ? 8 : glyph->columns == 1 ? 4 : 0;

	if (wctomb(character->utf8, ch) < 0)
		fail("cannot encode U+%04X", ch);
	if (!wide && glyph->columns != 1)
		fail("the font file has no narrow U+%04X", ch);

	for (int i = 0; i < 16; i++)
		character->rows[i] = (glyph->lines[i][0] << 8 | glyph->lines[i][1]) >> shift;
}

static void add_full_width(struct rom_character *table, const char *charset, unsigned int last)
{
	iconv_t decoder = iconv_open("WCHAR_T", charset);

	for (unsigned int code = ROM_FIRST_CODE; code <= last; code++) {
		char bytes[2] = { code >> 8, code }, *in = bytes;
		size_t left = sizeof(bytes), room = sizeof(wchar_t);
		wchar_t ch;
		char *out = (char *)&ch;

		if (!iconv(decoder, &in, &left, &out, &room))
			set_character(&table[code - ROM_FIRST_CODE], ch, true);
	}
	iconv_close(decoder);
}

int main(void)
{
	static struct rom rom;
	unsigned int code;

	setlocale(LC_ALL, "C.UTF-8");

	for (code = 0x02; code < 0x7f; code++)
		set_character(&rom.half[code], code < ' ' ? symbols[code - 2] : (wchar_t)code,
			      false);
	set_character(&rom.half[0x7f], L'⌂', false);
	add_full_width(rom.full[0], "GB2312", 0xf7ff);
	add_full_width(rom.full[1], "BIG5", 0xd75f);

	return fwrite(&rom, sizeof(rom), 1, stdout) != 1;
}
