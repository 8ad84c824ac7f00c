# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The value of halt-text, in which the firmware expands C's escapes.

# What fits a line of its own after "dtparam=halt-text="
LONGEST_TEXT=79

has_valid_escapes() {
	local valid='^([^\]|\\[0-3][0-7]{2}|\\[0-7]{1,2}([^0-7\]|$)|\\x[0-9a-fA-F]{2}|\\[abfnrtv\"'\''])*$'
	[[ $1 =~ $valid ]]
}

# fault_in_text TEXT: as it stands in config.txt. Prints nothing if it is sound.
fault_in_text() {
	# The shell's strings end at a NUL, as the driver's would.
	local marked=$1$'\1'
	if ! has_valid_escapes "$1"; then
		printf '%s\n' 'has a \ that starts no escape. Write \\ for a backslash, and \n for a new line.'
	elif ! iconv -f UTF-8 -t UTF-16 <<<"${1@E}" &>/dev/null; then
		echo "must be UTF-8. Text in another encoding, such as GBK, needs iconv first."
	elif [[ -z $1 || $1 == *[[:cntrl:]]* || ${marked@E} != *$'\1' ]] || ((${#1} > LONGEST_TEXT)); then
		echo "must be 1 to $LONGEST_TEXT bytes, with no control character." \
			"A comma or a # counts as four."
	fi
}

# escape_text TEXT: so that nothing rests on how the firmware splits a line.
escape_text() {
	local text=$1
	# Otherwise the backslash in front of a space would become a valid escape.
	has_valid_escapes "$text" || { echo "$text"; return; }
	text=${text//,/\\x2c} text=${text//\#/\\x23} text=${text//$'\n'/\\n} text=${text//$'\t'/\\t}
	local no_spaces=${text// /\\x20}
	# A long text has no room for that. Spaces very likely pass as they are, but for a last one.
	if ((${#no_spaces} <= LONGEST_TEXT)); then echo "$no_spaces"; else echo "${text/% /\\x20}"; fi
}
