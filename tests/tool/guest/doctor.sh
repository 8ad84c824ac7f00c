#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What doctor and report learn from a running driver, and clear. one-screen.sh has the rest.
# shellcheck disable=SC2317 # "check" calls the functions
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh

# Only one panel is bound at a time, so the others are problems. This keeps the bound one's part.
doctor() {
	st7920ctl doctor >all.txt || equal $? 1
	awk -v RS= '/It is \/dev/' all.txt | tee said.txt
	said "It is /dev/fb" "$@"
}

if [ "$BUS" = serial ]; then
	three_pins() {
		use_panel "$1"
		doctor "^Serial panel" "CS $2" "st7920-gpio drives"
		did_not_say PROBLEM "chip select"
	}
	check "doctor: serial on GPIOs" three_pins main "on one of them"
	check "doctor: with CS tied high" three_pins cs-tied "tied high"
	exit
fi

if [ "$BUS" = pcf8574 ]; then
	backpack() {
		use_panel main
		doctor "4 data lines" "ok .*I2C expander at 0x27, which pcf857x drives"
		did_not_say PROBLEM
		echo "${PANEL##*/}" >"$PANEL/driver/unbind"
		basename /sys/bus/i2c/drivers/pcf857x/*-0027 >/sys/bus/i2c/drivers/pcf857x/unbind
		says 1 "PROBLEM *No I2C expander answered at 0x27" st7920ctl doctor
		said "i2cdetect -y [0-9]*'"
	}
	check "doctor: an I2C backpack, there and then gone" backpack
	exit
fi

if [ "$BUS" = gpio8 ]; then
	two_controllers() {
		use_panel "$1"
		says 0 "$1 at 1 bpp" st7920ctl pattern
		st7920ctl pattern --size "$1" -o - | st7920ctl show --size "$1" --invert -o wanted.pbm -
		glass "$1" | cmp - wanted.pbm
		doctor "two controllers"
		did_not_say PROBLEM
	}
	check "pattern and doctor: 192x64" two_controllers 192x64
	check "pattern and doctor: 256x64" two_controllers 256x64

	wired_right() {
		use_panel polled
		st7920ctl show card.png
		doctor "8 data lines and one controller" "ok *The wiring test passed"
		did_not_say PROBLEM
		glass polled | cmp - negative-card.pbm
	}
	check "doctor: the wiring test passes, and leaves the picture" wired_right

	# miswired FAULT MASK PATTERN
	miswired() {
		use_panel polled
		fault=$EMULATOR/$1
		trap 'echo 0 >"$fault"' EXIT
		echo "$2" >"$fault"
		doctor "PROBLEM *The wiring test failed: .*$3"
	}
	check "doctor: a data line that is stuck" miswired stuck_low 8 "DB3 is stuck low"
	check "doctor: a data line that is open" miswired open 32 "DB5 is .*open"

	cannot_read() {
		use_panel main
		doctor
		did_not_say "wiring test" SCLK PROBLEM
	}
	check "doctor: no wiring test without busy-poll" cannot_read
	exit
fi

# clock PERCENT
clock() {
	use_panel main
	st7920ctl show card.png
	trap 'echo 100 >"$EMULATOR/clock_percent"' EXIT
	echo "$1" >"$EMULATOR/clock_percent"
}

full_clock() {
	clock 100
	doctor "ok *SCLK runs at 33[0-9] kHz, and a write takes 7[23] us"
	did_not_say core_freq_min "one transfer" PROBLEM
}
check "doctor: the clock as asked" full_clock

slow_clock() {
	clock 40
	doctor "40% of what was asked: a write takes 18[01] us, not 72" core_freq_min
	equal "$(values write_time_ns)" 72000
	shows card.pbm
}
check "doctor: a clock that has dropped to 40% since the last frame" slow_clock

fallback() {
	clock 125
	st7920ctl pattern || true
	echo 100 >"$EMULATOR/clock_percent"
	doctor "one transfer a write, which is slow: the SPI clock ran" "echo 1 > .*/reinit"
	set_all reinit=1
	doctor
	did_not_say "one transfer"
}
check "doctor: one transfer a write, until reinit" fallback

powered_down() {
	use_panel main
	echo 4 >"$FB/blank"
	doctor "PROBLEM.*is blanked"
	echo 0 >"$FB/blank"
	doctor
	did_not_say PROBLEM
}
check "doctor: the blanking that only state tells of" powered_down

font_file() {
	use_panel main
	file=/lib/firmware/st7920fb-font.bin
	doctor
	did_not_say "font file"
	truncate -s 100000 $file
	doctor "note *The font file, $file, is damaged"
	rm $file
	doctor "note *The font file, $file, is missing"
	set_all font=rom
	doctor
	did_not_say "font file"
}
check "doctor: the font file is cut short, then missing" font_file

nothing_personal() {
	use_panel main
	hostname secret-host
	echo 'PRETTY_NAME="Some Linux 13"' >/etc/os-release
	[ ! -e "$PANEL/font" ] || set_all font=rom
	set_all 'text=secret ☃' write_time_ns=81000
	dmesg | grep U+2603
	USER=secret HOME=/home/secret says 0 "kernel *$(uname -r)" st7920ctl report
	said "Some Linux 13" "write_time_ns *81000" \
		"state *on" "errors *0" "tune *not run" "log: fb0: 128x64" "st7920-spi drives"
	did_not_say secret U+2603 ☃
	cp said.txt /out/report.txt
	says 0 "Not run as root" as_nobody "st7920ctl report"
}
check "report: the facts, and nothing personal" nothing_personal

clears() {
	use_panel main
	st7920ctl show card.png
	set_all 'text=some text on two rows' 'cursor=1 1' reverse=2 scroll=7 shift=3
	st7920ctl clear
	shows black.pbm
	equal "$(values text cursor reverse scroll shift)" "off 0 0"
}
check "clear: picture, text, cursor and the rest" clears
