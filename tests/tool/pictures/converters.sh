# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The formats that "show" hands to vips or ImageMagick. Needs no panel.
# shellcheck source=tests/tool/pictures/samples.sh
. "${HERE:?run this through tests/run}/pictures/samples.sh"

need_packages libvips-tools

# only PROGRAM COMMAND...: st7920ctl finds no other converter.
only() {
	mkdir -p "only-$1"
	[[ $1 == nothing ]] || ln -sf "$(command -v "$1")" "only-$1"
	printf '#!/bin/sh\nPATH="%s" exec "%s" "$@"\n' "$PWD/only-$1" "$(type -P st7920ctl)" \
		>"only-$1/st7920ctl"
	chmod +x "only-$1/st7920ctl"
	PATH=only-$1:$PATH "${@:2}"
}

quiet pamtotiff card.ppm >card.tif
quiet pamtotga -rgb card.ppm >card.TGA
quiet pamtotga -rgb <card.ppm >untitled.tga
quiet pamtotga -cmap -norle card.ppm >mapped.tga
# Version 2 adds an extension of 495 bytes, and a footer with its offset.
python3 -c 'import struct, sys
tga = sys.stdin.buffer.read()
sys.stdout.buffer.write(tga + struct.pack("<H493xII18s", 495, len(tga), 0, b"TRUEVISION-XFILE."))
' <card.TGA >extended.tga
quiet ppmtoxpm card.ppm >card.xpm
convert card.png card.ico
convert card.png negative.pbm pages.tif
convert card.png -rotate -90 -orient right-top turned.tif
pbmmake 20000 20000 | quiet pamtotiff -g4 >huge.tif
head -c 300 card.tif >short.tif
pamcut -width 64 white.pbm | pnmpad -black -right 64 >half.pbm
echo '<svg xmlns="http://www.w3.org/2000/svg" width="128" height="64">
	<rect width="128" height="64"/><rect width="64" height="64" fill="white"/></svg>' >half.svg

piped() { st7920ctl show --dither none -o - - < <(cat card.tif) | cmp - card.pgm; }

odd_names() {
	local name
	# shellcheck disable=SC2016
	for name in '-write x' 'a.tif[1]' '@list' 'text:a' '%d*?.tif' '|touch x' '$(touch x) "图"'; do
		cp card.tif "./$name"
		gives card.pbm -- "$name"
	done
	[[ ! -e x ]]
}

leaves_files_alone() {
	echo mine >./-
	gives card.pbm card.tif
	equal "$(cat ./-)" mine
}

for program in vips convert; do
	check "$program: TIFF" only $program gives card.pbm card.tif
	check "$program: at its own size" only $program gives card.pbm card.tif --fit none
	check "$program: the first page" only $program gives card.pbm pages.tif
	check "$program: the orientation" only $program gives card.pbm turned.tif
	check "$program: from a pipe" only $program piped
	check "$program: the name does not matter" only $program odd_names
	check "$program: a file named - survives" only $program leaves_files_alone
	check "$program: its complaint is passed on" only $program \
		refused "is TIFF, and $program failed: ." short.tif
done
check "vips: SVG" only vips gives half.pbm half.svg
check "convert: where it fails, vips is suggested" only convert refused "libvips-tools" short.tif
for file in card.TGA {untitled,mapped,extended}.tga card.xpm card.ico; do
	check "with both: $file" gives card.pbm "$file"
done
check "convert: refuses a huge TIFF" only convert refused "limit of 256 MB" huge.tif

greedy_converter() {
	mkdir greedy
	printf '%s\n' '#!/usr/bin/python3' 'import time' 'block = b"x" * 300_000_000' \
		'time.sleep(600)' >greedy/vips
	chmod +x greedy/vips
	PATH=$PWD/greedy:$PATH refused "limit of 256 MB" card.tif
}
check "a converter that takes too much memory is stopped" greedy_converter

check "with neither: names the format and the package" only nothing \
	refused "is TIFF; .* apt install libvips-tools" card.tif
check "with neither: names HEIC" only nothing refused_bytes "is HEIC" '\0\0\0\x18ftypheic'
check "with neither: an SVG that starts with a comment is not taken for text" only nothing \
	refused_bytes "libvips-tools" '<!-- logo -->\n<svg/>'
