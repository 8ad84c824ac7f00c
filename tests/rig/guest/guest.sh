# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Sourced by the scripts that run in the guest, where the files are in /test.
cd /test || exit
TEST_NAME=$(cat test-name)
# shellcheck source=tests/rig/tap.sh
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

# How often "eventually" looks, and how long it waits in between
TRIES=300 PAUSE=0.1
# Prints something new whenever the guest has got further, for a script that can tell.
progress() { :; }

# eventually COMMAND...: for what happens in the background.
eventually() {
	local tries=0 before='' now
	until "$@"; do
		now=$(progress)
		[ "$now" = "$before" ] || tries=0 before=$now
		[ $((tries += 1)) -lt $TRIES ] || return 1
		sleep $PAUSE
	done
}

does_not_show() {
	glass >glass.pbm || fail "the driver broke a rule of the controller"
	differs glass.pbm "negative-$1"
}

is_gone() {
	local stat
	! read -r stat 2>/dev/null <"/proc/$1/stat" || [ "${stat#*') Z '}" != "$stat" ]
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

as_nobody() {
	mkdir -p /etc
	grep -qs nobody /etc/passwd || echo nobody:x:65534:65534::/:/bin/sh >>/etc/passwd
	su nobody -s /bin/sh -c "PATH=$PATH $1"
}
