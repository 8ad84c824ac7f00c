#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What "st7920ctl run" changes, and that it changes it back. The console is on the panel.
# shellcheck disable=SC2016 # the programs expand their own variables
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh

ln -s fb0 /dev/st7920-0
st7920ctl console --depth 1 >/dev/null || exit
print_sample /dev/tty1

depth_is() { [ "$(cat "$FB/bits_per_pixel")" = "$1" ]; }

all_is_back() {
	eventually depth_is 1 || fail "the depth is $(cat "$FB/bits_per_pixel")"
	comes_to_show sample-4x6.pbm
	printf '\033[H\033[J' >/dev/tty1
	comes_to_show black.pbm
	print_sample /dev/tty1
}

# start [SHELL-COMMAND]: a program that shows the card, and stays. Sets $run and $program.
start() {
	rm -f program.pid
	st7920ctl run sh -c "st7920ctl show card.png; ${1-echo \$\$ >program.pid; exec sleep 600}" &
	run=$!
	eventually test -s program.pid
	program=$(cat program.pid)
	shows card.pbm
}

# ends_with STATUS
ends_with() {
	status=0
	wait "$run" || status=$?
	equal "$status" "$1"
	eventually is_gone "$program"
	all_is_back
}

# at_depth DEPTH [OPTION]...
at_depth() {
	depth=$1
	shift
	equal "$(st7920ctl run "$@" cat "$FB/bits_per_pixel")" "$depth"
	all_is_back
}
check "run: 16 bpp by default" at_depth 16
check "run: --depth" at_depth 32 --depth 32

words() {
	equal "$(echo in | st7920ctl run sh -c 'printf "%s|" "$(cat)" $FRAMEBUFFER "$@"' sh \
		--help '' 'a $b' device=/dev/st7920-0,/dev/st7920-0 /dev/st7920-01 /dev/st7920-)" \
		'in|/dev/fb0|--help||a $b|device=/dev/fb0,/dev/fb0|/dev/st7920-01|/dev/st7920-|'
}
check "run: arguments and input arrive, with the kernel's name for the panel" words

# fails_with STATUS PATTERN PROGRAM...
fails_with() {
	status=$1 pattern=$2
	shift 2
	says "$status" "$pattern" st7920ctl run "$@"
	all_is_back
}
check "run: the program's status" fails_with 7 oh sh -c 'echo oh; exit 7'
check "run: no such program" fails_with 127 "cannot run no-such" no-such
check "run: not a program" fails_with 126 "cannot run ./card.png" ./card.png
check "run: a crash that leaves the panel dark" \
	fails_with 139 oh sh -c "echo oh; echo 1 >$FB/blank; kill -SEGV \$\$"

console_is_quiet() {
	start
	printf '\033[Hstray text' >/dev/tty1
	sleep 0.5
	shows card.pbm
	says 1 "another 'st7920ctl run'.*kill $run$" st7920ctl run true
	print_sample /dev/tty1
	kill "$run"
	ends_with 143
}
check "run: neither the console nor a second run disturbs it" console_is_quiet

# signalled SIGNAL STATUS
signalled() {
	start
	kill "-$1" "$run"
	ends_with "$2"
}
check "run: SIGHUP" signalled HUP 129
check "run: SIGUSR1" signalled USR1 138
check "run: SIGKILL" signalled KILL 137

control_c() {
	rm -f program.pid
	(eventually test -s program.pid && kill -INT "-$(cut -d ' ' -f 5 "/proc/$(cat program.pid)/stat")") &
	status=0
	setsid st7920ctl run sh -c 'echo $$ >program.pid; exec sleep 600' || status=$?
	equal $status 130
	all_is_back
}
check "run: SIGINT to the whole job" control_c

control_z() {
	start
	kill -STOP "$program"
	all_is_back
	kill -CONT "$program"
	eventually depth_is 16
	kill "$run"
	ends_with 143
}
check "run: the console is back while the program is stopped" control_z

in_background() {
	start 'sleep 600 & echo $! >program.pid'
	sleep 1
	depth_is 16
	kill "$run"
	ends_with 0
}
check "run: waits for what goes on in the background, and ends it when told to" in_background

switching() {
	start
	chvt 2
	depth_is 16
	chvt 1
	sleep 0.5
	depth_is 16
	kill "$run"
	ends_with 143
	chvt 2
	depth_is 1
	chvt 1
}
check "run: terminals can be switched, and none takes the depth away" switching

unprivileged() {
	chmod 666 /dev/fb0
	says 0 "console may draw over" as_nobody "st7920ctl run cat $FB/bits_per_pixel"
	grep -qx 16 said.txt
	all_is_back
}
check "run: without root it warns, and runs" unprivileged

picture_stays() {
	st7920ctl console off
	st7920ctl run st7920ctl show card.png
	depth_is 1
	shows card.pbm
}
check "run: with no console, the last picture stays" picture_stays
