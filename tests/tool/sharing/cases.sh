# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2317,SC2016 # "check" calls the functions
# What the tables of pairs leave out: other programs, other users, containers, and the cost.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
# shellcheck source=tests/tool/sharing/glass.sh
. /test/glass.sh
# shellcheck source=tests/tool/sharing/jobs.sh
. /test/jobs.sh

LOANS=/run/st7920ctl/loans
echo video:x:44:pi >>/etc/group
printf '%s\n' pi:x:1000:44::/:/bin/sh ann:x:1001:44::/:/bin/sh >>/etc/passwd
chgrp video /dev/fb0
chmod 660 /dev/fb0
chmod 777 /test
# Busybox has no "install".
install() { mkdir -p "$6" && chgrp "$5" "$6" && chmod "$3" "$6"; }
export -f install
bash share-attributes "$PANEL" || exit

# as USER COMMAND
as() { su "$1" -c "PATH=$PATH exec $2"; }

try() {
	is_wanted "$1" || return 0
	check "$1" with_jobs "${@:2}"
	start_afresh
}

quietly() {
	"$@" >/dev/null 2>said.txt
	is_silent cat said.txt
}

console_on() {
	st7920ctl console --depth 1 >/dev/null
	print_sample /dev/tty1
}

# As at a boot with no monitor
unasked_console() {
	console_on
	rm /run/st7920ctl/tty1
}

console_works() {
	printf '\033[H\033[J' >/dev/tty1
	comes_to_show black.pbm
	print_sample /dev/tty1
	comes_to_show sample-4x6.pbm
}

depth() { cat "$FB/bits_per_pixel"; }
a_program() { st7920ctl run sh -c 'cat program.raw >/dev/fb0; sleep 600'; }
a_tune() { st7920ctl tune <>answers; }
mkfifo -m 666 answers
: >cost.txt
learn_pictures

# Other programs

# stranger PICTURE DEPTH [FIRST-ROW ROWS]: writes the framebuffer, and takes no lock.
stranger() {
	set_depth "$2"
	st7920ctl show --dither none "$1.pbm"
	cat /dev/fb0 >stranger.raw
	job st7920ctl status --every 1
	sees status
	if (($# > 2)); then
		dd if=stranger.raw of=/dev/fb0 bs=$((16 * $2)) skip="$3" seek="$3" count="$4"
	else
		cat stranger.raw >/dev/fb0
	fi
	sleep 3
	sees "$1"
	sleep 20
	says 0 "status screen is waiting" st7920ctl doctor
	sees "$1"
	head -c $((1024 * $2)) /dev/zero >/dev/fb0
	sleep 10
	sees status
	says 0 "The status screen has the panel" st7920ctl doctor
	said "kill $JOB$"
}
try "status gives way to another program, until the panel is empty" stranger picture 1
try "status gives way at 32 bpp, and takes no dot from a white picture" stranger white 32
try "what is left round a program's few rows goes" stranger band 1 20 12
try "what is left round a program's few rows goes at 16 bpp" stranger band 16 20 12

# At each moment between two of its frames
no_frame_on_top() {
	st7920ctl show picture.pbm
	cat /dev/fb0 >stranger.raw
	for delay in 0.0 0.2 0.4 0.6 0.8; do
		job st7920ctl status --every 1
		sleep $delay
		hostname changed
		cat stranger.raw >/dev/fb0
		sleep 1.5
		hostname '(none)'
		end_job TERM
		cmp stranger.raw /dev/fb0
	done
}
try "no later frame lands on top, and its end leaves the other's picture" no_frame_on_top

slow_status() {
	job st7920ctl status --every 3600
	echo "$TEXT" >"$PANEL/text"
	sleep 3
	sees text
	st7920ctl clear
	sleep 10
	sees status
}
try "the time between updates delays neither leaving nor coming back" slow_status

patient() {
	job st7920ctl status
	st7920ctl show picture.pbm
	sleep 1
	head -c 1024 /dev/zero >/dev/fb0
	sleep 1.5
	sees nothing
	sleep 4
	sees status
}
try "status leaves an emptied panel some seconds for the next picture" patient

# leaves_for ATTRIBUTE VALUE: the framebuffer is then empty.
leaves_for() {
	job st7920ctl status
	set_all "$1=$2"
	sleep 3
	head -c 1024 /dev/zero | cmp - /dev/fb0
	says 0 "status screen is waiting" st7920ctl doctor
}
BAR=$'\033[7m    \033[0m'
try "status gives way to a bar of reversed spaces" leaves_for line1 "$BAR"
try "status gives way to the text layer's cursor" leaves_for cursor "1 2"

once() {
	job st7920ctl status
	hostname other
	quietly st7920ctl status --every 0
	hostname '(none)'
	glass >once.pbm
	sleep 10
	glass | cmp - once.pbm
}
try "status --every 0 leaves a picture like any other" once

bit_order() {
	job st7920ctl status
	set_all bit_order=msb
	sleep 3
	sees status
}
try "a new bit order is not another's picture" bit_order

# The console

under_status() {
	unasked_console
	job st7920ctl status
	quietly st7920ctl show picture.pbm
	echo stray >/dev/tty1
	sees picture
	st7920ctl run true
	sleep 2
	sees status
	print_sample /dev/tty1
	st7920ctl console --depth 1
	sleep 10
	console_works
	st7920ctl console off
	sleep 2
	sees status
}
try "status keeps a console off others' pictures, until it is asked for" under_status

late_console() {
	job st7920ctl status
	echo 1 >/sys/class/vtconsole/vtcon1/bind
	echo login: >/dev/tty1
	sleep 3
	sees status
}
try "a console that starts by itself does not replace status" late_console

switching() {
	console_on
	st7920ctl console --vt 2 --depth 1
	print_sample /dev/tty2
	chvt 1
	job st7920ctl status
	chvt 2
	sleep 3
	sees console
	chvt 1
	sleep 3
	sees status
}
try "status gives way to another terminal, until the switch back" switching

handing_on() {
	console_on
	job st7920ctl status
	status=$JOB
	job a_program
	end_job TERM "$status"
	echo stray >/dev/tty1
	sees program
	says 0 "under 'st7920ctl run' has the panel" st7920ctl doctor
	end_job TERM
	did_not_say killed
	prints_no killed cat job.err
	console_works
}
try "if status ends during a run, the console waits for the run" handing_on

control_z() {
	console_on
	job st7920ctl status
	kill -TSTP -- "-$JOB"
	sleep 1
	grep -q ') T' "/proc/$JOB/stat"
	console_works
	kill -CONT -- "-$JOB"
	sleep 2
	echo stray >/dev/tty1
	sees status
	end_job TERM
	console_works
}
try "Ctrl-Z on status gives the console back, until fg" control_z

# Under a holder

# is_kept DEPTH: the program's picture too
is_kept() {
	equal "$(depth)" "$1"
	sees program
}

# off_under_run SIGNAL
off_under_run() {
	st7920ctl console
	job a_program
	st7920ctl console off
	is_kept 16
	end_job "$1"
	[[ $1 != KILL ]] || says 0 "tidied up" st7920ctl clear
	equal "$(depth)" 1
	all_is_mended
}
try "console off leaves a run its depth and picture" off_under_run TERM
try "the first depth comes back even if that run is killed" off_under_run KILL

# on_under_run RUN'S-DEPTH CONSOLE'S-DEPTH
on_under_run() {
	job st7920ctl run --depth "$1" sleep 600
	st7920ctl console --depth "$2"
	equal "$(depth)" "$1"
	end_job TERM
	equal "$(depth)" "$2"
	console_works
	st7920ctl console off
	equal "$(depth)" 1
}
try "a console that came during a run gives the first depth back" on_under_run 16 16
try "a console's own depth waits for the run's end" on_under_run 1 16
try "a console's depth of 1 waits for the run's end" on_under_run 32 1

off_under_tune() {
	st7920ctl console
	print_sample /dev/tty1
	job a_tune
	st7920ctl console off
	equal "$(depth)" 16
	sees card
	echo q >answers
	wait "$JOB" || true
	equal "$(depth)" 1
	sees nothing
}
try "console off under tune takes effect when that ends" off_under_tune

# Kills

# killed NAME COMMAND...
killed() {
	console_on
	job "${@:2}"
	end_job KILL
	says 1 "PROBLEM *A killed 'st7920ctl $1' has left the panel changed and the console frozen" \
		st7920ctl doctor
	says 0 "tidied up after a killed 'st7920ctl $1'" st7920ctl console --depth 1
	console_works
	says 0 "The console has the panel" st7920ctl doctor
	all_is_mended
}
try "kill -9 of run: doctor names it, and console mends it" killed run a_program
try "kill -9 of status: doctor names it, and console mends it" killed status st7920ctl status
try "kill -9 of tune: doctor names it, and console mends it" killed tune a_tune

# mends COMMAND...
mends() {
	job a_program
	end_job KILL
	equal "$(depth)" 16
	says 0 "tidied up" st7920ctl "$@"
	equal "$(depth)" 1
	says 0 "No command has the panel" st7920ctl doctor
}
for command in 'show picture.pbm' clear pattern 'status --every 0' 'run true' 'console off'; do
	# shellcheck disable=SC2086
	try "$command mends a killed run" mends $command
done

stale_status() {
	job st7920ctl status
	end_job KILL
	echo "$TEXT" >"$PANEL/text"
	st7920ctl console off
	sees text
}
try "a killed status's readings go, and later text stays" stale_status

killed_tune() {
	st7920ctl show picture.pbm
	set_all line0=mine scroll=3 write_time_ns=90000
	job a_tune
	printf '%s\n' "${SLOW_ANSWERS[@]:0:9}" >answers
	eventually grep -q 'a star' job.out
	end_job KILL
	set_all shift=2
	as pi "st7920ctl run true"
	equal "$(values line0 scroll shift write_time_ns mode font)" "mine 3 2 90000 mixed auto"
	set_all line0= scroll=0 shift=0
	sees picture
}
try "a member of video mends root's killed tune, and a newer setting stays" killed_tune

borrowed_row() {
	set_all "line0=a$BAR"
	glass >before.pbm
	job a_tune
	printf '%s\n' "${SLOW_ANSWERS[@]:0:9}" q >answers
	wait "$JOB" || true
	grep -q 'a star' job.out
	glass | cmp - before.pbm
}
try "tune gives line0 back with its reversed characters" borrowed_row

stubborn() {
	console_on
	job st7920ctl run sh -c 'trap "" TERM; sleep 600 & echo $$ $! >pids; wait'
	kill -KILL "$JOB"
	sleep 3
	read -r shell child <pids
	is_gone "$shell"
	is_gone "$child"
	equal "$(depth)" 1
	console_works
}
try "kill -9 of run alone ends a program that ignores TERM" stubborn

dithers() {
	equal "$(st7920ctl run --dither ordered cat "$PANEL/dither") $(values dither)" "ordered none"
	job st7920ctl run --dither ordered sleep 600
	kill -TSTP -- "-$JOB"
	sleep 1
	equal "$(values dither)" none
	kill -CONT -- "-$JOB"
	sleep 1
	equal "$(values dither)" ordered
	end_job KILL
	says 0 "tidied up" st7920ctl clear
	equal "$(values dither)" none
}
try "run --dither lasts only while the program runs" dithers

keeper_killed() {
	console_on
	job st7920ctl run sh -c 'echo $$ $PPID >pids; exec sleep 600'
	read -r program keeper <pids
	kill -KILL "$keeper"
	sleep 1
	is_gone "$program"
	equal "$(depth)" 1
	console_works
}
try "kill -9 of run's second process ends the program" keeper_killed

moved_meanwhile() {
	console_on
	job a_program
	quietly st7920ctl console off
	end_job KILL
	console_on
	console_works
}
try "a held terminal is freed even if it has left the panel" moved_meanwhile

rebound() {
	job a_program
	end_job KILL
	device=$(basename "$(realpath "$PANEL")")
	echo "$device" >/sys/bus/spi/drivers/st7920-spi/unbind
	echo "$device" >/sys/bus/spi/drivers/st7920-spi/bind
	chgrp video /dev/fb0
	chmod 660 /dev/fb0
	bash share-attributes "$PANEL"
	set_depth 8
	st7920ctl console off
	equal "$(depth) $(ls $LOANS)" "8 "
}
try "a record from before a new bind is dropped" rebound

# Animations and messages

run_ends_first() {
	job a_program
	run=$JOB
	job st7920ctl show animation.gif
	end_job TERM "$run"
	sleep 3
	sees animation
	says 0 "An animation has the panel" st7920ctl doctor
	st7920ctl show picture.pbm
	wait "$JOB"
}
try "an animation plays on when a run ends, and ends with 0 for a picture" run_ends_first

stopped_animation() {
	job st7920ctl show animation.gif
	kill -STOP "$JOB"
	timeout 2 st7920ctl show picture.pbm
	sleep 1
	kill -CONT "$JOB"
	sleep 5
	is_gone "$JOB"
	sees picture
}
try "an animation that was stopped meanwhile holds nobody up, and ends too" stopped_animation

behind_stopped() {
	job st7920ctl show animation.gif
	kill -STOP "$JOB"
	job st7920ctl show animation.gif
	st7920ctl show picture.pbm
	sleep 5
	is_gone "$JOB"
	sees picture
}
try "a second animation ends too, while the first is stopped" behind_stopped

paused_run() {
	job st7920ctl status
	job a_program
	kill -TSTP -- "-$JOB"
	sleep 8
	kill -CONT -- "-$JOB"
	sees program
}
try "a program's picture outlasts Ctrl-Z, although status waits" paused_run

stopped_holder() {
	job st7920ctl run sh -c 'echo $$ >pids; exec sleep 600'
	kill -TSTP -- "-$JOB"
	sleep 1
	says 1 "end that first: sudo kill -9 [0-9]*$" st7920ctl run true
	eval "$(sed 's/.*: sudo //' said.txt)"
	eventually is_gone "$(<pids)"
	st7920ctl run true
	all_is_mended
}
try "the advice for a holder that Ctrl-Z has stopped frees the panel" stopped_holder

printf '#!/bin/sh\r\ntrue\r\n' >crlf.sh
printf '#!%s sh\r\ntrue\r\n' "$(command -v env)" >env-crlf.sh
printf '#!/bin/gone -u\n' >gone.sh
printf '#!%s gone\n' "$(command -v env)" >env-gone.sh
printf '#! %s sh \necho >>starts\n' "$(command -v env)" >sound.sh
chmod +x crlf.sh env-crlf.sh gone.sh env-gone.sh sound.sh

mistyped() {
	job st7920ctl status
	st7920ctl show picture.pbm
	says 127 "cannot run nosuchprog: No such file" st7920ctl run nosuchprog
	says 126 "Permission denied" st7920ctl run ./picture.pbm
	says 127 "CR LF" st7920ctl run ./crlf.sh
	sees picture
	st7920ctl run ./sound.sh
	equal "$(wc -l <starts)" 1
}
try "a program that cannot start costs no picture, and one that can starts once" mistyped

service() {
	job st7920ctl run sleep 600
	echo 0::/system.slice/st7920-mine@0.service >cgroup
	mount -o bind cgroup "/proc/$JOB/cgroup"
	says 1 "first: sudo systemctl stop st7920-mine@0.service$" st7920ctl tune
}
try "a holder that is one of our services is named as that" service

# hidden PATTERN COMMAND
hidden() {
	sh -c "$2"
	for command in 'show picture.pbm' pattern; do
		# shellcheck disable=SC2086
		says 0 "$1" st7920ctl $command
	done
}
try "show and pattern say that the panel is blanked" hidden "is blanked" "echo 1 >$FB/blank"
try "show and pattern say that the panel is asleep" hidden "is asleep" "echo 1 >$PANEL/sleep"
try "show and pattern say that the mode hides them" hidden "mode is 'text'" "echo text >$PANEL/mode"
try "show and pattern say that the console draws" hidden "console may draw" "st7920ctl console"
try "show and pattern say that text is in the way" hidden "text is mixed.*st7920ctl clear" \
	"echo Hello >$PANEL/text"
try "a command under run is not warned of that run" quietly st7920ctl run st7920ctl pattern

hidden_text() {
	set_all text=Hello mode=graphics
	quietly st7920ctl show picture.pbm
}
try "text that the mode hides draws no remark" hidden_text

lights() {
	echo 4 >"$FB/blank"
	says 0 "is blanked.*until: st7920ctl clear" as pi "st7920ctl show picture.pbm"
	as pi "$(sed 's/.*until: //' said.txt)"
	quietly st7920ctl show picture.pbm
	sees picture
}
try "clear lights a blanked panel, without root" lights

by_number() {
	for command in 'show picture.pbm' clear pattern 'status --every 0' 'console off'; do
		# shellcheck disable=SC2086
		quietly st7920ctl $command -d 0
	done
	quietly st7920ctl run -d 0 st7920ctl snapshot -d 0 -
	says 1 "Watch /dev/st7920-0" st7920ctl tune -d 0
	says 1 "/dev/st7920-1: No such file" st7920ctl clear -d 1
}
try "-d takes a panel's number" by_number

hidden_status() {
	job st7920ctl status
	set_all mode=text text=温度
	says 0 "mode is 'text'" st7920ctl clear
	eventually sh -c 'st7920ctl doctor | grep -q "status screen does not show"'
	set_all mode=mixed
	sees status
}
try "clear and doctor say that the mode hides the status screen" hidden_status

# autostart, with a stand-in for systemctl. tests/system/lifecycle has the real one.

mkdir -p /run/systemd/system
grep -q ^root: /etc/passwd || echo root:x:0:0::/:/bin/sh >>/etc/passwd

# choosing COMMAND...
choosing() {
	trap 'kill_jobs; rm -rf /etc/st7920fb /run/st7920ctl/autostart-*' EXIT
	"$@"
}

hidden_choice() {
	set_all sleep=1 mode=text
	says 0 "is asleep" st7920ctl autostart show picture.pbm
	said "mode is 'text'"
	set_all sleep=0 mode=mixed
	sees picture
	quietly st7920ctl autostart show picture.pbm
}
try "autostart says why its picture does not show" choosing hidden_choice

no_interpreter() {
	st7920ctl autostart clear
	says 1 "crlf.sh: .*CR LF" st7920ctl autostart run ./crlf.sh
	says 1 "env-crlf.sh: .*CR LF" st7920ctl autostart run ./env-crlf.sh
	says 1 "interpreter '/bin/gone': No such" st7920ctl autostart run ./gone.sh
	says 1 "interpreter 'gone': No such" st7920ctl autostart run ./env-gone.sh
	equal "$(st7920ctl autostart)" clear
}
try "autostart refuses a script whose interpreter is missing" choosing no_interpreter

behind_holder() {
	job a_program
	says 0 "sound.sh starts once the panel is free" st7920ctl autostart run ./sound.sh
	said "to end it: sudo kill"
	did_not_say failed
}
try "a program that must wait for a holder has not failed" choosing behind_holder

dashed() {
	cp picture.pbm ./-x.pbm
	st7920ctl autostart show -- -x.pbm
	equal "$(st7920ctl autostart)" "show -- -x.pbm"
	st7920ctl autostart show - <picture.pbm
	equal "$(st7920ctl autostart)" "show -"
}
try "a name that starts with a dash is printed as it must be typed" choosing dashed

keeps_suffix() {
	cp picture.pbm LOGO.PBM
	st7920ctl autostart show LOGO.PBM
	[[ $(echo /etc/st7920fb/*.copy-*) == *.pbm ]]
	sees picture
	st7920ctl autostart clear
	equal "$(ls /etc/st7920fb)" autostart-0
}
try "a copy keeps its suffix, by which some formats are known" choosing keeps_suffix

# Members of video

members() {
	job as pi "st7920ctl status"
	status=$JOB
	sees status
	job as ann "st7920ctl run sleep 600"
	says 1 "end that first: sudo kill [0-9]" as pi "st7920ctl run true"
	end_job KILL
	sleep 3
	sees status
	equal "$(depth)" 1
	end_job KILL "$status"
	says 0 "killed 'st7920ctl status'" st7920ctl console off
	sees nothing
}
try "members of video share it, and mend each other's kills" members

cursor() {
	unasked_console
	printf '\033[H\033[J\033[?25h' >/dev/tty1
	job as pi "st7920ctl status"
	grep -q "console may draw" job.err
	sleep 10
	says 0 "The status screen has the panel" st7920ctl doctor
}
try "without root, status stays despite the console's cursor" cursor

needs_root() {
	console_on
	job a_program
	end_job KILL
	says 0 "has left the console frozen; .*root" as pi "st7920ctl show picture.pbm"
	equal "$(depth)" 1
	st7920ctl run true
	console_works
}
try "a member mends the depth, and is told that the console takes root" needs_root

not_the_console() {
	console_on
	job st7920ctl status
	job as pi "lock-byte 7"
	print_sample /dev/tty1
	sees nothing
	end_job TERM
	sleep 1
	sees status
}
try "a member's lock does not make root's status free the terminal" not_the_console

# not_a_run SIGNAL: for status
not_a_run() {
	cp /usr/bin/lock-byte setuid
	chmod 4755 setuid
	console_on
	job st7920ctl status
	status=$JOB
	job as pi "lock-byte 3 ./setuid"
	end_job "$1" "$status"
	[[ $1 != KILL ]] || st7920ctl clear
	console_works
}
try "a member's lock does not keep the terminal frozen after root's status" not_a_run TERM
try "nor after root's status is killed" not_a_run KILL

writable() {
	job a_program
	end_job KILL
	for mode in 664 646; do
		chmod $mode $LOANS/fb0-panel.*
		quietly st7920ctl clear
		equal "$(depth)" 16
	done
	chmod 644 $LOANS/fb0-panel.*
	says 0 "tidied up" st7920ctl clear
	equal "$(depth)" 1
}
try "a record that others can write is not believed" writable

# A record that root did write, so that only its place and owner are wrong
forged_terminal() {
	console_on
	job a_program
	end_job KILL
	mv /run/st7920ctl/fb0-terminal.* genuine
	as pi "cp genuine $LOANS/fb0-terminal.copy"
	as pi "ln -s /test/genuine $LOANS/fb0-terminal.link"
	as pi "mkfifo $LOANS/fb0-terminal.pipe"
	cp genuine $LOANS/fb0-terminal.moved
	timeout 10 st7920ctl show picture.pbm
	print_sample /dev/tty1
	sees picture
	test -s genuine

	chown 1000 /dev/tty1
	as pi "cp genuine $LOANS/fb0-terminal.own"
	st7920ctl run true
	chown 0 /dev/tty1
	console_works
}
try "a user's record frees only a terminal that is that user's" forged_terminal

damaged() {
	job a_tune
	cp $LOANS/fb0-panel.* genuine
	end_job INT
	head -c 100 genuine >$LOANS/fb0-panel.short
	{ head -c 24 genuine; tr '\0' x <genuine | tail -c +25; } >$LOANS/fb0-panel.endless
	{ head -c 20 genuine; printf '\377\377\377\377'; tail -c +25 genuine; } >$LOANS/fb0-panel.huge
	quietly st7920ctl show picture.pbm
	all_is_mended
}
try "damaged records are dropped" damaged

# Containers

recipe() {
	cp picture.pbm logo.png
	job st7920ctl status
	head -n 1 recipe.sh | sh -e
	sleep 3
	sees picture
	echo old >"$PANEL/line3"
	sed 1d recipe.sh | sh -e
	equal "$(values text)" Hello
	echo "$TEXT" >"$PANEL/text"
	sees text
}
try "the manual's recipe for a container" recipe

inside() { docker run --read-only --device /dev/st7920-0 image "$@"; }

read_only() {
	st7920ctl show picture.pbm
	quietly inside st7920ctl clear
	sees nothing
	job inside sh -c 'mount -o bind steady-stat /proc/stat &&
		mount -o bind steady-meminfo /proc/meminfo && exec st7920ctl status'
	sees status
	end_job TERM
	equal "$(inside st7920ctl run sh -c 'echo $FRAMEBUFFER; cat '"$FB/bits_per_pixel" | xargs)" \
		"/dev/st7920-0 16"
	equal "$(depth)" 1
	says 0 "It is /dev/st7920-0" inside st7920ctl doctor
	says 1 "read-only here" inside st7920ctl tune
	echo "$TEXT" >"$PANEL/text"
	says 1 "read-only here; pass in /run/st7920/" inside st7920ctl clear
}
try "with /sys and /run read-only, and only the stable name" read_only

other_names() {
	docker run --device /dev/st7920-0:/dev/fb7 image st7920ctl show picture.pbm
	sees picture
	says 1 "needs --device /dev/st7920-0" docker run image st7920ctl clear
}
try "a container with another name for the panel, or none" other_names

# The cost of the process itself. tests/tool/guest/status.sh counts the driver's work too.

# costs DEPTH COMMAND...
costs() {
	set_depth "$1"
	job st7920ctl status
	status=$JOB
	job "${@:2}"
	read -r before _ <"/proc/$status/schedstat"
	sleep 20
	read -r after _ <"/proc/$status/schedstat"
	used=$(((after - before) / 20000))
	echo "# at $1 bpp, after ${*:2}: $used millionths of a CPU" >>cost.txt
	((used > 0 && used < 5000))
}
try "status draws on under 0.5% of a CPU" costs 1 true
try "status draws on under 0.5% of a CPU at 32 bpp" costs 32 true
try "status waits for a picture to go on under 0.5% of a CPU" costs 1 st7920ctl pattern
try "status waits as cheaply at 32 bpp" costs 32 st7920ctl show white.pbm
try "status waits as cheaply for a run" costs 1 a_program

# Empty files, which it cannot tell from records that are being made
crowded() {
	as pi "sh -c 'for i in \$(seq 2000); do : >$LOANS/fb0-panel.\$i >$LOANS/fb0-terminal.\$i; done'"
	costs 1 st7920ctl show picture.pbm
}
try "status waits as cheaply when a member has filled the folder of records" crowded
cat cost.txt
