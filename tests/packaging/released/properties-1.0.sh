#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: the properties that "run" asks of version 1.0.0's parallel overlay.
# shellcheck disable=SC2317 # "check" calls the functions
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
tests_depend_on_order

# draws FRAME PBM
draws() {
	st7920ctl console off
	dd if="$1" of="/dev/${FB##*/}" bs=32k conv=fsync
	shows "$2"
}

# reads ATTRIBUTE VALUE
reads() { check "$BUS: $1 starts as $2" equal "$(cat "$PANEL/$1")" "$2"; }

takes_icons() {
	head -c 30 frame-1 >"$PANEL/icons"
	head -c 30 frame-1 | cmp - "$PANEL/icons"
}

if [ "$BUS" = gpio4 ]; then
	check "$BUS: a picture shows, 256x32 with the leftmost dot first" draws frame-unfolded card.pbm
	reads write_time_ns 80000
	reads switch_time_ns 90000
else
	check "$BUS: a picture shows, at 16 bpp, turned and inverted" draws frame-16 turned.pbm
	reads charset big5
	check "$BUS: icons" takes_icons
fi
