#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A parallel panel that is not fb0, among the miswired ones of many-screens.dtsi.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
tests_depend_on_order

NODE=/dev/$(basename /sys/devices/platform/st7920/graphics/fb*)

# doctor_on NODE PATTERN...: what it says under that panel's heading.
doctor_on() {
	says 1 "panel .*/$1$" st7920ctl doctor >/dev/null
	sed -n "/panel .*\/$1$/,/^$/p" said.txt | tee section.txt
	shift
	for pattern; do
		grep -q "$pattern" section.txt || fail "it did not say '$pattern'"
	done
}
check "doctor: spidev holds the chip select" \
	doctor_on displaced@0 "PROBLEM *spidev@0 holds chip select 0"
check "doctor: the chip select is active low" \
	doctor_on active-low@1 "PROBLEM.*is active low" "Add spi-cs-high to spidev@1"
check "doctor: a shared bus" doctor_on active-low@1 "note *spidev@0 is on the same bus"
check "doctor: a bad property" \
	doctor_on too-wide@2 "PROBLEM.*has not taken" "kernel said:.*sitronix,width is 300"
check "doctor: a deferred probe" doctor_on waiting@3 "PROBLEM.*has not taken" "It waits for"
check "doctor: a disabled node" doctor_on disabled@4 "PROBLEM.*node is disabled"
check "doctor: a disabled bus" doctor_on stranded@0 "PROBLEM.*spi-off, is disabled"

good_panel() {
	doctor_on st7920 "^Parallel" "st7920-gpio drives" "$NODE, 144x32" \
		"note *rotation must be .*ignored"
	prints_no PROBLEM cat section.txt
}
check "doctor: the good panel among them" good_panel

dark_backlight() {
	trap 'echo 1 >/sys/class/backlight/light/brightness' EXIT
	echo 0 >/sys/class/backlight/light/brightness
	doctor_on st7920 "PROBLEM.*brightness is 0"
}
check "doctor: the backlight is at 0" dark_backlight

check "two panels need --device" says 1 "both panels; choose with --device" st7920ctl pattern
check "another screen is refused" says 1 "'simple', not an ST7920" st7920ctl pattern -d /dev/fb0

chosen_panel() {
	st7920ctl show --device "$NODE" wide-card.pbm
	shows wide-card.pbm
	st7920ctl snapshot --device "$NODE" saved.pbm
	cmp saved.pbm wide-card.pbm
}
check "show and snapshot with --device, on padded rows" chosen_panel

found_by_name() {
	basename /sys/bus/spi/drivers/st7920-spi/spi* >/sys/bus/spi/drivers/st7920-spi/unbind
	st7920ctl show wide-black.pbm
	shows wide-black.pbm
}
check "the only panel is found by name" found_by_name

# there VT [OPTION]...
there() {
	vt=$1
	shift
	says 0 "tty$vt is on $NODE, with 36 columns and 5 rows" st7920ctl console "$@"
	print_sample "/dev/tty$vt"
	comes_to_show wide-sample.pbm
}

# and_back VT [OPTION]...: the monitor has the same dots as before, so the same font too.
and_back() {
	vt=$1
	shift
	st7920ctl console off "$@"
	equal "$(columns_and_rows "/dev/tty$vt")" 80x30
	print_sample "/dev/tty$vt"
	cmp /dev/fb0 monitor.raw
	sleep 0.5
	shows wide-black.pbm
}
print_sample /dev/tty1
cp /dev/fb0 monitor.raw
check "console leaves the monitor" there 1
check "console off returns to the monitor, with its font" and_back 1

second_terminal() {
	st7920ctl console --vt 2 --font 6x8
	there 2 --vt 2
	equal "$(cat /sys/class/tty/tty0/active) $(columns_and_rows /dev/tty1)" "tty2 80x30"
	and_back 2 --vt 2
}
check "console --vt, a change of font, and back" second_terminal
