#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# status at every size, and what it costs. The host reads the words off the saved glasses.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
tests_depend_on_order

# sensor NUMBER TYPE MILLIDEGREES
sensor() {
	mkdir -p "/sys/class/thermal/thermal_zone$1"
	echo "$2" >"/sys/class/thermal/thermal_zone$1/type"
	echo "$3" >"/sys/class/thermal/thermal_zone$1/temp"
}

hostname kitchen.example.org
mount -t tmpfs none /sys/class/thermal
sensor 0 battery 21000
sensor 1 cpu-thermal 47600
printf 'MemTotal: 1000 kB\nMemFree: 10 kB\nMemAvailable: 660 kB\n' >meminfo
mount --bind meminfo /proc/meminfo

disk_in_use() {
	stat -f -c '%b %f %a' / |
		awk '{ if ($1) printf "%.0f%%", 100 * ($1 - $2) / ($1 - $2 + $3); else print "n/a" }'
}

# leave_glass NAME WORD...
leave_glass() {
	glass "$NAME" >"/out/$1.pbm"
	words=/out/$1.words
	shift
	printf '%s\n' "$@" >"$words"
}

# drawn_once NAME WORD...
drawn_once() {
	st7920ctl status --every 0
	picture=status-$BUS-$1
	shift
	leave_glass "$picture" "$@"
}

use_panel main
check "status: with no network" drawn_once offline offline

# Only addresses and routes are set. Nothing is sent, and these interfaces lead nowhere.
ADDRESS=offline
if insmod dummy.ko numdummies=4 2>/dev/null; then
	# Docker's bridges come first in the kernel's list, as they do before a USB adapter.
	ip link set dummy0 name docker0
	ip link set dummy1 name br-0123456789ab
	ip link set dummy2 name br-lan
	for interface in docker0 br-0123456789ab br-lan dummy3; do
		ip link set $interface up
	done
	ip address add 172.17.0.1/16 dev docker0
	ip address add 172.18.0.1/16 dev br-0123456789ab
	check "status: with Docker's bridges alone" drawn_once docker offline
	ip address add 2001:db8::7920/64 dev dummy3 2>/dev/null &&
		check "status: with IPv6 alone" drawn_once ipv6 2001:db8::7920
	ip address add 192.0.2.1/24 dev br-lan
	check "status: on a LAN with no gateway" drawn_once no-gateway 192.0.2.1
	ip address add 198.51.100.234/24 dev dummy3
	ip route add default dev dummy3
	ADDRESS=198.51.100.234
fi

at_size() {
	use_panel "$1"
	set_all text=leftovers
	case $1:$ADDRESS in
	122x32-270:198*) set -- "$1" 198.51. 100.234 ;;
	*) set -- "$1" "$ADDRESS" ;;
	esac
	drawn_once "$@" kitchen CPU Temp 48°C Mem 34% Disk "$(disk_in_use)"
}
for name in $(cat /sys/firmware/devicetree/base/*/label /sys/firmware/devicetree/base/*/*/label \
	2>/dev/null | tr '\0' '\n' | grep '^[0-9]*x') main; do
	check "status: on $name" at_size "$name"
done

# In the background
start() {
	use_panel main
	st7920ctl status &
	status=$!
	trap 'kill $status 2>/dev/null || true' EXIT
	sleep 1
}

# Of every task, so that the driver's worker counts. This shell sleeps meanwhile.
cpu_ns() { cat /proc/[0-9]*/schedstat | awk '{ sum += $1 } END { printf "%.0f", sum }'; }

costs_little() {
	umount /proc/meminfo
	start
	before=$(cpu_ns)
	# Two readings change at every update; the time of this loop counts too.
	for degrees in 38 47 56 65 74 83 72 61 50 49; do
		echo "${degrees}000" >/sys/class/thermal/thermal_zone1/temp
		sleep 2
	done
	used=$((($(cpu_ns) - before) / 20000))
	echo "$used millionths of a CPU" >cost.txt
	leave_glass "status-$BUS-later" 49°C
	[ "$used" -gt 0 ] && [ "$used" -lt 5000 ]
}
check "status: keeps up, on under 0.5% of a CPU" costs_little
sed 's/^/# /' cost.txt
[ "$BUS" = spi ] || exit 0

cpu_load() {
	echo "cpu  100 100 100 100 100 100 100 100 0 0" >stat
	mount --bind stat /proc/stat
	start
	# User, nice, system, idle, iowait, irq, softirq and steal: 73 of 100 more ticks are busy.
	echo "cpu  140 110 110 120 107 105 105 103 9 9" >stat
	sleep 2
	umount /proc/stat
	leave_glass status-cpu 73%
}
check "status: the CPU's load since the last update" cpu_load

with_console() {
	st7920ctl console >/dev/null
	st7920ctl status &
	sleep 1
	printf 'login: \033[2J' >/dev/tty1
	sleep 0.5
	leave_glass status-console kitchen Disk
	kill $!
	wait $!
	print_sample /dev/tty1
	comes_to_show sample-4x6.pbm
}
check "status: keeps the console off, and gives it back" with_console

carries_on() {
	start
	set_depth 32
	glass fail-transfers 3
	sensor 1 cpu-thermal -5400
	sleep 5
	echo 1 >"$EMULATOR/forgive"
	leave_glass status-carried-on -5°C kitchen
	kill $status
	wait $status
	shows black.pbm
}
check "status: outlasts a new depth and a bus error, and clears the glass at the end" carries_on
