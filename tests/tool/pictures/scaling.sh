# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# How "show" fits and dithers a picture, and keeps two tones sharp. Needs no panel.
# shellcheck source=tests/tool/pictures/samples.sh
. "${HERE:?run this through tests/run}/pictures/samples.sh"

need_packages qrencode zbar-tools
pamenlarge 5 card.pbm >large.pbm
pamscale -nomix -reduce 4 card.pgm 2>/dev/null >small.pgm
pamcut -width 64 card.pbm >square.pbm
pnmpad -black -left 32 -right 32 square.pbm >boxed.pbm
pnmpad -white -left 32 -right 32 square.pbm >white-boxed.pbm
pamcut -top 16 -height 32 square.pbm | pamenlarge 2 >covered.pbm
pamenlarge -xscale 2 -yscale 1 square.pbm >stretched.pbm
pamcut -left 256 -top 128 -width 128 -height 64 large.pbm >middle.pbm
check "scales down" gives card.pbm large.pbm
check "scales up" gives card.pbm small.pgm
check "keeps the shape" gives boxed.pbm square.pbm
check "--background white" gives white-boxed.pbm square.pbm --background white
check "--fit cover" gives covered.pbm square.pbm --fit cover
check "--fit stretch" gives stretched.pbm square.pbm --fit=STRETCH
check "--fit none" gives middle.pbm large.pbm --fit none
check "--invert" gives negative.pbm card.png --invert

sliver() {
	pbmmake -white 5000 1 | st7920ctl show -o got.pgm -
	equal "$(pamsumm -sum -brief got.pgm)" $((128 * 255))
}
check "a sliver keeps one row" sliver

fine_detail() {
	pbmmake -gray 1000 500 | st7920ctl show -o got.pgm -
	between "$(pamcut -width 16 -height 16 got.pgm | mean)" 118 138
}
check "fine detail averages to grey" fine_detail

keeps_tones() {
	local left wanted
	pgmramp -lr 128 64 >ramp.pgm
	st7920ctl show --dither "$1" -o got.pgm ramp.pgm
	equal "$(pgmhist -machine got.pgm | awk '$2 { printf "%s ", $1 }')" "0 255 "
	for left in 0 16 32 48 64 80 96 112; do
		wanted=$(pamcut -left $left -width 16 ramp.pgm | mean)
		between "$(pamcut -left $left -width 16 got.pgm | mean)" $((wanted - 5)) $((wanted + 5))
	done
}
check "diffusion keeps the tones of a ramp" keeps_tones diffusion
check "the ordered pattern keeps the tones of a ramp" keeps_tones ordered

# exact PICTURE EXPECTED [OPTION]...: at the default dithering.
exact() {
	st7920ctl show -o got.pgm "$1" "${@:3}"
	grey <"$2" | cmp - got.pgm
}
pgmnoise -randomseed=3 100 50 | pgmtopbm -threshold >fine.pbm
pnmpad -black -left 14 -right 14 -top 7 -bottom 7 fine.pbm >fine-boxed.pbm
pamcut -width 40 -height 20 fine.pbm >icon.pbm
pamenlarge 3 icon.pbm | pnmpad -black -left 4 -right 4 -top 2 -bottom 2 >icon-boxed.pbm
pamenlarge 7 fine.pbm >coarse.pbm
pgmtoppm black-red fine.pbm >red.ppm
pbmmake -gray 128 64 >chequered.pbm
quiet ppmtobmp -os2 chequered.pbm >chequered.bmp
check "one bit: a picture that fits is not resized" exact fine.pbm fine-boxed.pbm
check "one bit: a small picture grows by whole pixels" exact icon.pbm icon-boxed.pbm
check "one bit: a large picture shrinks by whole modules" exact coarse.pbm fine-boxed.pbm
check "one bit: a chequer in OS/2's BMP" exact chequered.bmp chequered.pbm
check "two tones: red on black is not dithered" exact red.ppm fine-boxed.pbm

bold_shape() {
	convert -size 1000x700 xc:black +antialias -fill white -draw 'circle 500,350 500,40' disc.pbm
	st7920ctl show --dither none -o plain.pgm disc.pbm
	exact disc.pbm plain.pgm
}
check "one bit: a bold shape keeps a clean edge" bold_shape

# scans LENGTH QRENCODE-OPTIONS [COMMAND...]: the command changes the PNG on its way.
scans() {
	local text options
	read -ra options <<<"$2"
	text=$(seq -s 'st7920/' "$1" 999)
	text=${text::$1}
	qrencode "${options[@]}" -o qr.png "$text"
	shift 2
	"${@:-cat}" <qr.png | st7920ctl show -o got.pgm -
	# A camera sees each dot as several pixels.
	pamenlarge 4 got.pgm >seen.pgm
	equal "$(zbarimg --quiet --raw --nodbus seen.pgm)" "$text"
}
for length in 5 30 60 90 120 150 180 220 260; do
	check "a QR code of $length characters scans" scans $length ""
done
check "a QR code scans: one pixel a module" scans 260 "-s 1"
check "a QR code scans: large, with a wide border" scans 150 "-s 20 -m 15"
check "a QR code scans: in colour" scans 150 "--foreground=0050a0 --background=ffe0a0"
check "a QR code scans: on a transparent ground" scans 150 "--background=00000000"
check "a QR code scans: resized by pixels" scans 150 "" convert - -sample 250x250 png:-
check "a QR code scans: resized smoothly" scans 150 "" convert - -resize 300x300 png:-
check "a QR code scans: as a JPEG" scans 220 "" convert - -quality 60 jpg:-
check "a QR code scans: as a large JPEG" scans 220 "-s 37" convert - -quality 60 jpg:-

pamenlarge 40 card.pgm | cjpeg >huge.jpg
pamenlarge 24 card.pgm | cwebp -quiet -m 0 -o huge.webp -- -
check "a large JPEG is reduced as it is read" gives card.pbm huge.jpg
check "a large WebP is reduced as it is read" gives card.pbm huge.webp

middle_of_jpeg() {
	pgmnoise -randomseed=4 701 300 | cjpeg >noise.jpg
	djpeg noise.jpg | st7920ctl show --fit none --dither none -o wanted.pgm -
	gives wanted.pgm noise.jpg --fit none
}
check "--fit none takes the middle of a JPEG" middle_of_jpeg

# The sanitizers' allocator refuses what is over the limit.
small_allocations() {
	ASAN_OPTIONS+=:max_allocation_size_mb=1 st7920ctl show -o got.pgm huge.jpg "$@"
}
if grep -qa __asan_init "$(type -P st7920ctl)"; then
	check "a JPEG of 13 megapixels needs no block of 1 MiB" small_allocations
	check "a JPEG of 13 megapixels needs no such block with --fit none" small_allocations --fit none
else
	skip "a JPEG of 13 megapixels needs no block of 1 MiB" "ASan cannot run here"
fi
