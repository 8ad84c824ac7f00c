# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # file.sh has the lines
# What the lines of config.txt that are not a panel's will wire at the next boot.

# By "GPIO HOLDER": the index of the line that brings it, or nothing for the board's own tree.
declare -A wired_by=()

shapes_tree() { [[ -z ${hidden_by[$1]} ]] && { is_overlay_line "$1" || is_parameter_line "$1"; }; }

# merge_line INDEX OVERLAY-FILE|- [PARAMETER]...: the firmware too goes on after a failure.
merge_line() {
	dtmerge "$work/tree" "$work/merged" "${@:2}" &>/dev/null || return 0
	mv "$work/merged" "$work/tree"
	note_merged_pins "$1"
}

note_merged_pins() {
	local gpio name rest
	local -A before=()
	for name in "${!wired_by[@]}"; do
		before[$name]=${wired_by[$name]}
	done
	wired_by=()
	while read -r gpio name rest; do
		if [[ $gpio == cs ]]; then
			spi0_cs="$name $rest"
		else
			wired_by["$gpio $name"]=${before["$gpio $name"]-$1}
		fi
	done < <(tree_pins dtb "$work/tree")
}

# overlay_file PREFIX NAME: the firmware still knows an overlay by its old name.
overlay_file() {
	local name=$2
	[[ -f $1$name.dtbo ]] || name=$(fdtget "${1}overlay_map.dtb" "/$2" renamed 2>/dev/null) || true
	echo "$1$name.dtbo"
}

# Each parameter is for the last overlay if that has it, and otherwise for the board's tree.
merge_lines() {
	local i words word prefix at='' file='' names='' taken=()
	prefix=$(overlay_prefix "$(os_prefix)")
	for i in "${!setting[@]}"; do
		shapes_tree "$i" || continue
		words_of "$i"
		if is_overlay_line "$i"; then
			[[ ! -f $file ]] || merge_line "$at" "$file" "${taken[@]}"
			at=$i file=$(overlay_file "$prefix" "${words[0]-}") taken=() words=("${words[@]:1}")
			names=$(fdtget -p "$file" /__overrides__ 2>/dev/null || true)
			[[ ! -v panel[i] ]] || file=''
		fi
		for word in "${words[@]}"; do
			if [[ $'\n'$names$'\n' == *$'\n'"${word%%=*}"$'\n'* ]]; then
				taken+=("$word")
			elif [[ -z $at || ! -v panel[at] ]] || ! has_parameter "${panel[at]%%,*}" "${word%%=*}"; then
				merge_line "$i" - "$word"
			fi
		done
	done
	[[ ! -f $file ]] || merge_line "$at" "$file" "${taken[@]}"
}

# switched_on NAME-PATTERN: the index of the line that leaves such a parameter on, if any.
switched_on() {
	local i words word found=''
	for i in "${!setting[@]}"; do
		shapes_tree "$i" || continue
		is_parameter_line "$i" || continue
		words_of "$i"
		for word in "${words[@]}"; do
			[[ $word =~ ^($1)(=|$) ]] || continue
			found=$i
			is_on "${word#"${BASH_REMATCH[0]}"}" || found=''
		done
	done
	echo "$found"
}

# note_pins INDEX HOLDER GPIO...
note_pins() {
	local gpio
	for gpio in ${1:+"${@:3}"}; do
		wired_by["$gpio $2"]=$1
	done
}

# for_each_word FUNCTION: it gets the line's index, the overlay that the line is for, and the word.
for_each_word() {
	local i words word overlay=''
	for i in "${!setting[@]}"; do
		shapes_tree "$i" || continue
		words_of "$i"
		! is_overlay_line "$i" || overlay=${words[0]-}
		for word in "${words[@]}"; do
			"$1" "$i" "$overlay" "$word"
		done
	done
}

# Changes the caller's $at and selects[].
note_moved_select() {
	local overlay=$2 word=$3
	case $overlay in
	spi0-1cs | spi0-1cs-inverted) [[ $word != "$overlay" ]] || at=$1 selects=(8) ;;
	spi0-2cs | spi0-cs) [[ $word != "$overlay" ]] || at=$1 selects=(8 7) ;;
	*) return 0 ;;
	esac
	[[ $word != cs[01]_pin=* ]] || ! is_number "${word#*=}" || selects[${word:2:1}]=$((${word#*=}))
}

# Without dtmerge, only the board's own two buses are known, and the usual way to move SPI0's.
read_lines() {
	local at selects=(8 7)
	at=$(switched_on spi)
	for_each_word note_moved_select
	spi0_cs=${selects[*]}
	note_pins "$at" spi0 "${selects[@]}" 9 10 11
	# shellcheck disable=SC2046 # two GPIOs
	note_pins "$(switched_on 'i2c|i2c_arm')" i2c1 $(gpios_of_i2c i2c1)
}

note_moved_i2c() {
	local controller=${2%-pi5} word=$3
	[[ $controller == i2c[1-6] && $word =~ ^pins_([0-9]+_[0-9]+)(=|$) ]] || return 0
	moved_i2c["$controller"]=${BASH_REMATCH[1]}
	is_on "${word#"${BASH_REMATCH[0]}"}" || unset 'moved_i2c[$controller]'
}

# Sets wired_by[], spi0_cs and moved_i2c[].
foresee_boot() {
	local tree=''
	moved_i2c=()
	for_each_word note_moved_i2c
	! hash dtmerge dtc fdtget 2>/dev/null || tree=$(base_tree)
	if [[ $tree ]]; then
		make_work_folder
		cat "$tree" >"$work/tree"
		note_merged_pins ''
		merge_lines
	else
		read_lines
	fi
	# The firmware does this itself, with no overlay.
	[[ $(value_of enable_uart 0) != 1 ]] ||
		note_pins "$(last_line ^enable_uart=)" "the serial port" 14 15
}
