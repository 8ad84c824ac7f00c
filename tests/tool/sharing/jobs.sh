# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced after guest.sh: commands that run in the background during one test.

# job COMMAND...: sets JOB.
job() {
	"$@" >job.out 2>job.err &
	JOB=$!
	ALL_JOBS+=("$JOB")
	sleep 1.5
}

# end_job SIGNAL [JOB]
end_job() {
	kill "-$1" -- "-${2:-$JOB}"
	wait "${2:-$JOB}" 2>/dev/null || true
	sleep 0.5
}

kill_jobs() {
	for pid in "${ALL_JOBS[@]}"; do
		kill -KILL -- "-$pid" 2>/dev/null || true
	done
}

with_jobs() {
	set -m
	ALL_JOBS=()
	trap kill_jobs EXIT
	"$@"
}
