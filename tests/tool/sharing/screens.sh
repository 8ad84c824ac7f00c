# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2317 # "check" calls the functions
# A monitor and two panels, while terminals move, panels come and go, and commands are killed.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
# shellcheck source=tests/tool/sharing/jobs.sh
. /test/jobs.sh

STEPS=14
DEVICES=(/sys/devices/platform/spi-{main,second}/spi_master/*/spi*.0)
DRIVER=/sys/bus/spi/drivers/st7920-spi
SETTINGS=(write_time_ns switch_time_ns invert dither scrub_interval_ms)
# Each panel's depth, and then its settings. tune only puts back those that are still as it set
# them, so the second panel starts with some such values.
OWN=("1 73000 74000 1 none 600000" "16 75000 76000 0 ordered 0")

is_bound() { [[ -e ${DEVICES[$1]}/driver ]]; }

# number PANEL: its framebuffer's
number() {
	local folders=("${DEVICES[$1]}"/graphics/fb*)
	echo "${folders[0]##*fb}"
}

# plug PANEL: binds it, and names it as udev would.
plug() {
	local own i
	! is_bound "$1" || return 0
	echo "${DEVICES[$1]##*/}" >$DRIVER/bind
	read -ra own <<<"${OWN[$1]}"
	echo "${own[0]}" >"/sys/class/graphics/fb$(number "$1")/bits_per_pixel"
	for i in "${!SETTINGS[@]}"; do
		echo "${own[i + 1]}" >"${DEVICES[$1]}/${SETTINGS[i]}"
	done
	ln -s "fb$(number "$1")" "/dev/st7920-$1"
}

unplug() {
	is_bound "$1" || return 0
	rm "/dev/st7920-$1"
	echo "${DEVICES[$1]##*/}" >$DRIVER/unbind
}

depth_of() { cat "${DEVICES[$1]}"/graphics/fb*/bits_per_pixel; }

has_its_own() {
	equal "panel $1: $(depth_of "$1") $(PANEL=${DEVICES[$1]} values "${SETTINGS[@]}")" \
		"panel $1: ${OWN[$1]}"
}

# monitor_after WORD: its top row, once that is printed there
monitor_after() {
	printf '\033[H%s' "$1" >/dev/tty0
	head -c 20480 /dev/fb0 | md5sum
}
monitor_draws() { [[ $(monitor_after one) != "$(monitor_after two)" ]]; }
monitor_is_frozen() { ! monitor_draws; }

start_afresh() {
	local vt
	for vt in 1 2; do
		con2fbmap $vt 0
	done
	unplug 0
	unplug 1
	rm -rf /run/st7920ctl
	# Linux resets a terminal whose holder has died when it is left.
	for vt in 2 1 2 1; do
		chvt $vt
		printf '\033[?25l\033[H\033[J' >/dev/tty$vt
	done
}

try() {
	is_wanted "$1" || return 0
	start_afresh
	check "$1" with_jobs "${@:2}"
}

a_status() { st7920ctl status -d "$1"; }
a_run() { st7920ctl run -d "$1" "${@:2}" sleep 600; }
a_tune() { st7920ctl tune -d "$1" <>answers; }
mkfifo answers

# held_by COMMAND
held_by() {
	plug 0
	con2fbmap 1 1
	job "$1" 0
}

# leaves HOLDER COMMAND...
leaves() {
	held_by "$1"
	"${@:2}"
	sleep 1
	monitor_draws
}
for holder in status run tune; do
	try "a terminal that is moved from under $holder is freed" leaves a_$holder con2fbmap 1 0
	try "an unbind frees the terminal that $holder held" leaves a_$holder unplug 0
done

comes_back() {
	leaves a_status con2fbmap 1 0
	con2fbmap 1 1
	sleep 2
	says 1 "The console has the panel" st7920ctl doctor
}
try "status gives way to a terminal that is moved back" comes_back

handed_on() {
	held_by a_status
	status=$JOB
	job a_run 0
	end_job TERM "$status"
	con2fbmap 1 0
	sleep 1
	monitor_draws
}
try "a terminal that status left to a run is freed when it moves" handed_on

killed_and_unbound() {
	held_by a_status
	end_job KILL
	unplug 0
	monitor_is_frozen
}

no_panel_left() {
	killed_and_unbound
	says 1 "killed 'st7920ctl status' has left the console frozen" st7920ctl doctor
	says 1 "tidied up after a killed 'st7920ctl status'" st7920ctl clear
	monitor_draws
}
try "a killed status's terminal is freed with no panel left" no_panel_left

other_panel_left() {
	plug 0
	plug 1
	killed_and_unbound
	says 1 "killed 'st7920ctl status' has left the console frozen" st7920ctl doctor
	says 0 "tidied up" st7920ctl clear -d 1
	monitor_draws
}
try "a killed status's terminal is named, and freed, from another panel" other_panel_left

# The second panel gets the first one's number.
replace_panel() {
	unplug 0
	plug 1
	equal "$(number 1)" 1
}

# successor SIGNAL COMMAND...
successor() {
	plug 0
	job "${@:2}"
	kill -STOP -- "-$JOB"
	replace_panel
	kill "-$1" -- "-$JOB"
	kill -CONT -- "-$JOB" || true
	sleep 1
	st7920ctl clear -d 1
	has_its_own 1
}
try "tune leaves alone the panel that gets its number" successor TERM a_tune 0
try "a killed tune's log does too" successor KILL a_tune 0

raised_before() {
	plug 0
	st7920ctl console -d 0
	replace_panel
	st7920ctl console off -d 1
	has_its_own 1
}
try "console off leaves alone the panel that gets its number" raised_before

two_depths() {
	plug 0
	st7920ctl console -d 0
	st7920ctl console -d 0 --depth 8
	equal "$(depth_of 0)" 8
	st7920ctl console off -d 0
	has_its_own 0
}
try "console off gives 1 bpp back after a second console's --depth" two_depths

moves_on() {
	plug 0
	plug 1
	st7920ctl console -d 0
	st7920ctl console -d 1
	has_its_own 0
}
try "a panel gets its depth back when its console goes to another" moves_on

moved_in() {
	plug 0
	job a_run 0
	con2fbmap 1 1
	end_job TERM
	has_its_own 0
}
try "a terminal that comes during a run does not keep the run's depth" moved_in

# Random series

# pick CHOICE...: sets PICKED. A subshell would not move $RANDOM on.
pick() {
	shift $((RANDOM % $#))
	PICKED=$1
}

# attempt ARGUMENT...: it may be refused, but may not crash or hang.
attempt() { timeout 30 st7920ctl "$@" || (($? == 1)); }

step() {
	local panel=$((RANDOM % 2)) vt=$((RANDOM % 3 / 2 + 1)) depth action
	pick 1 8 16 32
	depth=$PICKED
	pick status status run run tune console console off show map map map chvt \
		unplug replug kill kill end
	action=$PICKED
	echo "step: $action, with panel $panel, tty$vt and depth $depth"
	# Mostly, a step should find its panel there.
	[[ $action == unplug ]] || ((RANDOM % 4 == 0)) || plug $panel
	case $action in
	status | tune) job "a_$action" $panel ;;
	run) pick none ordered; job a_run $panel --depth "$depth" --dither "$PICKED" ;;
	# "console off" undoes only a change from 1 bpp, which the second panel never has.
	console) attempt console -d $panel --vt $vt --depth $((panel ? 16 : depth)) ;;
	off) attempt console off -d $panel ;;
	show) attempt show -d $panel picture.pbm ;;
	map) pick 0 /sys/class/graphics/fb[12]; con2fbmap $vt "${PICKED##*fb}" || true ;;
	chvt) timeout 30 chvt $vt ;;
	unplug) unplug $panel ;;
	replug) unplug $panel; unplug $((!panel)); plug $((!panel)) ;;
	kill | end)
		((${#ALL_JOBS[@]})) || return 0
		pick "${ALL_JOBS[@]}"
		if [[ $action == kill ]]; then
			KILLED=1
			kill -KILL -- "-$PICKED" || true
		else
			kill -TERM -- "-$PICKED" || true
		fi
		;;
	esac
	sleep 0.$((RANDOM % 8))
}

series() {
	local i pid panel vt
	RANDOM=$1 KILLED=''
	for ((i = 0; i < STEPS; i++)); do
		step
	done

	# While the commands still run
	for vt in 1 2; do
		con2fbmap $vt 0
	done
	sleep 1
	[[ -z $KILLED ]] || attempt clear -d 0
	monitor_draws
	for vt in 1 2; do
		timeout 30 chvt $vt
		monitor_draws
	done

	for pid in "${ALL_JOBS[@]}"; do
		kill -TERM -- "-$pid" 2>/dev/null || true
	done
	sleep 3
	for panel in 0 1; do
		is_bound $panel || continue
		st7920ctl console off -d $panel
		has_its_own $panel
	done
	monitor_draws
}
for ((n = SEED; n < SEED + SERIES; n++)); do
	try "series $n leaves the monitor drawing, and each panel as it was" series $n
done
