# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Reads config.txt and what it includes, as the firmware does, and writes them back safely.

# The firmware reads 98 characters of a line; one is left for a CR.
LONGEST_LINE=97
# The file before its last change, and before its first
BACKUP=st7920fb.bak
ORIGINAL=st7920fb.orig

# For each line: its bytes, line end and all; what it says; its file; its number there; and
# the filter that keeps this board from reading it, if any. An edit changes only raw[].
raw=() setting=() file_of=() number_of=() hidden_by=()
# The filters in force: [none], and the last one for a model.
hiding_all='' hiding_model=''

follow_filter() {
	case $1 in
	'[all]') hiding_all='' hiding_model='' ;;
	'[none]') hiding_all=$1 ;;
	'[pi'[0-9]*']' | '[cm'[0-9]*']')
		hiding_model=$1
		! passes "${1:1:-1}" || hiding_model=''
		;;
	esac
}

# read_config FILE
read_config() {
	local file line text number=0 seen included
	file=$(realpath -- "$1")
	for seen in "${file_of[@]}"; do
		[[ $seen != "$file" ]] || return 0
	done
	[[ -r $file ]] || die "cannot read $file"
	! grep -qaP '\x00' "$file" || die "$file is not plain text; if it is UTF-16, save it as UTF-8"
	! grep -qaP '\r[^\r]' "$file" || die "$file has lines that end in a lone CR; save it with LF"

	while IFS= read -r line && line+=$'\n' || [[ $line ]]; do
		text=${line#$'\xef\xbb\xbf'}
		read -r text <<<"${text//$'\r'/}"
		[[ $text == \#* ]] || read -r text <<<"${text%%[[:blank:]]#*}"
		follow_filter "$text"
		raw+=("$line") setting+=("$text") file_of+=("$file") number_of+=($((++number)))
		hidden_by+=("${hiding_all:-$hiding_model}")

		[[ -z ${hidden_by[-1]} && $text =~ ^include[[:blank:]]+(.+) ]] || continue
		included=$BOOT/${BASH_REMATCH[1]}
		[[ ! -f $included || ${BASH_REMATCH[1]} == *..* ]] || read_config "$included"
	done <"$file"
}

place_of() { echo "line ${number_of[$1]} of ${file_of[$1]}"; }

# line_end FILE: that of its first line, for the caller to print with %b.
line_end() {
	if [[ $(head -n 1 "$1") == *$'\r' ]]; then printf '%s' '\r\n'; else printf '%s' '\n'; fi
}

# wrap HEAD PARAMETER...: prints "dtoverlay=NAME" or "dtparam=" with them, and goes on in
# dtparam lines where the line is full.
wrap() {
	local line=$1 word
	for word in "${@:2}"; do
		if [[ $line == dtparam= ]]; then
			line+=$word
		elif ((${#line} + 1 + ${#word} <= LONGEST_LINE)); then
			line+=,$word
		else
			echo "$line"
			line=dtparam=$word
		fi
	done
	[[ $line == dtparam= ]] || echo "$line"
}

# put_lines INDEX TEXT: the lines of TEXT, if any, take that line's place.
put_lines() {
	local lines
	raw[$1]=''
	[[ $2 ]] || return 0
	mapfile -t lines <<<"$2"
	printf -v "raw[$1]" "%s$(line_end "${file_of[$1]}")" "${lines[@]}"
}

# add_line FILE: an empty one at its end, which is then the last of all.
add_line() {
	raw+=('') setting+=('') file_of+=("$1") number_of+=(0) hidden_by+=('')
	[[ -z $(tail -c 1 "$1") ]] || printf -v 'raw[-1]' "%b" "$(line_end "$1")"
	raw+=('') setting+=('') file_of+=("$1") number_of+=(0) hidden_by+=('')
}

content_of() {
	local i
	for i in "${!raw[@]}"; do
		[[ ${file_of[i]} != "$1" ]] || printf %s "${raw[i]}" || return
	done
}

check_writable() {
	[[ -w $1 && -w ${1%/*}/ ]] && return
	((EUID == 0)) || die "changing $1 needs root; run this with sudo"
	die "cannot write $1; is the partition read-only?"
}

# Version 1.1.0 kept only the backup, which is then the oldest copy that there is.
prepare_backups() {
	local oldest=$1.$BACKUP
	[[ -f $oldest && ! -L $oldest ]] || oldest=$1
	[[ -f $1.$ORIGINAL && ! -L $1.$ORIGINAL ]] || prepare_file "$1.$ORIGINAL" "$1" cat "$oldest"
	prepare_file "$1.$BACKUP" "$1" cat "$1"
}

# write_config FILE...: those that have changed, or on a full partition none.
write_config() {
	local file news=()
	local -A seen=()
	for file; do
		[[ -z ${seen[$file]-} ]] || continue
		seen[$file]=1
		if cmp -s "$file" <(content_of "$file"); then
			news+=("$file needs no change.")
			continue
		fi
		check_writable "$file"
		prepare_backups "$file"
		prepare_file "$file" "$file" content_of "$file"
		news+=("Changed $file; the old one is ${file##*/}.$BACKUP.")
	done
	commit_drafts
	printf '%s\n' "${news[@]}"
}
