# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced: reads what the emulator has printed on a guest's console at shutdown.

# bytes_of CONSOLE PANEL KIND
bytes_of() {
	sed -n "s/.*pins-$2 $3 \([0-9a-f]*\).*/\1/p" "$1" | tr a-f A-F | tr -d '\n' |
		basenc -d --base16
}
