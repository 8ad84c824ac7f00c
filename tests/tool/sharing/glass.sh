# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced after guest.sh: sets the guest up as udev would, and names what is on the glass.

# Each job gets a process group, and takes Ctrl-C.
set -m
declare -A NAMES
TEXT=$'\nHello'

ln -sf "${FB##*/}" /dev/st7920-0
mkdir -p /run/st7920
ln -s "$(realpath "$PANEL")" /run/st7920/0

# So that the status screen is always the same
for file in stat meminfo; do
	cat /proc/$file >steady-$file
	mount -o bind steady-$file /proc/$file
done
mount -o remount,size=64g / 2>/dev/null

fingerprint() {
	local sum
	glass >glass.pbm || fail "the driver broke a rule of the controller"
	sum=$(md5sum <glass.pbm)
	FINGERPRINT=${sum%% *}
}

# learn NAME: what is on the glass now, alone and under the text.
learn() {
	sleep 0.5
	fingerprint
	NAMES[$FINGERPRINT]=$1
	echo "$TEXT" >"$PANEL/text"
	fingerprint
	NAMES[$FINGERPRINT]=$1+text
	echo >"$PANEL/text"
}

learn_pictures() {
	local name
	st7920ctl console >/dev/null
	print_sample /dev/tty1
	learn console
	st7920ctl console off >/dev/null
	learn nothing
	st7920ctl status --every 0
	learn status
	st7920ctl pattern >/dev/null
	learn card
	for name in picture program script frame-1 frame-2 white band; do
		st7920ctl show --dither none $name.pbm
		learn $name
	done
	st7920ctl run sh -c 'st7920ctl show program.pbm; cat /dev/fb0 >program.raw'
	st7920ctl clear
	((${#NAMES[@]} == 22)) || fail "some of the pictures look alike"
}

# Sets SEEN. A frame may be on its way.
glance() {
	for _ in 1 2 3; do
		fingerprint
		SEEN=${NAMES[$FINGERPRINT]-unknown}
		[[ $SEEN == unknown ]] || break
		sleep 0.15
	done
	SEEN=${SEEN#nothing+}
}

# sees NAME: for 2 s, which is the time between two status screens or frames.
sees() {
	local all='' pause
	for pause in 1 1.1 0; do
		glance
		[[ $all == *"$SEEN " ]] || all+="$SEEN "
		[[ $pause == 0 ]] || sleep $pause
	done
	case $all in
	frame-[12]" "frame-[12]" " | frame-[12]" "frame-[12]" "frame-[12]" ") all=animation ;;
	frame-[12]"+text "frame-[12]"+text "*) all=animation+text ;;
	esac
	all=${all% }
	[[ ${all/-[12]/} != "$1" ]] || return 0
	cp glass.pbm "/out/instead-of-$1.pbm"
	fail "the glass shows '$all', not '$1'"
}

# Whatever happened before, one command leaves no trace of it.
all_is_mended() {
	local name value values=''
	st7920ctl clear 2>/dev/null
	st7920ctl console off >/dev/null
	for name in "$FB/bits_per_pixel" "$PANEL"/{mode,invert,update_mode,font,charset}; do
		read -r value <"$name"
		values+="$value "
	done
	equal "$values" "1 mixed 0 direct auto gb2312 "
	is_silent find /run/st7920ctl -type f
}

# After a test that failed half way
start_afresh() {
	st7920ctl run true 2>/dev/null
	rm -f /run/st7920ctl/fb*.* /run/st7920ctl/loans/*
	set_all sleep=0 mode=mixed invert=0 update_mode=direct font=auto charset=gb2312 \
		write_time_ns=72000 switch_time_ns=72000 bit_order=lsb
	st7920ctl console off >/dev/null
	echo 0 >"$FB/blank"
	set_depth 1
	st7920ctl clear
}

# The answers to tune that never go faster than the datasheet, and save nothing
# shellcheck disable=SC2034
SLOW_ANSWERS=(n y y y y y y y n 1 y n)
