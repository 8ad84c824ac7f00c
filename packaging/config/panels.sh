# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # file.sh has the lines
# Finds the panels and our block among config.txt's lines, and edits them.

BEGIN_MARK='# BEGIN st7920fb'
END_MARK='# END st7920fb'

# By the index of each panel's dtoverlay line: "OVERLAY,PARAMETER..." as the firmware reads
# it; the same with what is past the end of a long line; and the indexes of all the lines
# that hold its parameters.
panel=() uncut_panel=() lines_of=()
# Indexes of the block's marks, and of the panel between them.
block_begin='' block_end='' block_panel=''

# split_parameters TEXT: a line for each. Commas and spaces part them, but a text runs to a comma.
split_parameters() {
	local field
	while IFS=$' \t' read -r field; do
		if [[ $field =~ ^(.*[[:blank:]])?(halt-text=.*) ]]; then
			printf '%s\n' "${BASH_REMATCH[1]//[[:blank:]]/$'\n'}" "${BASH_REMATCH[2]}"
		else
			printf '%s\n' "${field//[[:blank:]]/$'\n'}"
		fi
	done <<<"${1//,/$'\n'}" | sed '/^$/d'
}

# words_of INDEX [TEXT]: sets words[] to what follows the "=". An old form has ":" after the
# overlay.
words_of() {
	local text=${2-${setting[$1]}}
	text=${text#*=}
	[[ ! $text =~ ^([-_a-z0-9]+):(.*) ]] || text=${BASH_REMATCH[1]},${BASH_REMATCH[2]}
	mapfile -t words < <(split_parameters "$text")
}

is_overlay_line() { [[ ${setting[$1]} =~ ^(dtoverlay|device_tree_overlay)= ]]; }
is_parameter_line() { [[ ${setting[$1]} =~ ^(dt|device_tree_)params?= ]]; }

# parameters_in OVERLAY INDEX TEXT: those that the overlay has, each after a comma.
parameters_in() {
	local words word
	words_of "$2" "$3"
	for word in "${words[@]}"; do
		! has_parameter "$1" "${word%%=*}" || printf ,%s "$word"
	done
}

# A dtparam line speaks to the last overlay that was loaded, if that has such a parameter.
find_panels() {
	local i open='' words
	for i in "${!raw[@]}"; do
		if is_overlay_line "$i"; then
			words_of "$i"
			if [[ ${words[0]-} == st7920-* ]]; then
				panel[i]=$(IFS=,; echo "${words[*]}") lines_of[i]=$i
				words_of "$i" "${uncut[i]}"
				uncut_panel[i]=$(IFS=,; echo "${words[*]}")
				[[ ${hidden_by[i]} && $open && -z ${hidden_by[open]} ]] || open=$i
			elif [[ -z ${hidden_by[i]} ]]; then
				open=''
			fi
		elif [[ $open && ${hidden_by[i]} == "${hidden_by[open]}" ]] && is_parameter_line "$i"; then
			lines_of[open]+=" $i"
			panel[open]+=$(parameters_in "${panel[open]%%,*}" "$i" "${setting[i]}")
			uncut_panel[open]+=$(parameters_in "${panel[open]%%,*}" "$i" "${uncut[i]}")
		fi
	done
}

find_block() {
	local i stray=''
	for i in "${!raw[@]}"; do
		case ${setting[i]} in
		"$BEGIN_MARK"*)
			[[ -z $block_begin ]] || stray=$i
			block_begin=$i
			;;
		"$END_MARK"*)
			[[ $block_begin && -z $block_end ]] || stray=$i
			block_end=$i
			;;
		*)
			[[ -z $block_begin || $block_end$block_panel || ! -v panel[i] ]] || block_panel=$i
			;;
		esac
	done
	[[ $stray || $block_end ]] || stray=$block_begin
	[[ -z $stray ]] || die "$(place_of "$stray") is a stray mark: there must be one" \
		"'$BEGIN_MARK' and, after it, one '$END_MARK'. Mend that by hand."
}

# The indexes of the panels that this board loads.
live_panels() {
	local i
	for i in "${!panel[@]}"; do
		[[ ${hidden_by[i]} ]] || echo "$i"
	done
}

# edit_line INDEX NAMES [PARAMETER]...: drops the parameters among NAMES, and adds these.
edit_line() {
	local i=$1 words word kept=() head=dtparam= text comment=''
	words_of "$i" "${uncut[i]}"
	if is_overlay_line "$i"; then
		head=dtoverlay=${words[0]}
		words=("${words[@]:1}")
	fi
	for word in "${words[@]}"; do
		[[ " $2 " == *" ${word%%=*} "* ]] || kept+=("$word")
	done
	((${#kept[@]} < ${#words[@]} || $# > 2)) || [[ ${setting[i]} != "${uncut[i]}" ]] || return 0

	# The firmware promises nothing about a comment behind a setting, so it moves above.
	[[ ! ${raw[i]} =~ [[:blank:]](#[^$'\r\n']*) ]] || comment=${BASH_REMATCH[1]}$'\n'
	text=$(printf %s "$comment"; wrap "$head" "${kept[@]}" "${@:3}")
	put_lines "$i" "$text"
}

# edit_panel INDEX NAMES [PARAMETER]...
edit_panel() {
	local i
	edit_line "$@"
	for i in ${lines_of[$1]#"$1"}; do
		edit_line "$i" "$2"
	done
}

# Takes our own lines out of the block, and leaves whatever the user has put in it.
empty_block() {
	local i names
	for ((i = block_begin; i <= block_end; i++)); do
		[[ ${setting[i]} != \[*\] ]] || raw[i]=''
	done
	raw[block_begin]='' raw[block_end]=''
	[[ $block_panel ]] || return 0

	names=$(tr , '\n' <<<"${uncut_panel[block_panel]}" | sed 's/=.*//' | xargs -d '\n')
	for i in ${lines_of[block_panel]}; do
		((i > block_end)) || edit_line "$i" "$names"
	done
	raw[block_panel]=''
}

# write_block FILE OVERLAY[,PARAMETER]...
write_block() {
	local at=$block_begin words i filter=''
	if [[ $at ]]; then
		empty_block
	else
		add_line "$1"
		at=$((${#raw[@]} - 1))
	fi
	# On the other board that a line is for, ours would load a second panel.
	for i in "${!panel[@]}"; do
		[[ $i == "$block_panel" || ${hidden_by[i]} != '['[pc]* ]] || filter=$FAMILY
		[[ ${hidden_by[i]} != '[0x'* || -z $SERIAL || $i == "$block_panel" ]] || filter=0x$SERIAL
	done
	IFS=, read -ra words <<<"$2"
	put_lines "$at" "$(
		echo "$BEGIN_MARK: 'make setup' replaces this block, and 'make uninstall' removes it"
		printf '[%s]\n' all ${filter:+"$filter"}
		wrap "dtoverlay=${words[0]}" "${words[@]:1}"
		[[ -z $filter ]] || echo '[all]'
		echo "$END_MARK"
	)"
}

# Whether a setting after the block's start relies on the block's [all].
needs_all_filter() {
	local i filter='[all]'
	for i in "${!raw[@]}"; do
		if ((i < block_begin)); then
			[[ ${setting[i]} != \[*\] ]] || filter=${setting[i]}
		elif [[ ${raw[i]} && ${setting[i]} && ${setting[i]} != \#* ]]; then
			[[ $filter != '[all]' && ${setting[i]} != '[all]' ]]
			return
		fi
	done
	return 1
}

remove_block() {
	empty_block
	! needs_all_filter || put_lines "$block_begin" '[all]'
}
