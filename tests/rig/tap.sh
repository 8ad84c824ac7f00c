# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# TAP output for tests that run on the host.

tap_count=0
tap_failures=0

# check NAME COMMAND...: the command stops at its first failure, and its output
# is shown only then.
check() {
	local name=$1 output status
	shift
	# Inside an "if" or before "||", bash would ignore set -e.
	set +e
	output=$(set -e; "$@" 2>&1 </dev/null)
	status=$?
	set -e
	if ((status == 0)); then
		echo "ok $((++tap_count)) $name"
	else
		echo "not ok $((++tap_count)) $name"
		tail -n 40 <<<"$output" | sed 's/^/# /'
		((++tap_failures))
	fi
}

finish() {
	echo "1..$tap_count"
	exit $((tap_failures > 0))
}

# same ACTUAL EXPECTED
same() { [[ $1 == "$2" ]] || die "expected '$2', got '$1'"; }

# contains TEXT PART
contains() { [[ $1 == *"$2"* ]] || die "expected '$2' in: $1"; }
