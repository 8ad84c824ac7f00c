#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The framebuffer is freed by an unbind, by a last close, and by a probe that fails.

insmod /pi-cleanup.ko || exit
CYCLES=5 /lifetime -t bind_and_unbind_over_and_over \
	-t unbind_and_unload_while_open_mapped_the_console_and_updating \
	-t a_probe_that_the_bus_fails_leaves_nothing || exit

read -r calls </sys/module/pi_cleanup/parameters/calls
read -r unflushed </sys/module/pi_cleanup/parameters/unflushed
echo "# $unflushed of $calls cleanups found deferred IO's work unfinished"
[ "$calls" -ge 5 ] && [ "$unflushed" = 0 ] && result=ok || result='not ok'
echo "$result 1 a Raspberry Pi's kernel would leave no work in a freed framebuffer"
[ "$result" = ok ]
