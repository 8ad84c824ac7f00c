# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Sourced by the scripts that run in the guest.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
tests_depend_on_order

# shellcheck disable=SC2034
DEVICE=/dev/${FB##*/}

# takes ATTRIBUTE DEFAULT VALUE...
takes() {
	attribute=$PANEL/$1 default=$2
	shift 2
	prints "$default" cat "$attribute"
	for value in "$@" "$default"; do
		echo "$value" >"$attribute"
		prints "$value" cat "$attribute"
	done
}

# puts_up PBM ARGUMENT...
puts_up() {
	wanted=$1
	shift
	st7920ctl show black.pbm
	st7920ctl "$@"
	shows "$wanted"
}
