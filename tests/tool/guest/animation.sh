#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Animations on a panel, timed by the guest's virtual clock.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh

st7920ctl console off >/dev/null

now_ms() { awk '{ printf "%d", $1 * 1000 }' /proc/uptime; }

# lasts MS FILE [OPTION]...: reading the file, and the frame under way, come on top.
lasts() {
	least=$1
	shift
	st7920ctl show black.pbm
	start=$(now_ms)
	st7920ctl show "$@"
	took=$(($(now_ms) - start))
	[ $took -ge "$least" ] || fail "it took only $took ms"
	[ $took -le $((least + 300)) ] || fail "it took $took ms"
	shows card.pbm
}
check "a film faster than the bus keeps its time, and ends on its last frame" lasts 1000 fast.gif
check "--loops repeats it" lasts 3000 fast.gif --loops 3
check "--loops ends an endless one" lasts 2000 slow.gif --loops 1

endless() {
	st7920ctl show slow.gif &
	trap 'kill $!' EXIT
	for picture in black card black card black; do
		comes_to_show $picture.pbm
	done
}
check "an endless film shows each frame, again and again" endless

damaged() {
	st7920ctl show card.png
	head -c 9000 fast.gif >short.gif
	says 1 "cut short" st7920ctl show short.gif
	shows card.pbm
}
check "a damaged film leaves the panel alone" damaged
