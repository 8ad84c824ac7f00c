#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: what udev makes of two panels, and who may then change them.
# shellcheck source=tests/rig/tap.sh
. /test/tap.sh
set -eu

as_member() { /usr/bin/setpriv --reuid user --regid user --groups video sh -c "$1"; }
as_outsider() { /usr/bin/setpriv --reuid user --regid user --clear-groups sh -c "$1"; }

# The overlay's panel, which "glass" shows, is /dev/st7920-$number.
case $BUS in
spi)
	driver=st7920-spi bus=/sys/bus/spi number=0
	main=$(realpath /sys/devices/platform/spi-main/spi_master/*/spi*.0)
	second=$(realpath /sys/devices/platform/spi-second/spi_master/*/spi*.0)
	;;
*)
	driver=st7920-gpio bus=/sys/bus/platform number=1
	main=/sys/devices/platform/st7920
	second=/sys/devices/platform/lcd-second
	;;
esac
link=/dev/st7920-$number

# drive bind|unbind DEVICE...
drive() {
	action=$1
	shift
	for device; do
		echo "${device##*/}" >"$bus/drivers/$driver/$action"
	done
}

coldplug() {
	udevadm trigger --action=add -s spi -s platform -s graphics
	udevadm settle
}

# Debian's kernel may put a console on the first framebuffer.
hide_console() {
	for console in /sys/class/vtconsole/*; do
		! grep -q frame "$console/name" || echo 0 >"$console/bind"
	done
}

device_of() { realpath "/sys/class/graphics/$(readlink "$1")/device"; }

links_are_right() {
	equal "$(device_of $link)" "$main"
	equal "$(device_of /dev/st7920-$((1 - number)))" "$second"
	equal "$(realpath /run/st7920/$number)" "$main"
	equal "$(realpath /run/st7920/$((1 - number)))" "$second"
}

# writable_by as_member|as_outsider DEVICE
writable_by() {
	writable=$($1 "/usr/bin/find $2 -type f -writable -printf '%P\n'") || return
	echo "$writable" | sort | xargs
}

# The driver's writable files are those that binding adds, so none can be forgotten.
files_of() { find "$1" -maxdepth 1 -type f -perm -200 | sed 's|.*/||' | sort; }

access_is_right() {
	for device in "$main" "$second"; do
		attributes=$(files_of "$device" | grep -vxF "$generic_files" | xargs)
		equal "$(writable_by as_member "$device")" "$attributes"
		prints '' writable_by as_outsider "$device"
	done
}

dots() {
	glass >/tmp/glass
	cksum </tmp/glass
}

# only_members_can COMMAND: it changes the glass for them, and is refused to others.
only_members_can() {
	before=$(dots)
	! as_outsider "$1" 2>/tmp/error || fail "a user outside video could run: $1"
	grep -q "Permission denied" /tmp/error || fail "$1: $(cat /tmp/error)"
	equal "$(dots)" "$before"
	as_member "$1"
	[ "$(dots)" != "$before" ] || fail "the glass did not change after: $1"
}

verify() {
	echo "$1"
	links_are_right
	access_is_right
	# By the rule in recipes.md
	equal "$(cat "$main/update_mode")" rolling
	hide_console
	only_members_can "echo Hello >/run/st7920/$number/text"
	only_members_can "echo 1 >$main/invert"
	only_members_can "dd if=/dev/urandom of=$link bs=1024 count=1 conv=fsync status=none"
}

generic_files=$(files_of "$main")
mkdir -p /run

drive bind "$main" "$second"
/lib/systemd/systemd-udevd --daemon
coldplug
verify "Panels that were bound before udev started"
first_name=$(readlink $link)

drive unbind "$main" "$second"
udevadm settle
is_silent find /dev -name 'st7920-*'
is_silent ls /run/st7920
drive bind "$second" "$main"
udevadm settle
[ "$(readlink $link)" != "$first_name" ] || fail "the framebuffers did not swap numbers"
verify "Panels bound in the other order"

rmmod st7920-spi st7920-gpio st7920-core
coldplug
verify "Modules that udev loaded"

# A first installation, over a driver that was loaded by hand
rule=$(find /etc /usr -name 60-st7920fb.rules)
drive unbind "$main" "$second"
udevadm settle
mv "$rule" /tmp/rule
udevadm control --reload
drive bind "$main" "$second"
udevadm settle
is_silent find /dev -name 'st7920-*'
prints '' writable_by as_member "$main"
mv /tmp/rule "$rule"
"$(find / -xdev -name reload-udev)"
udevadm settle
verify "Panels that reload-udev announced"
