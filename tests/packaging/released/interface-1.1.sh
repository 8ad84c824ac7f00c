#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: what version 1.1.0 added, on the tree of its SPI overlay.
# shellcheck disable=SC2317 # "check" calls the functions
# shellcheck source=tests/packaging/released/guest.sh
. /test/released.sh

is_a_number() { [ "$(cat "$PANEL/$1")" -gt 0 ]; }

clears() {
	st7920ctl show card.pbm
	echo text >"$PANEL/text"
	st7920ctl clear
	shows black.pbm
}

status_is_drawn_once() {
	st7920ctl status --every 0
	does_not_show black.pbm
	st7920ctl status --every 0 -o status.pbm --size 192x32
	equal "$(sed -n 2p status.pbm)" "192 32"
}

runs_at() {
	equal "$(st7920ctl run --depth "$1" cat "$FB/bits_per_pixel")" "$1"
	equal "$(cat "$FB/bits_per_pixel")" 1
}

sets_variables() {
	st7920ctl run env >env.txt
	./st7920ctl-1.1 run env | diff - env.txt
}

console_at() {
	st7920ctl console --v 1 --depth "$1" --de "$DEVICE"
	equal "$(cat "$FB/bits_per_pixel")" "$1"
	st7920ctl console off
}

# tunes TOOL: the glass is clean only at the first pace, so one trial too fast for it is forgiven.
tunes() {
	printf '%s\n' y n n n n y y y y 1 y n | "$1" tune
	echo 1 >/sys/kernel/debug/st7920-emu/pins-main/forgive
	set_all write_time_ns=72000 switch_time_ns=72000 update_mode=direct reinit=1
}

findings_open() {
	tunes ./st7920ctl-1.1
	cp /var/lib/st7920fb/tune-spi0.0 findings.txt
	equal "$(wc -l <findings.txt)" 8
	st7920ctl report | sed -n 's/^ *tune  *//p' | diff findings.txt -
	tunes st7920ctl
	cut -d = -f 1 findings.txt >keys.txt
	cut -d = -f 1 /var/lib/st7920fb/tune-spi0.0 | diff keys.txt -
}

st7920ctl console off >/dev/null
check "show --loops" puts_up card.pbm show --loops 2 card.pbm
for attribute in sclk_hz sclk_actual_hz actual_write_time_ns; do
	check $attribute is_a_number $attribute
done
check "fallback and state" equal "$(values fallback state)" "none on"
check "font" takes font auto rom drawn
check "marquee_ms" takes marquee_ms 0 50 5000
for file in card.gif card.webp card.xbm; do
	check "show $file" puts_up card.pbm show $file
done
check "clear" clears
check "status" status_is_drawn_once
for depth in 8 16 32; do
	check "run --depth $depth" runs_at $depth
done
check "run sets the same variables" sets_variables
check "run ends as its program" says 3 hello st7920ctl run sh -c 'echo hello; exit 3'
check "console --depth" console_at 32
check "help" says 0 "^  show" st7920ctl help show
check "--version" says 0 "^st7920ctl 1\." st7920ctl --version
check "report has the findings that its tune saved, and tune keeps their form" findings_open
