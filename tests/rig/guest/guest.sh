# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Sourced by the scripts that run in the guest, where the files are in /test.
cd /test || exit
# shellcheck source=tests/tool/tap.sh
. ./tap.sh

FB=$(dirname "$(grep -sl st7920fb /sys/class/graphics/fb*/name | head -n 1)")
# shellcheck disable=SC2034
PANEL=$FB/device

# glass_is PBM: white in the file is a dot that is on.
glass_is() {
	glass >glass.pbm || fail "the driver broke a rule of the controller"
	# The glass's own file has 1 for on, and so is the negative.
	cmp -s glass.pbm "negative-$1"
}

shows() {
	glass_is "$1" && return
	cp glass.pbm "/out/instead-of-$1"
	fail "the glass is not $1; see instead-of-$1"
}

# eventually COMMAND...: for what happens in the background.
eventually() {
	for _ in $(seq 300); do
		"$@" && return
		sleep 0.1
	done
	return 1
}

comes_to_show() { eventually glass_is "$1" || shows "$1"; }
set_depth() { echo "$1" >"$FB/bits_per_pixel"; }
columns_and_rows() { stty -F "$1" size | awk '{ print $2 "x" $1 }'; }

# print_sample TTY: with no cursor, so that the glass keeps still.
print_sample() {
	printf '\033%%G\033[?25l\033[H\033[J%s' "$(cat sample.txt)" >"$1"
}

# use_panel NAME: makes one of a table's panels the only one, on a chip just switched on.
use_panel() {
	NAME=$1 EMULATOR=/sys/kernel/debug/st7920-emu/pins-$1
	for device in /sys/bus/spi/devices/* /sys/bus/platform/devices/*; do
		compatible='' label=main
		[ ! -e "$device/of_node/compatible" ] || read -r compatible <"$device/of_node/compatible" || true
		[ "$compatible" = sitronix,st7920 ] || continue
		[ ! -e "$device/driver" ] || echo "${device##*/}" >"$device/driver/unbind"
		[ ! -e "$device/of_node/label" ] || read -r label <"$device/of_node/label" || true
		[ "$label" != "$NAME" ] || PANEL=$device
	done
	for file in power_cycle forgive; do
		echo 1 >"$EMULATOR/$file"
	done
	basename "$PANEL" >"$PANEL/subsystem/drivers_probe"
	FB=$(echo "$PANEL"/graphics/fb*)
	st7920ctl console off >/dev/null
}

# set_all ATTRIBUTE=VALUE...
set_all() {
	for setting; do
		echo "${setting#*=}" >"$PANEL/${setting%%=*}"
	done
}

# values ATTRIBUTE...: on one line
values() { (cd "$PANEL" && cat "$@" | xargs); }

# said PATTERN...: all are in what "says" last caught.
said() {
	for pattern; do
		grep -q -e "$pattern" said.txt || fail "it did not say '$pattern'"
	done
}

did_not_say() {
	for pattern; do
		! grep -e "$pattern" said.txt || fail "it said '$pattern'"
	done
}

as_nobody() {
	mkdir -p /etc
	grep -qs nobody /etc/passwd || echo nobody:x:65534:65534::/:/bin/sh >>/etc/passwd
	su nobody -s /bin/sh -c "PATH=$PATH $1"
}
