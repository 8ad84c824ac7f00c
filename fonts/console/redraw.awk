# SPDX-License-Identifier: GPL-2.0-only
# Usage: awk -f redraw.awk DOTS BDF
# Replaces and adds glyphs in a BDF font of full cells, at most 8 dots wide.
# In place of its rows, a glyph may have "=CODE", for the dots of that character.

function draw(code,    text, rows, x, y, byte, twin) {
	text = "STARTCHAR char" code "\nENCODING " code "\n" metrics "BITMAP\n"
	split(drawn[code], rows)
	if (sub(/^=/, "", rows[1])) {
		twin = glyphs[rows[1]]
		return text substr(twin, index(twin, "BITMAP\n") + length("BITMAP\n"))
	}
	for (y = 1; y <= height; y++) {
		byte = 0
		for (x = 1; x <= 8; x++)
			byte = byte * 2 + (substr(rows[y], x, 1) == "X")
		text = text sprintf("%02X\n", byte)
	}
	return text "ENDCHAR\n"
}

NR == FNR {
	sub(/#.*/, "")
	split($1, codes, ",")
	$1 = ""
	for (i in codes)
		drawn[codes[i]] = $0
	next
}

# Glyphs are held back, as they must come in order and after their count.
$1 == "CHARS" { count = $2; next }
!count { print; next }
$1 == "STARTCHAR" { glyph = metrics = "" }
$1 == "ENCODING" { code = $2 }
$1 == "BBX" { height = $3 }
$1 ~ /^(SWIDTH|DWIDTH|BBX)$/ { metrics = metrics $0 "\n" }
{ glyph = glyph $0 "\n" }
$1 == "ENDCHAR" { glyphs[code] = glyph }

END {
	for (code in drawn) {
		count += !(code in glyphs)
		glyphs[code] = draw(code)
	}
	print "CHARS", count
	for (code = 0; code < 65536; code++)
		if (code in glyphs)
			printf "%s", glyphs[code]
	print "ENDFONT"
}
