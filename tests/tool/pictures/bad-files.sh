# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The files that "show" refuses, and what it then says. Needs no panel.
# shellcheck source=tests/tool/pictures/samples.sh
. "${HERE:?run this through tests/run}/pictures/samples.sh"

cut_short() {
	local size length
	size=$(stat -c %s "$1")
	for length in 19 30 $((size / 4)) $((size / 2)) $((size - 6)); do
		head -c "$length" "$1" >short
		refused "cut short" short
	done
}
cjpeg -progressive card.ppm >progressive.jpg
pnmtoplainpnm card.pbm >plain.pbm
for file in card.png card.jpg progressive.jpg card.bmp card.gif card.webp card.xbm \
	card.pbm card.ppm plain.pbm; do
	check "refuses $file cut short" cut_short $file
done

between_scans() {
	local last
	last=$(grep -obUaP '\xff\xda' progressive.jpg | tail -n 1 | cut -d : -f 1)
	head -c "$last" progressive.jpg >short
	refused "cut short" short
}
check "refuses a progressive JPEG that lacks its last scan" between_scans

# holed [CJPEG-OPTION]...: the end marker is there, but not all that should come before it.
holed() {
	cjpeg -quality 95 "$@" card.ppm >whole.jpg
	{ head -c -150 whole.jpg; tail -c 2 whole.jpg; } >holed.jpg
	refused "picture data is missing" holed.jpg
}
check "refuses a JPEG with a hole" holed
check "refuses a progressive JPEG with a hole" holed -progressive
check "refuses a JPEG with restart markers and a hole" holed -restart 1

# patched PATTERN FILE OFFSET BYTES
patched() {
	cp "$2" patched
	patch_bytes patched "$3" "$4"
	refused "$1" patched
}
frame=$(LC_ALL=C grep -obUaP '\xff\xc2' progressive.jpg | sed -n 1p | cut -d : -f 1)
check "refuses a PNG with a changed byte" patched "damaged PNG" card.png 100 '\x55\xaa'
check "refuses a PNG with a changed colour" patched "wrong checksum" card.png 42 '\x55'
check "refuses a PNG copied as text" patched "ASCII conversion" card.png 4 '\n'
check "refuses a huge progressive JPEG" patched "65000x65000 needs more than 256 MB" \
	progressive.jpg $((frame + 5)) '\xfd\xe8\xfd\xe8'
check "refuses a huge GIF" patched "65535x65535 needs more" card.gif 6 '\xff\xff\xff\xff'
check "refuses a huge WebP" patched "16384x16384 needs more" card.webp 21 '\xff\xff\xff\x0f'
check "refuses a huge BMP" patched "limit of 256 MB" card.bmp 18 '\xff\xff\xff\x7f'
check "refuses an unknown kind of BMP" patched "compression 9" card.bmp 30 '\x09'
check "refuses a huge PNM" refused_bytes "limit of 256 MB" 'P5 65536 65536 255 '
check "refuses a PNM of no width" refused_bytes "width or height is 0" 'P5 0 1 255 '
check "refuses a maximum of 0" refused_bytes "maximum value, 0" 'P2 1 1 0 0'
check "refuses a sample above the maximum" refused_bytes "16 .* above" 'P2 1 1 15 16'
check "refuses a word for a number" refused_bytes "expected a number" 'P2 1 1 15 x'
check "refuses an XBM with too few values" refused_bytes "fewer values" \
	'#define a_width 8\n#define a_height 2\nchar a_bits[] = { 1 };'
check "refuses an XBM with too large a value" refused_bytes "a number of 8 bits" \
	'#define a_width 8\n#define a_height 1\nchar a_bits[] = { 0x100 };'
check "says that Marlin's boot screen is no XBM" refused_bytes "for Marlin, and no XBM" \
	'#define CUSTOM_BOOTSCREEN_BMPWIDTH 8\nconst unsigned char custom_start_bmp[] = { B01111110 };'
check "says that C with no height is no XBM" refused_bytes "no XBM: it defines no height" \
	'#define LOGO_WIDTH 8\nchar logo[] = { 1 };'
check "refuses a GIF with no frame" refused_bytes "no picture data" 'GIF89a\1\0\1\0\0\0\0;'

# text BYTES
text() {
	refused_bytes "is text, not a picture" "$1"
	did_not_say vips
}
check "refuses text" text 'hello\n'
check "refuses text from Windows" text '\xef\xbb\xbfGr\xc3\xb6\xc3\x9fe:\t1\r\n'
check "refuses text in UTF-16" text '\xff\xfeh\0i\0\r\0\n\0'
check "refuses an unknown format" refused_bytes "not a PNG, JPEG, GIF" 'hello\0\1'
check "refuses an empty file" refused_bytes "is empty" ''
check "refuses a missing file" refused "missing.png: No such file" missing.png
check "refuses a directory" refused "Is a directory" .
check "refuses a file without end" refused "limit of 256 MB" /dev/zero

huge_png() {
	pbmmake 16100 16100 | pamtopng >huge.png
	refused "16100x16100 needs more" huge.png
}
check "refuses a huge PNG" huge_png

# The sanitizers exit with another status than 0 or 1.
survives_noise() {
	local round size status
	RANDOM=1
	size=$(stat -c %s "$1")
	for ((round = 0; round < 15; round++)); do
		cp "$1" noisy
		patch_bytes noisy $((RANDOM % (round % 2 ? size : 200))) "\\0$((RANDOM % 4))$((RANDOM % 8))7"
		status=0
		timeout 60 st7920ctl show -o got.pgm noisy || status=$?
		between $status 0 1
	done
}
for file in card.jpg progressive.jpg card.bmp card.gif card.webp plain.pbm; do
	check "survives changed bytes in $file" survives_noise $file
done
