# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
# Sourced by each boot's script.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
tests_depend_on_order

BOX=/home/user/box
UNIT=st7920-autostart@0
PANEL=/run/st7920/0

# Processes are dear here, so "eventually" looks less often than the tool's tests do.
TRIES=40 PAUSE=0.5

# typed COMMAND: by the user, in a shell at home
typed() { (cd $BOX && HOME=$BOX setpriv --reuid user --regid user --init-groups sh -ec "$1"); }
recipe() { typed "$(cat "recipes/$1.sh")"; }
choose() { typed "sudo st7920ctl autostart $*"; }
chosen_is() { equal "$(typed "st7920ctl autostart ${2-}")" "$1"; }
# end_with COMMAND: in place of a reboot
end_with() { echo "$1" >/run/ending; }

property() { systemctl show --value -p "$2" "$1"; }
is_running() { [ "$(property "$1" SubState)" = running ]; }
is_stopped() { equal "$(property "$1" ActiveState)" inactive; }
has_started() { [ "$(property "$1" ActiveState)" = active ]; }

boot_was_quick() {
	[ "$(property multi-user.target ActiveEnterTimestampMonotonic)" -lt 30000000 ]
	eventually systemctl --quiet is-system-running || fail "$(systemctl list-jobs; systemctl --failed)"
}

# The host's name, in the top left corner, is the part that never changes.
corner() { tail -c 1024 | od -An -v -tx1 -w16 -N 128 | cut -c -9; }
status_shows() {
	[ -e status.pbm ] || st7920ctl status -o - | st7920ctl show --invert --dither none -o status.pbm -
	glass "$@" >glass.pbm || fail "the driver broke a rule of the controller"
	[ "$(corner <glass.pbm)" = "$(corner <status.pbm)" ]
}

# keeps_showing PBM: for longer than the status screen would stay away, and past a console's output
keeps_showing() {
	comes_to_show "$1"
	echo 'a message' >/dev/tty1
	sleep 12
	shows "$1"
}

# console_shows FONT
console_shows() {
	print_sample /dev/tty1
	comes_to_show "sample-$1.pbm"
}

# The screen of the active terminal is told by its size.
console_is() { [ "$(columns_and_rows /dev/tty1)" = "$1" ]; }

monitor_has_console() {
	eventually console_is 80x30 || fail "the console is $(columns_and_rows /dev/tty1)"
	monitor=$(echo /sys/bus/platform/devices/*.framebuffer/graphics/fb*)
	before=$(cksum <"/dev/${monitor##*/}")
	echo "now $(cat /proc/uptime)" >/dev/tty1
	[ "$(cksum <"/dev/${monitor##*/}")" != "$before" ] || fail "the monitor does not change"
}

# drive bind|unbind panel|monitor
drive() {
	case $2 in
	panel) echo spi0.0 >"/sys/bus/spi/drivers/st7920-spi/$1" ;;
	monitor) echo 90000000.framebuffer >"/sys/bus/platform/drivers/simple-framebuffer/$1" ;;
	esac
	udevadm settle
}

has_started rescue.target ||
	check "the boot '$(cat boot-name)' is not held up, and no unit fails" boot_was_quick
# The boot does not wait for the panel, but the tests must.
udevadm settle
