# SPDX-License-Identifier: GPL-2.0-only
# Usage: LC_ALL=C awk -f make-psf.awk BDF CHARACTERS EQUIVALENTS >PSF
#
# Packs a BDF font of full cells, at most 8 dots wide, into the console's 512 glyphs.
# Three alphabets fit only because characters with the same dots share a glyph. A
# character that gets none borrows one from its line of bdf2psf's EQUIVALENTS.

function hex(digits,    i, value) {
	for (i = 1; i <= length(digits); i++)
		value = value * 16 + index("0123456789ABCDEF", toupper(substr(digits, i, 1))) - 1
	return value
}

function map(code, glyph) {
	glyph_of[code] = glyph
	codes[glyph] = codes[glyph] " " code
}

function place(code, glyph) {
	dots_of_glyph[glyph] = dots[code]
	glyph_with[dots[code]] = glyph
	map(code, glyph)
}

function add(code) {
	if (!(code in dots) || code in glyph_of)
		return
	while (next_free in dots_of_glyph)
		next_free++
	# Text that is on the screen keeps its glyph numbers when the font changes.
	if (code < 128)
		place(code, code)
	else if (dots[code] in glyph_with)
		map(code, glyph_with[dots[code]])
	else if (next_free < GLYPHS)
		place(code, next_free)
}

function put_u32(value) {
	printf "%c%c%c%c", value % 256, int(value / 256), 0, 0
}

function put_utf8(code) {
	if (code < 128)
		printf "%c", code
	else if (code < 2048)
		printf "%c%c", 192 + int(code / 64), 128 + code % 64
	else
		printf "%c%c%c", 224 + int(code / 4096), 128 + int(code / 64) % 64, 128 + code % 64
}

BEGIN {
	GLYPHS = 512
	next_free = 0
	# At 1 bpp, Linux erases with a space whose attribute spills into the glyph number.
	dots_of_glyph[256 + 32] = ""
}

FNR == 1 { file++ }
{ sub(/#.*/, "") }

file == 1 && $1 == "FONTBOUNDINGBOX" { width = $2; height = $3 }
file == 1 && $1 == "ENCODING" { code = $2 }
file == 1 && $1 == "BITMAP" {
	for (y = 0; y < height; y++) {
		getline
		dots[code] = dots[code] $1
	}
}

file == 2 {
	for (i = 1; i <= NF; i++) {
		ends = split($i, range, "-")
		for (code = hex(range[1]); code <= hex(range[ends]); code++)
			add(code)
	}
}

file == 3 {
	gsub(/U\+/, "")
	# A line ends with its plainest character.
	for (last = NF; last && !(hex($last) in glyph_of); last--)
		;
	for (i = 1; last && i <= NF; i++)
		if (!(hex($i) in glyph_of))
			map(hex($i), glyph_of[hex($last)])
}

END {
	printf "%c%c%c%c", 114, 181, 74, 134
	# Version, header size, "has a table", glyphs, bytes in each, height and width
	count = split("0 32 1 " GLYPHS " " height " " height " " width, header)
	for (i = 1; i <= count; i++)
		put_u32(header[i])
	for (glyph = 0; glyph < GLYPHS; glyph++)
		for (y = 0; y < height; y++)
			printf "%c", hex(substr(dots_of_glyph[glyph], 2 * y + 1, 2)) + 0
	for (glyph = 0; glyph < GLYPHS; glyph++) {
		count = split(codes[glyph], list)
		for (i = 1; i <= count; i++)
			put_utf8(list[i] + 0)
		printf "%c", 255
	}
}
