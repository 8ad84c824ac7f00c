# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Sourced first by each command of tests/jobs. The job then runs in $WORK, a new folder that is
# kept for a look afterwards, and has the functions of lib.sh, tap.sh and tool.sh.

# shellcheck source=tests/rig/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

[[ ${TEST_JOB-} ]] || die "run the tests through tests/run, which lists them"
HERE=$(cd "$(dirname "$0")" && pwd)
WORK=$BUILD/tests/$TEST_JOB
export PYTHONPATH=$TOP/tests/rig:$TOP/tests/rig/devicetree
rm -rf "$WORK"
mkdir -p "$WORK"
cd "$WORK" || exit

# shellcheck source=tests/rig/tap.sh
. "$TOP/tests/rig/tap.sh"
# shellcheck source=tests/rig/tool.sh
. "$TOP/tests/rig/tool.sh"

# For a folder of suites in C: ends the job at once if none has the test that is named.
need_named_c_test() {
	local names
	names=$(cd "$HERE" && grep -o '^TEST([a-z0-9_]*' -- *.c | sed 's/\.c:TEST(/./')
	[[ $TEST_NAME && ! -e $HERE/$TEST_NAME.c ]] || return 0
	! grep -qxF -- "$TEST_NAME" <<<"$names" || return 0
	echo "# left out: ${names//$'\n'/$'\n# left out: '}"
	exit 0
}
