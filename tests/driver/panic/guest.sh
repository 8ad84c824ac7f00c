#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Panics with the console blanked, beside a process that shows whenever it runs.

echo 1 >/sys/class/graphics/fb0/blank
sleep 1
while :; do
	echo '<0>still running' >/dev/kmsg
	sleep 0.005
done &
sleep 0.02
echo c >/proc/sysrq-trigger
