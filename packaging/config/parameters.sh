# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Checks an overlay's parameters, one by one, against the table "parameters".

# shellcheck source=packaging/config/text.sh
. "$TABLES/text.sh"

# rows TABLE OVERLAY: that overlay's rows, without their first column.
rows() {
	local pattern rest
	while read -r pattern rest; do
		# shellcheck disable=SC2053 # a pattern
		[[ -z $rest || $pattern == \#* || $2 != st7920-$pattern ]] || echo "$rest"
	done <"$TABLES/$1"
}

# values_of OVERLAY NAME: prints nothing if there is no such parameter.
values_of() {
	local values names
	while read -r values names; do
		[[ $2 == *' '* || " $names " != *" $2 "* ]] || echo "$values"
	done < <(rows parameters "$1")
}

has_parameter() { [[ $(values_of "$1" "$2") ]]; }

# The firmware would read 08 as a broken octal number, and 010 as 8.
is_number() { [[ $1 =~ ^(0|[1-9][0-9]{0,9}|0[xX][0-9a-fA-F]{1,8})$ ]]; }

is_on() { [[ $1 =~ ^(|on|yes|true|y|1)$ ]]; }

# is_among VALUE 'A|B|LOW..HIGH'
is_among() {
	local choice
	for choice in ${2//|/ }; do
		if [[ $choice != [0-9]* ]]; then
			[[ $1 != "$choice" ]] || return 0
		elif is_number "$1" && (($1 >= ${choice%..*} && $1 <= ${choice#*..})); then
			return 0
		fi
	done
	return 1
}

# check_parameter OVERLAY NAME[=VALUE]
check_parameter() {
	local name=${2%%=*} value='' values wanted
	[[ $2 != *=* ]] || value=${2#*=}
	values=$(values_of "$1" "$name")

	case $values in
	"")
		die "$1 has no parameter '$name'. It has:"$'\n'"$(rows parameters "$1" |
			awk '{ for (i = 2; i <= NF; i++) print $i }' | sort | xargs | fold -s -w 78)"
		;;
	switch)
		is_on "$value" || wanted="takes no value"
		;;
	flag)
		is_on "$value" || is_among "$value" 'off|no|false|n|0' || wanted="must be on or off"
		;;
	gpio)
		is_among "$value" "0..$LAST_GPIO" ||
			wanted="must be a GPIO number from 0 to $LAST_GPIO, not a place on the header"
		;;
	name)
		[[ $value =~ ^[A-Za-z][-A-Za-z0-9_.+]{0,30}$ ]] ||
			wanted="must be a name of up to 31 letters, digits and dashes"
		;;
	text)
		wanted=$(fault_in_text "$value")
		;;
	path)
		[[ $value =~ ^[-A-Za-z0-9_.+@/]{1,76}$ ]] || wanted="must be a device tree path or alias"
		;;
	*)
		is_among "$value" "$values" ||
			wanted="must be $(sed -E 's/\.\./ to /g; s/(.*)\|/\1 or /; s/\|/, /g' <<<"$values")"
		;;
	esac
	[[ -z ${wanted-} ]] || die "'$2' is wrong: $name $wanted"
}

# check_each_once PARAMETER...: the firmware would take the last, without a word.
check_each_once() {
	local word
	local -A first=()
	for word; do
		[[ ${first[:${word%%=*}]-$word} == "$word" ]] ||
			die "'${first[:${word%%=*}]}' and '$word' contradict each other: give ${word%%=*} once"
		first[:${word%%=*}]=$word
	done
}
