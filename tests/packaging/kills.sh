# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the caller has a $work folder
# Kills at chosen steps, for the tests of what the scripts write.

# killed SIGNAL COUNT PATTERN COMMAND...: the command's process group gets the signal, just as it
# starts the COUNTth step that matches. A step is a program that changes files, and its
# arguments. Fails if there is no such step.
killed() {
	local traps=$work/traps program
	if [[ ! -d $traps ]]; then
		mkdir "$traps"
		cat >"$traps/step" <<-'END'
			#!/bin/bash
			if [[ "${0##*/} $*" == $KILL_PATTERN ]]; then
				echo >>"${0%/*}/steps"
				mapfile steps <"${0%/*}/steps"
				((${#steps[@]} != KILL_COUNT)) || kill -s "$KILL_SIGNAL" 0
			fi
			exec -a "${0##*/}" "$(PATH=${PATH#*:} type -P "${0##*/}")" "$@"
		END
		chmod +x "$traps/step"
		for program in cat chmod cp depmod dkms install mv rm sync; do
			ln -s step "$traps/$program"
		done
	fi
	: >"$traps/steps"
	# The pipe stays open until the last of the group has ended.
	KILL_SIGNAL=$1 KILL_COUNT=$2 KILL_PATTERN=$3 PATH=$traps:$PATH setsid -fw "${@:4}" 2>&1 |
		cat >/dev/null || true
	(($(wc -l <"$traps/steps") >= $2))
}
