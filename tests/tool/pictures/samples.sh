# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the tests of "show" that need no panel: helpers, and a card in several formats.

need_packages netpbm libjpeg-turbo-progs gifsicle webp imagemagick python3

quiet() { "$@" 2>/dev/null; }
grey() { ppmtopgm | quiet pamdepth 255; }
mean() { pamsumm -mean -brief | cut -d . -f 1; }
between() { (($2 <= $1 && $1 <= $3)) || fail "$1 is outside $2 to $3"; }

# gives EXPECTED FILE [OPTION]...
gives() {
	st7920ctl show --dither none -o got.pgm "${@:2}"
	grey <"$1" | cmp - got.pgm
}

# converted COMMAND...: the card survives that conversion.
converted() {
	quiet "$@" >converted
	gives card.pbm converted
}

# refused PATTERN FILE
refused() {
	echo old >kept.pgm
	says 1 "$1" timeout 60 st7920ctl show -o kept.pgm "$2"
	equal "$(cat kept.pgm)" old
}

# refused_bytes PATTERN BYTES
refused_bytes() {
	printf %b "$2" >bytes
	refused "$1" bytes
}

# patch_bytes FILE OFFSET BYTES
patch_bytes() { printf %b "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none; }

pgmnoise -randomseed=1 32 16 | pgmtopbm -threshold | pamenlarge 4 >card.pbm
pnminvert card.pbm >negative.pbm
pbmmake -black 128 64 >black.pbm
pbmmake -white 128 64 >white.pbm
grey <card.pbm >card.pgm
# Dark blue and bright yellow, which a wrong order of channels would swap.
pgmtoppm rgb:20/20/ff-rgb:e0/a0/00 card.pgm >card.ppm
# The low byte of each sample says the opposite of its high byte.
pamdepth 65535 card.pgm | pamfunc -xormask=0xff >deep.pgm
pgmtoppm white deep.pgm >deep.ppm
pnmtopng card.ppm >card.png
cjpeg -quality 95 card.ppm >card.jpg
quiet ppmtobmp -bpp 24 card.ppm >card.bmp

quiet pamtogif card.ppm >card.gif
cwebp -quiet -lossless card.png -o card.webp
pbmtoxbm card.pbm >card.xbm
