#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Every command, in a guest whose only screen is a serial panel.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
tests_depend_on_order

DEVICE=$(basename "$(readlink -f "$PANEL")")
DRIVER=/sys/bus/spi/drivers/st7920-spi

# console_with SIZE CELLS [OPTION]...
console_with() {
	size=$1 cells=$2
	shift 2
	st7920ctl console "$@"
	equal "$(columns_and_rows /dev/tty1)" "$cells"
	print_sample /dev/tty1
	comes_to_show "sample-$size.pbm"
}
check "console: 4x6 by default" console_with 4x6 32x10
check "console: 5x8" console_with 5x8 25x8 --font 5x8
check "console: a font file" \
	console_with 6x8 21x8 on --font /usr/share/consolefonts/st7920-6x8.psf

# console_at DEPTH BIT-ORDER
console_at() {
	set_depth "$1"
	echo "$2" >"$PANEL/bit_order"
	printf '\033[H\033[J' >/dev/tty1
	comes_to_show black.pbm
	console_with 6x8 21x8 --font 6x8 --depth "$1"
	equal "$(cat "$FB/bits_per_pixel")" "$1"
}
check "console: at 16 bpp" console_at 16 lsb
check "console: at 1 bpp, msb" console_at 1 msb

# bad_font PATTERN FONT
bad_font() {
	says 1 "$1" st7920ctl console --font "$2"
	shows sample-6x8.pbm
}
head -c 2000 /usr/share/consolefonts/st7920-4x6.psf >short.psf
gzip -c short.psf >font.psf.gz
check "console: an unknown font" bad_font "no font '3x5'" 3x5
check "console: a font cut short" bad_font "cut short" short.psf
check "console: a font cut short, then compressed" bad_font "cut short" font.psf.gz
check "console: a picture for a font" bad_font "not a PSF" card.png

first_version_font() {
	# 256 empty glyphs of 8x4, with no table of characters.
	{ printf '\066\004\000\004'; head -c 1024 /dev/zero; } >blank.psf
	st7920ctl console --font blank.psf
	equal "$(columns_and_rows /dev/tty1)" 16x16
	comes_to_show black.pbm
}
check "console: a version 1 font" first_version_font

console_stops() {
	console_with 4x6 32x10
	says 0 "now stopped" st7920ctl console off
	shows black.pbm
	printf '\033[?25hstray text' >/dev/tty1
	sleep 0.5
	shows black.pbm
	st7920ctl console off
}
check "console off frees the only screen" console_stops
check "console on takes the screen again" console_with 4x6 32x10
st7920ctl console off >/dev/null

# round_trip DEPTH BIT-ORDER
round_trip() {
	set_depth "$1"
	echo "$2" >"$PANEL/bit_order"
	st7920ctl show black.pbm
	shows black.pbm
	st7920ctl show card.png
	shows card.pbm
	st7920ctl snapshot saved.pbm
	cmp saved.pbm card.pbm
	equal "$(cat "$FB/bits_per_pixel") $(cat "$PANEL/bit_order")" "$1 $2"
}
for depth in 8 16 32; do
	for order in lsb msb; do
		check "show and snapshot at $depth bpp, $order" round_trip $depth $order
	done
done

# snapshot_of DEPTH PIXEL GREY
snapshot_of() {
	set_depth "$1"
	printf %b "$2" >/dev/fb0
	equal $(($(st7920ctl snapshot - | tail -c 8192 | od -An -N 1 -t u1))) "$3"
}
check "snapshot keeps grey" snapshot_of 8 '\0100' 64
check "snapshot weighs RGB565 red" snapshot_of 16 '\0\0370' 76
check "snapshot weighs XRGB8888 green" snapshot_of 32 '\0\0377\0\0' 149

check "show and snapshot at 1 bpp, msb" round_trip 1 msb
check "show and snapshot at 1 bpp, lsb" round_trip 1 lsb

piped_photo() {
	st7920ctl show black.pbm
	ln -s fb0 /dev/by-another-name
	st7920ctl show --device /dev/by-another-name --dither none - <card.jpg
	shows card.pbm
}
check "show: a JPEG on standard input, and --device" piped_photo

damaged_file() {
	head -c 20000 card.jpg >short.jpg
	says 1 "cut short" st7920ctl show short.jpg
	shows card.pbm
}
check "show: a damaged file leaves the picture alone" damaged_file

test_card() {
	says 0 "128x64 at 1 bpp" st7920ctl pattern
	st7920ctl pattern -o pattern.pbm
	st7920ctl show --invert -o negative-pattern.pbm pattern.pbm
	shows pattern.pbm
	cp glass.pbm /out/pattern.pbm
}
check "pattern reaches the glass" test_card

healthy() {
	says 0 "Found no problem" st7920ctl doctor
	for words in "chip select is active high\." "/dev/fb0, 128x64" PSB Contrast Supply; do
		grep -q "$words" said.txt
	done
}
check "doctor: a healthy panel" healthy

# with_setting ATTRIBUTE VALUE STATUS PATTERN
with_setting() {
	old=$(cat "$PANEL/$1")
	trap 'echo "$old" >"$PANEL/$attribute"' EXIT
	attribute=$1
	echo "$2" >"$PANEL/$1"
	says "$3" "$4" st7920ctl doctor
}
check "doctor: asleep" with_setting sleep 1 1 "PROBLEM.*asleep"
check "doctor: text mode" with_setting mode text 0 "hides the framebuffer"
check "doctor: a fast pace" with_setting write_time_ns 71999 0 "faster than the datasheet"

blanked() {
	trap 'echo 0 >"$FB/blank"' EXIT
	echo 1 >"$FB/blank"
	says 1 "PROBLEM.*is blanked" st7920ctl doctor
}
if grep -q . "$FB/blank"; then
	check "doctor: blanked" blanked
else
	skip "doctor: blanked" "this kernel does not tell"
fi

empty_picture() {
	st7920ctl show black.pbm
	says 0 "nothing bright enough" st7920ctl doctor
}
check "doctor: nothing drawn" empty_picture

names_text() {
	trap 'st7920ctl clear' EXIT
	set_all text=Hello
	says 0 "ok *It shows text" st7920ctl doctor
	did_not_say "nothing bright"
	st7920ctl show card.png
	says 0 "text on top of the picture" st7920ctl doctor
}
check "doctor: text alone, and over a picture" names_text

names_version() {
	version=$(st7920ctl --version | cut -d ' ' -f 2)
	says 0 "^  driver  *$version$" st7920ctl report
	did_not_say "The loaded driver"
	echo 0.9 >version
	mount -o bind version /sys/module/st7920_core/version
	trap 'umount /sys/module/st7920_core/version' EXIT
	says 0 "note *The loaded driver is 0.9, and st7920ctl is $version" st7920ctl doctor
}
check "report has the driver's version, and doctor notes one that differs" names_version

names_splash() {
	mkdir -p /run/plymouth
	trap 'rm -r /run/plymouth' EXIT
	echo 1 >/run/plymouth/pid
	says 0 "note *The boot splash" st7920ctl doctor
	rm /run/plymouth/pid
	says 0 "Found no problem" st7920ctl doctor
	did_not_say splash
}
check "doctor: a boot splash that has not ended" names_splash

# No kernel of these tests has that driver, so only its link in sysfs is there.
mainlines_driver() {
	device=$(realpath "$PANEL")
	mkdir -p taken sitronix_st7920
	ln -s "$(realpath "$device/of_node")" taken/of_node
	ln -s "$PWD/sitronix_st7920" taken/driver
	mount -o bind taken "$device"
	trap 'umount "$device"' EXIT
	says 1 "Blacklist st7920" st7920ctl doctor
}
check "doctor: mainline's driver has the panel" mainlines_driver

unprivileged() {
	chmod 660 /dev/fb0
	says 1 "group 'video'" as_nobody "st7920ctl pattern"
	says 1 "PROBLEM.*may not use /dev/fb0" as_nobody "st7920ctl doctor"
	chmod 666 /dev/fb0
	says 1 "use sudo" as_nobody "st7920ctl console"
	as_nobody "st7920ctl pattern"
}
check "a user who lacks rights is told which" unprivileged

bus_errors() {
	trap 'glass fail-transfers 0' EXIT
	glass fail-transfers 100000
	says 1 "did not reach the panel" st7920ctl show card.png
	says 1 "PROBLEM.*Bus errors" st7920ctl doctor
	glass fail-transfers 0
	st7920ctl show card.png
	shows card.pbm
	says 0 "has had [0-9]* error" st7920ctl doctor
}
check "bus errors reach show and doctor" bus_errors

other_driver() {
	echo "$DEVICE" >$DRIVER/unbind
	says 1 "no ST7920 panel found" st7920ctl pattern
	says 1 "PROBLEM.*has not taken $DEVICE" st7920ctl doctor
	[ -d /sys/bus/spi/drivers/spidev ] || modprobe spidev
	echo spidev >"/sys/bus/spi/devices/$DEVICE/driver_override"
	echo "$DEVICE" >/sys/bus/spi/drivers/spidev/bind
	says 1 "PROBLEM.*Another driver, spidev" st7920ctl doctor
	echo "$DEVICE" >/sys/bus/spi/drivers/spidev/unbind
}
check "doctor: unbound, then bound to another driver" other_driver

no_module() {
	modules=/lib/modules/$(uname -r)
	rmmod st7920_spi
	mkdir -p "$modules"
	mount -t tmpfs none "$modules"
	echo "kernel/other.ko: updates/dkms/st7920-spi.ko.xz" >"$modules/modules.dep"
	says 1 "PROBLEM.*not built for this kernel" st7920ctl doctor
	grep -q "install linux-headers-$(uname -r)" said.txt
	echo "updates/dkms/st7920-spi.ko.xz:" >>"$modules/modules.dep"
	says 1 "modprobe st7920-spi" st7920ctl doctor
	did_not_say "not built"
}
check "doctor: the module is not built, then not loaded" no_module

no_overlay() {
	mount -t tmpfs none /sys/firmware/devicetree/base
	says 1 "PROBLEM.*No overlay" st7920ctl doctor
	said "run 'sudo make setup'"
	# The real one, which needs GNU's tools, is in tests/packaging/config-txt.
	mkdir -p /usr/libexec/st7920fb
	# shellcheck disable=SC2016
	printf '#!/bin/sh\n[ "$1" != explain ] || printf "One.\\nTwo.\\n"\n' >/usr/libexec/st7920fb/boot-config
	chmod +x /usr/libexec/st7920fb/boot-config
	says 1 "^  *One\.$" st7920ctl doctor
	said "^  *Two\.$"
	did_not_say "On a Raspberry Pi"
}
check "doctor: no overlay" no_overlay
