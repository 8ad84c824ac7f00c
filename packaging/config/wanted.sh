# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Makes "OVERLAY,PARAMETER..." of what the user has typed, and of the panel that is there.

# The overlay and switch for a BUS.
overlay_for() {
	case $1 in
	spi) echo "$SPI_OVERLAY" ;;
	spi-gpio) echo st7920-spi,bitbang ;;
	gpio8) echo st7920-gpio ;;
	gpio4) echo st7920-gpio,4bit ;;
	serial) echo st7920-gpio,serial ;;
	pcf8574 | mcp23017 | diymore | robotdyn) echo "st7920-i2c,$1" ;;
	*) die "BUS must be spi, serial, gpio8, gpio4, pcf8574, mcp23017, diymore or robotdyn, not '$1'" ;;
	esac
}

# The same for the bus that a panel is on.
overlay_like() {
	echo "${1%%,*}$(grep -oE ',(4bit|serial|bitbang|pcf8574|mcp23017|diymore|robotdyn)\b' <<<"$1" |
		tail -n 1)"
}

# wire_of OVERLAY NAME: the wire that a parameter decides, if any. Rivals give the same answer.
wire_of() {
	case $2 in
	no-cs | no-rw) echo "${2#no-}" ;;
	reset-* | psb*) echo "${2%-*}" ;;
	backlight-gpio | backlight-pin | backlight-pwm | backlight-pwm-gpio) echo light ;;
	backlight-pwm-chan) echo channel ;;
	i2c*) echo i2c ;;
	addr | cpol | cpha) echo "$2" ;;
	*)
		[[ " ${SIGNALS[*]} " != *" $2 "* ]] || echo "$2"
		[[ $(values_of "$1" "$2") != switch ]] || echo bus
		;;
	esac
}

# kept_wires PRESENT TYPED: the overlay, and the wires that no typed parameter moves.
kept_wires() {
	local overlay=${1%%,*} words word wire moved=' '
	while read -r word; do
		wire=$(wire_of "$overlay" "${word%%=*}")
		[[ ,$1, != *,"$word",* ]] || continue
		moved+="${wire:-${word%%=*}} "
		# Another bus has other pins, and another GPIO another channel.
		[[ $wire != bus ]] || moved+='cs sid sclk rs rw en en2 db0 db1 db2 db3 db4 db5 db6 db7 addr '
		[[ $wire != light ]] || moved+='channel '
	done <<<"$2"

	echo "$overlay"
	IFS=, read -ra words <<<"$1"
	for word in "${words[@]:1}"; do
		wire=$(wire_of "$overlay" "${word%%=*}")
		# A second controller makes no sense without its panel's size.
		[[ $1 != *,en2=* || ! $word =~ ^(width|height)= ]] || wire=${word%%=*}
		[[ -z $wire || $moved == *" $wire "* ]] || echo "$word"
	done
}

# kept_findings PRESENT TYPED: what "st7920ctl tune" saves, unless it is typed anew.
kept_findings() {
	local words word named
	named=,$(cut -d = -f 1 <<<"$2" | paste -sd ,),
	[[ $named != *,fast,* ]] || named+=write-time-ns,switch-time-ns,
	IFS=, read -ra words <<<"$1"
	for word in "${words[@]}"; do
		[[ $word =~ ^(write-time-ns|switch-time-ns|update-mode|charset|invert)(=|$) ]] || continue
		[[ $named == *,"${BASH_REMATCH[1]}",* ]] || echo "$word"
	done
}

# What is typed may have Chinese commas too, and spaces round a "=".
split_typed() { split_parameters "$(sed -E 's/[[:blank:]]*=[[:blank:]]*/=/g; s/，|\r/,/g' <<<"$1")"; }

# typed_parameters PARAMS: a line for each. A text stays as it was typed, up to a comma. A Chinese
# comma ends it only if a parameter's name comes next.
typed_parameters() {
	local before text after names
	if [[ ! $1 =~ ^(.*[[:space:],]|.*，)?halt-text[[:blank:]]*=([^,$'\r\n']*)(.*) ]]; then
		split_typed "$1"
		return
	fi
	before=${BASH_REMATCH[1]} text=${BASH_REMATCH[2]} after=${BASH_REMATCH[3]}
	names=$(awk '!/^#/ { for (i = 3; i <= NF; i++) print $i }' "$TABLES/parameters" | paste -sd '|')
	if [[ $text =~ ，[[:blank:]]*($names)([[:blank:]]*(=|，|$)).* ]]; then
		after=${BASH_REMATCH[0]}$after text=${text%"${BASH_REMATCH[0]}"}
	fi
	read -r text <<<"$text"
	split_typed "$before"
	echo "halt-text=$(escape_text "$text")"
	split_typed "$after"
}

# wanted_panel BUS PARAMS PRESENT: without a BUS, the PRESENT panel's wires stay; without
# PARAMS as well, all of it does.
wanted_panel() {
	local typed words kept=$3
	typed=$(typed_parameters "$2")
	mapfile -t words <<<"$typed"
	check_each_once "${words[@]}"
	if [[ $1 || -z $3 ]]; then
		kept=$(overlay_for "${1:-spi}")
	elif [[ $2 ]]; then
		kept=$(kept_wires "$3" "$typed")
	fi
	printf '%s\n' "${kept//,/$'\n'}" "$typed" "$(kept_findings "$3" "$typed")" |
		awk 'NF && !seen[$0]++' | paste -sd ,
}

# dropped_parameters PRESENT WANTED: but for those that only choose the bus.
dropped_parameters() {
	local words word
	IFS=, read -ra words <<<"$1"
	for word in "${words[@]:1}"; do
		[[ ,$2, == *,"${word%%=*}"[,=]* || $(wire_of "${words[0]}" "${word%%=*}") == bus ]] ||
			echo "$word"
	done | paste -sd ,
}

# changed_panel PRESENT NAMES [PARAMETER]...: drops the parameters among NAMES, and adds these.
changed_panel() {
	local words word kept=()
	IFS=, read -ra words <<<"$1"
	for word in "${words[@]}"; do
		[[ " $2 " == *" ${word%%=*} "* ]] || kept+=("$word")
	done
	kept+=("${@:3}")
	(IFS=,; echo "${kept[*]}")
}
