# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # file.sh has the lines
# Our marked block in config.txt. Users put lines and filters of their own in it and after it,
# and those must go on applying to the same boards. So no line of theirs is ever moved.

BEGIN_MARK='# BEGIN st7920fb'
END_MARK='# END st7920fb'

# Indexes of the block's marks, and of the panel between them.
block_begin='' block_end='' block_panel=''

# Whether the block's first panel is where write_block puts it: under [all], or this board's filter.
is_where_written() {
	[[ ${setting[block_begin + 1]} == '[all]' && -z ${hidden_by[block_panel]} ]] &&
		[[ $block_panel == $((block_begin + 2)) ||
			$block_panel == $((block_begin + 3)) && ${setting[block_begin + 2]} == \[*\] ]]
}

find_block() {
	local i stray='' second=''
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
			[[ $block_begin && -z $block_end && -v panel[i] ]] || continue
			if [[ $block_panel ]]; then second=$i; else block_panel=$i; fi
			;;
		esac
	done
	[[ $stray || $block_end ]] || stray=$block_begin
	[[ -z $stray ]] || die "$(place_of "$stray") is a stray mark: there must be one" \
		"'$BEGIN_MARK' and, after it, one '$END_MARK'. Mend that by hand."
	[[ -z $second ]] || is_where_written ||
		die "$(place_of "$block_panel") and line ${number_of[second]} both load a panel in the" \
			"st7920fb block. Move the one that you added out of the block."
}

# is_in_block INDEX: whether the panel's parameters on that line are ours to replace.
is_in_block() {
	[[ $block_panel ]] && ((block_panel <= $1 && $1 < block_end)) &&
		[[ ${filters_of[$1]} == "${filters_of[block_panel]}" ]]
}

# "OVERLAY,PARAMETER..." of the block's own lines, if it has a panel.
block_loads() {
	local i words
	[[ $block_panel ]] || return 0
	words_of "$block_panel" "${uncut[block_panel]}"
	(IFS=,; printf %s "${words[*]}")
	for i in ${lines_of[block_panel]#"$block_panel"}; do
		! is_in_block "$i" || parameters_in "${words[0]}" "$i" "${uncut[i]}"
	done
	echo
}

# later_parameters [NEW-OVERLAY]: a line for each of the user's lines that, on any board, has
# parameters for the block's overlay, or for the one that takes its place.
later_parameters() {
	local i words word found old taken=' '
	[[ $block_panel ]] || return 0
	old=${panel[block_panel]%%,*}
	for ((i = block_panel + 1; i < ${#raw[@]}; i++)); do
		if is_overlay_line "$i"; then
			[[ ${filters_of[i]} ]] || break
			taken+="${hidden_by[i]:-here} "
		fi
		is_parameter_line "$i" || continue
		[[ $taken != *" ${hidden_by[i]:-here} "* ]] || continue
		words_of "$i"
		found=''
		for word in "${words[@]}"; do
			if has_parameter "$old" "${word%%=*}"; then
				is_in_block "$i" || found+=,$word
			elif has_parameter "${1-$old}" "${word%%=*}"; then
				found+=,$word
			fi
		done
		[[ -z $found ]] ||
			echo "Your own $(place_of "$i") sets ${found#,}${filters_of[i]:+ under ${filters_of[i]}}"
	done
}

# replace_panel TEXT: those lines take the place of the block's panel and its parameters.
replace_panel() {
	local i names
	names=$(block_loads | tr , '\n' | sed 's/=.*//' | xargs -d '\n')
	for i in ${lines_of[block_panel]#"$block_panel"}; do
		! is_in_block "$i" || edit_line "$i" "$names"
	done
	put_lines "$block_panel" "$(comment_of "$block_panel"; printf %s "$1")"
}

# next_setting INDEX: the first line after it that the firmware will read, if any.
next_setting() {
	local i
	for ((i = $1 + 1; i < ${#raw[@]}; i++)); do
		[[ -z ${raw[i]} || -z ${setting[i]} || ${setting[i]} == \#* ]] || { echo "$i"; return; }
	done
}

is_unread_include() { [[ ${hidden_by[$1]} && ${setting[$1]} == include* ]]; }

# Whether a dtparam line would speak to an earlier overlay, once ours is gone.
shields_parameters() {
	local i earlier=''
	for i in "${!raw[@]}"; do
		if ((i < block_panel)); then
			if is_overlay_line "$i" || is_unread_include "$i"; then earlier=1; fi
		elif ((i == block_panel)) || [[ -z ${raw[i]} ]]; then
			continue
		elif is_parameter_line "$i" || is_unread_include "$i"; then
			[[ $earlier ]]
			return
		elif is_overlay_line "$i" && [[ -z ${filters_of[i]} ]]; then
			return 1
		fi
	done
	return 1
}

# The filters that write_block put there go, unless a later line relies on them.
remove_filters() {
	local all=$((block_begin + 1)) model=$((block_begin + 2)) next
	[[ ${setting[all]} == '[all]' ]] || return 0
	next=$(next_setting $model)
	if [[ $block_panel == $((model + 1)) && ${setting[model]} == \[*\] && $next ]] &&
		((next < block_end)) && [[ ${setting[next]} == '[all]' ]]; then
		put_lines $model ''
		put_lines "$next" ''
	fi
	next=$(next_setting $all)
	[[ ${filters_of[block_begin]} && $next && ${setting[next]} != '[all]' ]] || put_lines $all ''
}

remove_block() {
	put_lines "$block_begin" ''
	put_lines "$block_end" ''
	if [[ $block_panel ]]; then
		replace_panel ''
		# This is the firmware's way to say that dtparam lines are for the board again.
		! shields_parameters || put_lines "$block_panel" "$(comment_of "$block_panel"; echo dtoverlay=)"
	fi
	remove_filters
}

# The filter for this board, if a line of the user's loads a panel on another one.
own_filter() {
	local i filter=''
	for i in "${!panel[@]}"; do
		[[ $i == "$block_panel" || ${hidden_by[i]} != '['[pc]* ]] || filter=$FAMILY
		[[ ${hidden_by[i]} != '[0x'* || -z $SERIAL || $i == "$block_panel" ]] || filter=0x$SERIAL
	done
	echo "$filter"
}

is_block_read() { [[ $block_panel && -z ${hidden_by[block_panel]} ]]; }

lacks_filter() { [[ $(own_filter) && -z ${filters_of[block_panel]} ]]; }

# Which boards write_block will take the panel from, or give it to.
describe_new_filter() {
	local filter
	filter=$(own_filter)
	if [[ $block_panel ]] && ! is_block_read; then
		echo "The block was under ${filters_of[block_panel]}, which this board does not read." \
			"It moves to the end of the file, under [${filter:-all}]."
	elif [[ $block_panel ]] && lacks_filter; then
		echo "The block will be for [$filter] alone, as you load a panel yourself on another board."
	fi
}

# write_block FILE OVERLAY[,PARAMETER]...: a block that this board does not read gives way to a
# new one at the end of the file, where its filters can change no other line.
write_block() {
	local words filter lines shield=''
	filter=$(own_filter)
	IFS=, read -ra words <<<"$2"
	lines=$(wrap "dtoverlay=${words[0]}" "${words[@]:1}")
	if is_block_read && lacks_filter; then
		! shields_parameters || shield=$'dtoverlay=\n'
		replace_panel "${shield}[$filter]"$'\n'"$lines"$'\n[all]'
		return
	elif is_block_read; then
		[[ $2 == "$(block_loads)" && -z $(describe_cut_lines "$block_panel") ]] || replace_panel "$lines"
		return
	fi

	[[ -z $block_begin ]] || remove_block
	add_line "$1"
	put_lines $((${#raw[@]} - 1)) "$(
		echo "$BEGIN_MARK: 'make setup' replaces this block, and 'make uninstall' removes it"
		printf '[%s]\n' all ${filter:+"$filter"}
		echo "$lines"
		[[ -z $filter ]] || echo '[all]'
		echo "$END_MARK"
	)"
}
