# SPDX-License-Identifier: GPL-2.0-only
# Makes a BDF font of full cells one row shorter. In 6x9 the top row is nearly
# always empty, and without it 8 lines of text fit 64 dots.

# Accents need the top row. A small letter gives up the gap below its accent, and so
# stays on the line. A capital sinks into the bottom row.
function spare_row() {
	if (!letter || row[1] == "00")
		return 1
	if (row[3] == "00")
		return 3
	return row[height] == "00" ? height : 1
}

$1 == "FONTBOUNDINGBOX" || $1 == "BBX" { height = $3-- }
$1 == "FONT_ASCENT" { $2-- }
$1 == "ENCODING" { letter = $2 >= 192 && $2 < 1280 || $2 >= 7680 && $2 < 7936 }
{ print }
$1 == "BITMAP" {
	for (i = 1; i <= height; i++)
		getline row[i]
	dropped = spare_row()
	for (i = 1; i <= height; i++)
		if (i != dropped)
			print row[i]
}
