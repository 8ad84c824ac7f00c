# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Tests in shell, on the host and in a guest: "check" runs one and prints its line of TAP,
# and the assertions end it. $TEST_NAME, if it is set, names the only test that is wanted.

tap_log=$PWD/check.log
tap_in_order=''

# For a script whose tests start from what the earlier ones leave. Those then run too.
tests_depend_on_order() { tap_in_order=1; }

# is_wanted NAME
is_wanted() {
	if [ "${TEST_NAME:-$1}" != "$1" ] && [ -z "$tap_in_order" ]; then
		printf '# left out: %s\n' "$1"
		return 1
	fi
}

# check NAME COMMAND...: the command stops at its first failure, and its output is shown only then.
check() {
	local tap_name="$1" tap_options="$-" tap_status
	is_wanted "$1" || return 0
	shift
	: >"$tap_log"
	# Inside an "if" or before "||", the shell would ignore -e.
	set +e
	(
		# shellcheck disable=SC3040,SC3041,SC3047,SC3028
		[ -z "${BASH-}" ] || { set -E; trap 'echo "line $LINENO: $BASH_COMMAND" >>"$tap_log"' ERR; }
		set -e
		"$@"
	) >>"$tap_log" 2>&1 </dev/null
	tap_status=$?
	case $tap_options in *e*) set -e ;; esac

	if [ $tap_status = 0 ]; then
		printf 'ok - %s\n' "$tap_name"
	else
		# On a line of its own, whatever was printed last
		printf '\nnot ok - %s\n' "$tap_name"
		tail -n 60 "$tap_log" | awk '{ print "# " $0 }'
	fi
	[ "$tap_name" != "${TEST_NAME-}" ] || exit 0
}

# skip NAME REASON
skip() { printf 'ok - %s # SKIP %s\n' "$1" "$2"; }

fail() {
	printf '%s\n' "$*" >&2
	exit 1
}

# equal ACTUAL EXPECTED: a command that dies inside "$(...)" gives nothing, so that is no result.
equal() {
	[ -n "$2" ] || fail "equal cannot tell an empty result from a failure: use prints"
	[ "$1" = "$2" ] || fail "got '$1', wanted '$2'"
}

# contains TEXT PART
contains() {
	case $1 in
	*"${2:?}"*) ;;
	*) fail "there is no '$2' in: $1" ;;
	esac
}

# prints TEXT COMMAND...: it succeeds, and its standard output is that, which may be nothing.
# Here and in "says", a shell function goes on after a failure, and only its last status counts.
prints() {
	local tap_wanted="$1" tap_output
	shift
	tap_output=$("$@") || fail "'$*' ended with status $?, after printing: $tap_output"
	[ "$tap_output" = "$tap_wanted" ] || fail "'$*' printed '$tap_output', not '$tap_wanted'"
}

# prints_no PATTERN COMMAND...: it succeeds, and no line of its standard output matches.
prints_no() {
	local tap_pattern="$1" tap_output tap_status=0
	shift
	tap_output=$("$@") || fail "'$*' ended with status $?, after printing: $tap_output"
	printf '%s' "$tap_output" | grep -a -e "$tap_pattern" || tap_status=$?
	[ $tap_status = 1 ] || fail "'$*' printed '$tap_pattern'"
}

# is_silent COMMAND...: it succeeds, with nothing on standard output or standard error.
is_silent() { prints '' with_errors "$@"; }
with_errors() { "$@" 2>&1; }

# differs FILE FILE
differs() {
	local tap_status=0
	cmp -s "$1" "$2" || tap_status=$?
	[ $tap_status = 1 ] || fail "$1 and $2 are the same, or one is missing"
}

# says STATUS PATTERN COMMAND...: both of its outputs are left in said.txt.
says() {
	local tap_wanted="$1" tap_pattern="$2" tap_status=0
	shift 2
	"$@" >said.txt 2>&1 || tap_status=$?
	cat said.txt
	equal "status $tap_status" "status $tap_wanted"
	said "$tap_pattern"
}

# said PATTERN...: all are in what "says" last caught.
said() {
	local tap_pattern
	for tap_pattern; do
		grep -q -e "$tap_pattern" said.txt || fail "it did not say '$tap_pattern'"
	done
}

did_not_say() {
	local tap_pattern
	for tap_pattern; do
		prints_no "$tap_pattern" cat said.txt
	done
}
