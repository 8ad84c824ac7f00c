# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2317 # "check" calls the functions
# The console on one panel, and the status screen on the other.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
# The second panel is bound only within each case, so that it is fb1.
use_panel main
# shellcheck source=tests/tool/sharing/glass.sh
. /test/glass.sh
tests_depend_on_order

SECOND=$(echo /sys/devices/platform/spi-second/spi_master/*/spi*.0)
learn_pictures

remove_second() {
	kill "$STATUS"
	wait "$STATUS" || true
	st7920ctl console off -d /dev/fb1
	basename "$SECOND" >"$SECOND/driver/unbind"
}

# side_by_side on|off: with the console so on the first panel beforehand
side_by_side() {
	basename "$SECOND" >/sys/bus/spi/drivers_probe
	st7920ctl console -d /dev/fb0
	st7920ctl console "$1" -d /dev/fb0
	st7920ctl status -d /dev/fb0 &
	STATUS=$!
	trap remove_second EXIT
	sleep 1.5
	st7920ctl console -d /dev/fb1 --depth 1
	print_sample /dev/tty1
	sleep 2
	sees status
	glass second >second.pbm
	cmp second.pbm negative-sample-4x6.pbm
}
check "a stopped console starts on the second panel, and spares the first" side_by_side off
check "status lets its terminal go to the second panel" side_by_side on
check "a panel that has gone leaves no trace of a console on the other" \
	says 0 "No command has the panel" sh -c 'st7920ctl doctor; true'

one_of_two() {
	basename "$SECOND" >/sys/bus/spi/drivers_probe
	st7920ctl console -d /dev/fb0
	st7920ctl console -d /dev/fb1 --vt 2
	st7920ctl console off -d /dev/fb1
	sleep 0.5
	print_sample /dev/tty1
	sees console
	equal "$(cat /sys/class/graphics/fb[01]/bits_per_pixel | xargs)" "16 1"
	glass second | cmp - negative-black.pbm
	st7920ctl console off -d /dev/fb0
	sees nothing
	equal "$(cat "$FB/bits_per_pixel")" 1
	is_silent find /run/st7920ctl -type f
}
check "with a console on each panel, console off stops only its own" one_of_two
