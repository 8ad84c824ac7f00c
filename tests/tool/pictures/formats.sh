# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What "show" makes of each kind of file, with no panel.
# Other programs make the files and the expected results.
# shellcheck source=tests/tool/pictures/samples.sh
. "${HERE:?run this through tests/run}/pictures/samples.sh"

check "P1" converted pnmtoplainpnm card.pbm
check "P2" converted pnmtoplainpnm card.pgm
check "P3" converted pnmtoplainpnm card.ppm
check "P4" converted cat card.pbm
check "P5" converted cat card.pgm
check "P6" converted cat card.ppm
check "P5, maximum 3" converted pamdepth 3 card.pgm
check "P5, 16 bits" converted cat deep.pgm
check "P6, maximum 1000" converted pamdepth 1000 card.ppm
check "PNG, 1 bit" converted pnmtopng card.pbm
check "PNG, palette" converted cat card.png
check "PNG, RGB" converted pnmtopng -force card.ppm
check "PNG, interlaced" converted pnmtopng -force -interlace card.ppm
check "PNG, 16-bit grey" converted pnmtopng -force deep.pgm
check "PNG, 16-bit RGB" converted pnmtopng -force deep.ppm
check "JPEG" converted cat card.jpg
check "JPEG, progressive" converted cjpeg -progressive card.ppm
check "JPEG, arithmetic" converted cjpeg -arithmetic card.ppm
check "JPEG, RGB" converted cjpeg -rgb card.ppm
check "JPEG, CMYK" converted convert card.ppm -colorspace cmyk jpg:-
check "JPEG, grey with restart markers" converted cjpeg -grayscale -restart 1 card.ppm
check "JPEG with no end marker" converted head -c -2 card.jpg
check "JPEG with half an end marker" converted head -c -1 card.jpg
check "JPEG, progressive with no end marker" converted head -c -2 <(cjpeg -progressive card.ppm)
check "JPEG with a video after its end" converted cat card.jpg card.bmp
for depth in 1 4 8 24; do
	check "BMP, $depth bpp" converted ppmtobmp -bpp $depth card.ppm
	check "BMP of OS/2, $depth bpp" converted ppmtobmp -os2 -bpp $depth card.ppm
done
check "BMP, RLE" converted convert card.ppm -colors 200 -type palette -compress rle bmp3:-
for kind in RGB555 RGB565; do
	check "BMP, $kind" converted convert card.ppm -type truecolor -define bmp:subtype=$kind bmp:-
done
check "GIF" converted cat card.gif
check "GIF, interlaced" converted pamtogif -interlace card.ppm
check "GIF with no closing byte" converted head -c -1 card.gif
check "WebP, lossless" converted cat card.webp
check "WebP, lossy" converted cwebp -q 95 card.png -o -
check "XBM" converted cat card.xbm
check "XBM of X10" converted pbmtoxbm -x10 card.pbm
check "XBM in UTF-16" converted iconv -t UTF-16 card.xbm
check "P1 in UTF-16" converted iconv -t UTF-16 <(pnmtoplainpnm card.pbm)

"$HERE/pictures/rare-kinds" rare <card.pgm
pamflip -cw card.pbm >turned.pbm
for file in rare/*; do
	if [[ $file == rare/turned* ]]; then
		check "${file#*/}" gives turned.pbm "$file" --size 64x128
	else
		check "${file#*/}" gives card.pbm "$file"
	fi
done

sketch_xbm() {
	printf '%s\r\n' '/* a {logo}, *width* 9 **/' '#define my logo.1_WIDTH 3 // dots' \
		'#define my logo.1_HEIGHT 2' 'const uint8_t logo[] PROGMEM = {' '0b110,/**/5u};' >logo.h
	printf 'P4 3 2 \x60\xa0' >wanted.pbm
	gives wanted.pbm logo.h --size 3x2
}
check "XBM as a sketch for a microcontroller has it" sketch_xbm

padded_jpeg() {
	{ head -c -2 card.jpg; head -c 300 /dev/zero; printf '\xff\xff\xff\xd9'; } >padded.jpg
	gives card.pbm padded.jpg
}
check "JPEG with padding before its end" padded_jpeg

top_down_bmp() {
	pamflip -tb card.ppm | quiet ppmtobmp -bpp 24 >down.bmp
	patch_bytes down.bmp 22 '\xc0\xff\xff\xff'
	gives card.pbm down.bmp
}
check "BMP with its top row first" top_down_bmp

typed_pbm() {
	printf '\xef\xbb\xbfP1\r\n# by hand\r\n3 2\r\n0 1 1\r\n101' >typed.pbm
	printf 'P4 3 2 \x60\xa0' >wanted.pbm
	gives wanted.pbm typed.pbm --size 3x2
}
check "P1 with a byte-order mark, CRLF and a comment" typed_pbm

crlf_header() {
	{ printf 'P5\r\n128 64\r\n255\r\n'; tail -c 8192 card.pgm; } >crlf.pgm
	gives card.pbm crlf.pgm
}
check "P5 with CRLF in its header" crlf_header

odd_width() {
	pamcut -width 122 -height 32 card.pbm >odd.pbm
	st7920ctl show --size 122x32 -o got.pbm odd.pbm
	cmp odd.pbm got.pbm
}
check "P4 whose width is no multiple of 8, in and out" odd_width

piped() { st7920ctl show --dither none -o - - < <(cat card.jpg) | cmp - card.pgm; }
check "standard input and output" piped

long_trailer() {
	cat card.png <(head -c 1M /dev/zero) | st7920ctl show -o got.pgm -
}
check "a pipe is read to its end" long_trailer

odd_name() {
	# shellcheck disable=SC2016
	local name='-a "b" $(c) é.txt'
	cp card.png "./$name"
	gives card.pbm -- "$name"
}
check "the name does not matter" odd_name

# saved FILE DECODER
saved() {
	st7920ctl show -o "$1" card.pbm
	quiet "$2" "$1" | grey | cmp - card.pgm
}
check "saves PNG" saved out.PNG pngtopnm
check "saves BMP" saved out.bmp bmptopnm

# exif ORDER ORIENTATION: an APP1 segment with the width first, as cameras have it.
exif() {
	printf '\xff\xe1\0\x2eExif\0\0'
	if [[ $1 == MM ]]; then
		printf %b 'MM\0*\0\0\0\x08\0\x02' '\x01\0\0\x03\0\0\0\x01\0\x03\0\0' \
			'\x01\x12\0\x03\0\0\0\x01\0' "\\x0$2" '\0\0\0\0\0\0'
	else
		printf %b 'II*\0\x08\0\0\0\x02\0' '\0\x01\x03\0\x01\0\0\0\x03\0\0\0' \
			'\x12\x01\x03\0\x01\0\0\0' "\\x0$2" '\0\0\0\0\0\0\0'
	fi
}

# oriented ORIENTATION HOW-THE-CAMERA-STORED-IT
oriented() {
	local order
	pamflip "$2" card.pgm | cjpeg >stored.jpg
	for order in MM II; do
		{ head -c 2 stored.jpg; exif $order "$1"; tail -c +3 stored.jpg; } >phone.jpg
		gives card.pbm phone.jpg
	done
}
orientation=0
for stored in -null -lr -r180 -tb -xy -ccw -xform=transpose,leftright,topbottom -cw; do
	check "Exif orientation $((++orientation))" oriented $orientation $stored
done

turned_webp() {
	pamflip -ccw card.ppm | cwebp -quiet -lossless -o stored.webp -- -
	exif II 6 | tail -c +11 >exif.bin
	webpmux -set exif exif.bin stored.webp -o phone.webp
	gives card.pbm phone.webp
}
check "Exif orientation in a WebP" turned_webp

broken_exif() {
	{ head -c 2 card.jpg; exif MM 6; tail -c +3 card.jpg; } >phone.jpg
	patch_bytes phone.jpg 16 '\xff\xff\xff\xf0'
	gives card.pbm phone.jpg
}
check "broken Exif data does not cost the picture" broken_exif

# cutout EXPECTED COLOUR MASK [PNMTOPNG-OPTION]: one colour, opaque where the mask is white.
cutout() {
	pnmtopng "${@:4}" -alpha="$3" "$2" >cutout.png
	gives "$1" cutout.png
}
grey <white.pbm >white.pgm
ppmmake -maxval 65535 rgb:f0f1/f2f3/f4f5 128 64 >white.ppm
check "transparent: palette" cutout card.pbm white.pgm card.pgm
check "transparent: grey and alpha" cutout card.pbm white.pgm card.pgm -force
check "transparent: 16-bit RGBA" cutout card.pbm white.ppm deep.pgm -force
check "transparent: a black logo gets a white ground" cutout negative.pbm black.pbm card.pgm
pnmtopng -alpha=card.pgm black.pbm >logo.png
check "--background black overrides a logo's white ground" gives black.pbm logo.png --background black

cutout_as() {
	convert logo.png -type truecoloralpha -define webp:lossless=true "cutout.$1"
	gives negative.pbm "cutout.$1"
}
for format in bmp gif webp; do
	check "transparent: $format" cutout_as $format
done

colour_key() {
	pnmtopng -force -transparent =rgb:20/20/ff card.ppm >key.png
	gives white.pbm key.png --background white
}
check "transparent: colour key" colour_key

half_transparent() {
	pgmmake 0.25 128 64 >quarter.pgm
	pnmtopng -force -alpha=quarter.pgm white.pgm | st7920ctl show -o got.pgm -
	between "$(mean <got.pgm)" 60 68
}
check "a quarter opaque turns on a quarter of the dots" half_transparent

# Each frame changes a part of the one before, so an optimiser stores only that part.
pamcut -width 40 -height 20 negative.pbm | pnmpaste - 16 8 card.pbm | grey >step-1.pgm
pamcut -width 20 -height 40 black.pbm | pnmpaste - 90 20 card.pbm | grey >step-2.pgm
cp card.pgm step-0.pgm
for step in 0 1 2; do
	quiet pamtogif step-$step.pgm >step-$step.gif
done

# plays SUMMARY FILE PICTURE...
plays() {
	local picture number=0
	equal "$(frames "$2")" "$1"
	for picture in "${@:3}"; do
		grey <"$picture" | cmp - "frame-$number.pgm"
		number=$((number + 1))
	done
}
gifsicle -O3 --loopcount=forever -d 5 step-0.gif -d 0 step-1.gif -d 120 step-2.gif >steps.gif
gifsicle --loopcount=2 steps.gif >thrice.gif
gifsicle --no-loopcount steps.gif >once.gif
gif2webp -quiet thrice.gif -o thrice.webp
check "animated GIF" plays "0 plays: 50 150 1350" steps.gif step-{0,1,2}.pgm
check "animated GIF that repeats twice" plays "3 plays: 50 150 1350" thrice.gif
check "animated GIF that does not repeat" plays "1 plays: 50 150 1350" once.gif
check "animated WebP" plays "3 plays: 50 150 1350" thrice.webp step-{0,1,2}.pgm
gifsicle -d 1 step-0.gif step-1.gif -d 2 step-2.gif >hasty.gif
check "a delay of 10 ms lasts 100, as in browsers" plays "1 plays: 100 200 220" hasty.gif
check "--output gets the first frame" gives card.pbm steps.gif

# disposed METHOD WHAT-IS-LEFT: of a patch, once the next frame comes.
disposed() {
	pamcut -width 40 -height 20 negative.pbm | quiet pamtogif >patch.gif
	pamcut -width 1 -height 1 card.pbm | quiet pamtogif >dot.gif
	gifsicle -d 2 step-0.gif -D "$1" -p 16,8 patch.gif -D none -p 0,0 dot.gif >disposed.gif
	plays "1 plays: 20 40 60" disposed.gif card.pbm step-1.pgm "$2"
}
pamcut -width 40 -height 20 black.pbm | pnmpaste - 16 8 card.pbm >wiped.pbm
check "a GIF's frame stays" disposed asis step-1.pgm
check "a GIF's frame is wiped" disposed background wiped.pbm
check "a GIF's frame is undone" disposed previous card.pbm

late_disc() {
	convert -dispose background -delay 20 -size 128x64 xc:none \
		\( xc:none +antialias -draw 'circle 64,32 64,10' \) late.gif
	convert 'late.gif[1]' -background white -flatten disc.pbm
	plays "0 plays: 200 400" late.gif white.pbm disc.pbm
	gives disc.pbm late.gif
}
check "an empty first frame does not choose the background" late_disc

check "a missing library names its package" says 2 "apt install libgif-dev" \
	make -C "$TOP/tools" O="$PWD/unbuilt" CPPFLAGS=-nostdinc
