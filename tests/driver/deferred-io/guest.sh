#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The framebuffer is freed by an unbind, by a last close, and by a probe that fails.
# shellcheck source=tests/rig/tap.sh
. /test/tap.sh

insmod /flush-watcher.ko || exit
CYCLES=5 /lifetime bind_and_unbind_over_and_over \
	unbind_and_unload_while_open_mapped_the_console_and_updating \
	a_probe_that_the_bus_fails_leaves_nothing || exit

read -r calls </sys/module/flush_watcher/parameters/calls
read -r unflushed </sys/module/flush_watcher/parameters/unflushed
echo "# $unflushed of $calls cleanups found deferred IO's work unfinished"
check "a Raspberry Pi's kernel would leave no work in a freed framebuffer" \
	test "$calls" -ge 5 -a "$unflushed" = 0
