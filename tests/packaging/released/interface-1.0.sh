#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: what version 1.0.0 offered, on the tree of its SPI overlay.
# shellcheck disable=SC2317 # "check" calls the functions
# shellcheck source=tests/packaging/released/guest.sh
. /test/released.sh

has_names() {
	for module in st7920_core st7920_spi st7920_gpio; do
		[ -d /sys/module/$module ]
	done
	[ -d /sys/bus/spi/drivers/st7920-spi/spi0.0 ]
	[ -d /sys/bus/platform/drivers/st7920-gpio ]
}

takes_glyphs() {
	head -c 128 frame-1 >"$PANEL/glyphs"
	head -c 128 frame-1 | cmp - "$PANEL/glyphs"
}

draws_at() {
	set_depth "$1"
	dd if=/dev/zero of="$DEVICE" bs=$((1024 * $1)) count=1 conv=fsync
	shows black.pbm
	dd if="frame-$1" of="$DEVICE" bs=32k conv=fsync
	shows card.pbm
}

reinit_keeps_picture() {
	echo 1 >"$PANEL/reinit"
	shows card.pbm
}

# saves PBM ARGUMENT...: they name out.pbm.
saves() {
	wanted=$1
	shift
	rm -f out.pbm
	st7920ctl "$@"
	cmp out.pbm "$wanted"
}

snapshot_comes_back() {
	st7920ctl show card.pbm
	st7920ctl snapshot "$1" >standard-output
	st7920ctl show black.pbm
	st7920ctl show "$1" <standard-output
	shows card.pbm
}

pattern_is_its_file() {
	st7920ctl pattern --output pattern.pbm --size 128x64
	st7920ctl pattern --device "$DEVICE"
	saves pattern.pbm snapshot out.pbm -d "$DEVICE"
}

# console_is COLUMNSxROWS ARGUMENT...
console_is() {
	wanted=$1
	shift
	st7920ctl console "$@"
	equal "$(columns_and_rows /dev/tty2)" "$wanted"
}

check "the modules and drivers have their names" has_names
check "console off" st7920ctl console off
for depth in 8 16 32 1; do
	check "a frame at $depth bpp" draws_at $depth
done
check "reinit" reinit_keeps_picture

check "mode" takes mode mixed graphics text
check "text" takes text '' 'Hello' '温度23℃ ♥' "$(printf 'one\ntwo')"
check "line0" takes line0 '' 'first'
check "line1" takes line1 '' 'second'
check "line2" takes line2 '' 'third'
check "line3" takes line3 '' 'sixteen columns.'
check "charset" takes charset gb2312 big5 ascii
check "glyphs" takes_glyphs
check "cursor" takes cursor off '1 2 underline' '0 0 blink' '3 7 both'
check "reverse" takes reverse '' 1 0,2-3
check "scroll" takes scroll 0 1 63
check "shift" takes shift 0 1 7
check "sleep" takes sleep 0 1
check "invert" takes invert 0 1
check "bit_order" takes bit_order lsb msb
check "dither" takes dither none ordered
check "update_mode" takes update_mode direct rolling flip
check "write_time_ns" takes write_time_ns 72000 100000
check "switch_time_ns" takes switch_time_ns 72000 1000 1000000
check "scrub_interval_ms" takes scrub_interval_ms 0 100 60000
check "the picture outlasts all that" shows card.pbm

for file in card.pbm card.png card.jpg card.bmp; do
	check "show $file" puts_up card.pbm show $file --dither none
done
for how in contain cover stretch none; do
	check "show --fit $how" puts_up card.pbm show --fit $how card.pbm
done
for how in diffusion ordered none; do
	check "show --dither $how" puts_up card.pbm show --dither $how card.pbm
done
for colour in auto black white; do
	check "show --background $colour" puts_up "framed-$colour.pbm" \
		show --fit none --background $colour half.pbm
done
check "show --invert" puts_up inverse.pbm show --invert -d "$DEVICE" card.pbm
check "show -o --size" saves half.pbm show half.pbm -o out.pbm --size 64x64
for file in saved.png saved.bmp saved.pbm saved.pgm saved.pnm -; do
	check "snapshot $file" snapshot_comes_back $file
done
check "pattern" pattern_is_its_file
check "console --vt" console_is 32x10 --vt 2
check "console on --font 5x8" console_is 25x8 on --font 5x8
check "console --font 6x8" console_is 21x8 --font 6x8 --vt tty2
check "console --font 4x6" console_is 32x10 --font 4x6 -d "$DEVICE"
check "doctor" says 0 "chip select is active high" st7920ctl doctor
check "--help" says 0 "^Usage" st7920ctl --help
check "-h" says 0 "^Usage" st7920ctl -h
