# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2317 # "check" calls the functions
# Every two users of the panel, and every way to end the second, against the manual's tables.
# shellcheck source=tests/rig/guest/debian.sh
. /test/debian.sh
# shellcheck source=tests/tool/sharing/glass.sh
. /test/glass.sh

USERS=(console status show animation run tune text luma sleep)
declare -A TABLE PID

# Sets TABLE[NAME:ROW:COLUMN] for each table that follows <!-- NAME -->.
read_tables() {
	local line name='' heads cells i
	while IFS= read -r line; do
		case $line in
		'<!-- '*) read -r _ name _ <<<"$line"; heads=() ;;
		'|-'*) ;;
		'|'*)
			line=${line// | /|}
			IFS='|' read -ra cells <<<"${line% |}"
			((${#heads[@]})) || { IFS='|' read -ra heads <<<"|${line% |}"; continue; }
			for ((i = 2; i < ${#cells[@]}; i++)); do
				TABLE[$name:${cells[1]# }:${heads[i + 1]}]=${cells[i]}
			done ;;
		*) name='' ;;
		esac
	done <sharing.md
}

keeps_running() { [[ $1 == @(status|animation|run|tune|luma) ]]; }

# start USER first|second: its messages go to first.err or second.err.
start() {
	local loops=()
	rm -f "$2".{in,pid}
	: >"$2.err"
	mkfifo "$2.in"
	[[ $2 == first ]] || loops=(--loops 3)
	case $1 in
	console) st7920ctl console && print_sample /dev/tty1 ;;
	show) st7920ctl show picture.pbm ;;
	text) echo "$TEXT" >/run/st7920/0/text ;;
	sleep) echo 1 >/run/st7920/0/sleep ;;
	status) st7920ctl status & ;;
	animation) st7920ctl show "${loops[@]}" animation.gif & ;;
	run) st7920ctl run sh -c 'cat program.raw >/dev/fb0; read -r _' <>"$2.in" & ;;
	tune) st7920ctl tune <>"$2.in" & ;;
	luma) echo "$2" >&7; eventually test -s "$2.pid" ;;
	esac >/dev/null 2>>"$2.err"
	if [[ $1 == luma ]]; then
		read -r "PID[$2]" <"$2.pid"
	elif keeps_running "$1"; then
		PID[$2]=$!
	fi
}

# finish USER first|second normally|INT|KILL
finish() {
	local pid=${PID[$2]-} status=0
	if [[ $pid ]] && is_gone "$pid"; then
		:
	elif [[ $3 != normally ]]; then
		kill "-$3" -- "-$pid"
	else
		case $1 in
		console) st7920ctl console off >/dev/null ;;
		show) st7920ctl clear 2>/dev/null ;;
		text) echo >/run/st7920/0/text ;;
		sleep) echo 0 >/run/st7920/0/sleep ;;
		status) kill "$pid" ;;
		run) echo >"$2.in" ;;
		tune) printf '%s\n' "${SLOW_ANSWERS[@]}" >"$2.in" ;;
		luma) kill -USR1 "$pid" ;;
		esac
	fi
	if [[ $1 == luma ]]; then
		eventually is_gone "$pid" || fail "the script does not end"
	elif [[ $pid ]]; then
		# Else bash passes a job's death by Ctrl-C on to itself.
		trap : INT
		wait "$pid" 2>/dev/null || status=$?
	fi
	unset "PID[$2]"
	STATUS=$status
}

# says_only KEY
says_only() {
	local wanted=''
	if [[ $1 != - ]]; then
		wanted=${TABLE[messages:$1:Message]//\`/}
		wanted="st7920?(ctl): ${wanted//.../*}"
	fi
	# shellcheck disable=SC2053
	[[ $(<second.err) == $wanted && $(<second.err) != *$'\n'* ]] ||
		fail "it said '$(<second.err)', not '$wanted'"
}

# wanted_status USER ENDING MESSAGE
wanted_status() {
	case $3:$1:$2 in
	refused:*) echo 1 ;;
	*:luma:* | *:normally | *:status:INT) echo 0 ;;
	*:INT) echo 130 ;;
	*) echo 137 ;;
	esac
}

# pair FIRST SECOND ENDING
pair() {
	local message=${TABLE[says:$1:$2]} after=ended
	set -m
	trap 'for pid in "${PID[@]}"; do kill -KILL -- "-$pid" || true; done' EXIT
	[[ $3 != KILL ]] || after=killed
	start "$1" first
	sleep 1.5
	start "$2" second
	sleep 3
	sees "${TABLE[shows:$1:$2]}"
	says_only "$message"

	finish "$2" second "$3"
	equal "status $STATUS" "status $(wanted_status "$2" "$3" "$message")"
	sleep 10
	sees "${TABLE[$after:$1:$2]}"
	is_silent sed "/tidied up after a killed 'st7920ctl $2'/d" first.err

	if keeps_running "$1"; then
		finish "$1" first INT
	fi
	all_is_mended
}

read_tables
learn_pictures
mkfifo scripts
exec 7<>scripts
debian python3 luma-scripts.py <scripts 7>&- &
# Once beforehand, as the guest's clock races while Python's files come from the host.
start luma first
finish luma first normally

for first in "${USERS[@]}"; do
	for second in "${USERS[@]}"; do
		for ending in normally INT KILL; do
			[[ $ending == normally ]] || keeps_running "$second" || continue
			test="$first, then $second, ended ${ending/#[IK]/by SIG&}"
			is_wanted "$test" || continue
			check "$test" pair "$first" "$second" $ending
			start_afresh
		done
	done
done
