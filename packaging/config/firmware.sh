# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # file.sh has the lines
# Which of the boot partition's files the firmware loads.

# last_line PATTERN: the index of the last setting like that which this board reads, if any.
last_line() {
	local i found=''
	for i in "${!setting[@]}"; do
		[[ ${hidden_by[i]} || ! ${setting[i]} =~ $1 ]] || found=$i
	done
	echo "$found"
}

# value_of NAME DEFAULT
value_of() {
	local i
	i=$(last_line "^$1=")
	if [[ $i ]]; then echo "${setting[i]#*=}"; else echo "$2"; fi
}

os_prefix() {
	local usual=''
	[[ $(value_of upstream_kernel 0) != 1 ]] || usual=upstream/
	value_of os_prefix "$usual"
}

# overlay_prefix OS-PREFIX: what comes before an overlay's name. It need not end in a "/".
# A system has overlays of its own only if there is a README among them.
overlay_prefix() {
	local prefix
	prefix=$(value_of overlay_prefix overlays/)
	[[ $prefix == /* || ! -e $BOOT/$1${prefix}README ]] || prefix=$1$prefix
	[[ /$prefix != */../* ]] || prefix=overlays/
	echo "$BOOT/${prefix#/}"
}

# The same for each system that may boot: this one, one that is to be tried or is for another
# board, and the plain one, on which the firmware falls back if this one is incomplete.
overlay_prefixes() {
	local text trees
	trees=("$BOOT/$(os_prefix)"*.dtb)
	{
		overlay_prefix "$(os_prefix)"
		[[ -e ${trees[0]} ]] || overlay_prefix ''
		for text in "${setting[@]}"; do
			[[ $text != os_prefix=* || $(overlay_prefix "${text#*=}") == "$(overlay_prefix '')" ]] ||
				overlay_prefix "${text#*=}"
		done
	} | sort -u
}

# The device tree that the overlays go on, or another of its family: the header is the same.
base_tree() {
	local name file
	case $FAMILY in
	pi[2-5]) name=${FAMILY#pi}-b ;;
	pi1) name='b-plus' ;;
	pi0) name='zero*' ;;
	*) return 0 ;;
	esac
	# shellcheck disable=SC2231 # a pattern
	for file in "$BOOT"/{"$(os_prefix)",}{"$(value_of device_tree '')",bcm27??-rpi-$name.dtb}; do
		[[ -f $file ]] || continue
		echo "$file"
		return
	done
}
