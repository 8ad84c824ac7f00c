# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # file.sh has the lines
# Finds the panels among config.txt's lines, and edits them.

# By the index of each panel's dtoverlay line: "OVERLAY,PARAMETER..." as the firmware reads
# it; the same with what is past the end of a long line; and the indexes of all the lines
# that hold its parameters.
panel=() uncut_panel=() lines_of=()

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

# The indexes of the panels that this board loads.
live_panels() {
	local i
	for i in "${!panel[@]}"; do
		[[ ${hidden_by[i]} ]] || echo "$i"
	done
}

# The firmware promises nothing about a comment behind a setting, so an edit puts it above.
comment_of() {
	[[ ! ${raw[$1]} =~ (^|[[:blank:]])(#[^$'\r\n']*) ]] || echo "${BASH_REMATCH[2]}"
}

# edit_line INDEX NAMES [PARAMETER]...: drops the parameters among NAMES, and adds these.
edit_line() {
	local i=$1 words word kept=() head=dtparam=
	words_of "$i" "${uncut[i]}"
	if is_overlay_line "$i"; then
		head=dtoverlay=${words[0]}
		words=("${words[@]:1}")
	fi
	for word in "${words[@]}"; do
		[[ " $2 " == *" ${word%%=*} "* ]] || kept+=("$word")
	done
	((${#kept[@]} < ${#words[@]} || $# > 2)) || [[ ${setting[i]} != "${uncut[i]}" ]] || return 0

	put_lines "$i" "$(comment_of "$i"; wrap "$head" "${kept[@]}" "${@:3}")"
}

# edit_panel INDEX NAMES [PARAMETER]...
edit_panel() {
	local i
	edit_line "$@"
	for i in ${lines_of[$1]#"$1"}; do
		edit_line "$i" "$2"
	done
}
