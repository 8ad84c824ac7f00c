#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Letters, bold and colours in the console that st7920ctl gives, on the only screen.
# shellcheck source=tests/rig/guest/debian.sh
. /test/debian.sh
tests_depend_on_order

say_on_console() { printf '\033%%G\033[0m\033[?25l\033[H\033[J%b' "$1" >/dev/tty1; }

# draws_text TEXT SIZE [OPTION]...
draws_text() {
	text=$1
	shift
	st7920ctl console --font "$@"
	say_on_console "$(cat "$text.txt")"
	comes_to_show "$text-$1.pbm"
}
for size in 6x8 5x8 4x6; do
	check "Latin, Greek and Cyrillic at $size" draws_text alphabets $size
	check "ticks, crosses and diagonal arrows at $size" draws_text signs $size
done
check "512 glyphs at 1 bpp" draws_text alphabets 4x6 --depth 1
check "a gzipped font" draws_text alphabets 5x8 --font 5x8.psf.gz

# as_setfont NAME FONT CELLS: the glass is the same as after setfont.
as_setfont() {
	st7920ctl console --font "$2"
	equal "$(columns_and_rows /dev/tty1)" "$3"
	print_sample /dev/tty1
	sleep 1
	glass >negative-ours.pbm
	st7920ctl console --font 4x6
	zcat "/usr/share/consolefonts/$1.psf.gz" >plain.psf
	debian setfont -C /dev/tty1 /test/plain.psf
	print_sample /dev/tty1
	comes_to_show ours.pbm
}
check "one of Debian's fonts, by its name" as_setfont Lat15-Terminus12x6 Lat15-Terminus12x6 21x5
check "one of Debian's fonts, by its path" as_setfont Lat15-VGA8 /usr/share/consolefonts/Lat15-VGA8.psf.gz 16x8

head -c 900 5x8.psf.gz >short.psf.gz
{ head -c -8 5x8.psf.gz; printf 12345678; } >wrong.psf.gz
head -c 2000000 /dev/zero | gzip >huge.psf.gz
check "a gzipped font cut short" says 1 "cut short" st7920ctl console --font short.psf.gz
check "a gzipped font with a wrong checksum" says 1 "damaged: incorrect" st7920ctl console --font wrong.psf.gz
check "a gzipped font that is too large" says 1 "limit of 1 MiB" st7920ctl console --font huge.psf.gz

# looks_like PICTURE TEXT
looks_like() {
	say_on_console ''
	comes_to_show black.pbm
	say_on_console "$2"
	comes_to_show "$1.pbm"
}
st7920ctl console >/dev/null
check "bold is as readable as plain text" looks_like menu '\033[1mone\ntwo\033[34m\nthree'
check "dim and underlined text is as readable as plain text" looks_like menu '\033[2mone\n\033[22;4mtwo\nthree'
for colours in '30;46' '30;42' '30;43' '30;47' '1;37;46'; do
	check "a row in the colours $colours is reversed" \
		looks_like selected "one\n\033[${colours}mtwo\033[29X\033[0m\nthree"
done
check "a row in reversed blue is reversed" \
	looks_like selected "one\n\033[7;34m$(printf %-32s two)\033[0m\nthree"

# The numbers, from 1, of the rows of text in which most dots are on
reversed_rows() {
	glass | tail -c 1024 | od -An -v -t u1 -w96 | awk '{
		for (i = on = 0; ++i <= NF;)
			for (byte = $i; byte; byte = int(byte / 2))
				on += byte % 2
		if (on > 128 * 6 / 2)
			printf "%s", NR
	}'
}
reversed_rows_are() { [ "$(reversed_rows)" = "$1" ]; }

# selection_moves ROWS ROWS-AFTER-DOWN KEY-TO-QUIT PROGRAM...
selection_moves() {
	before=$1 after=$2 quit=$3
	shift 3
	program=$1
	say_on_console ''
	# shellcheck disable=SC2094 # a terminal
	debian TERM=linux setsid -c "$@" </dev/tty1 >/dev/tty1 2>/dev/null &
	trap 'glass >"/out/$program.pbm"; type_on /dev/tty1 "$quit"; wait' EXIT
	eventually reversed_rows_are "$before" || fail "rows $(reversed_rows) are reversed"
	type_on /dev/tty1 "$(printf '\033[B')"
	eventually reversed_rows_are "$after" || fail "now rows $(reversed_rows) are reversed"
}
# With its meters hidden, htop has a heading, the selected row, and a row of keys.
printf '%s\n' htop_version=3.2.2 config_reader_min_version=3 screen_tabs=0 header_margin=0 \
	header_layout=two_50_50 column_meters_0=Uptime column_meter_modes_0=2 \
	column_meters_1=Blank column_meter_modes_1=2 hide_function_bar=2 >htoprc
export HTOPRC=/test/htoprc
check "htop's selected row is reversed" selection_moves 23 24 q htop --sort-key PID
# whiptail's window is light, so its selected row is the dark one.
wide='--------------------------'
check "whiptail's selected row is reversed" selection_moves 1245678910 1235678910 "$(printf '\r')" \
	whiptail --notags --nocancel --menu '' 10 32 3 1 "one $wide" 2 "two $wide" 3 "six $wide"

depth_returns() {
	equal "$(cat "$FB/bits_per_pixel")" 16
	st7920ctl console --vt 2
	st7920ctl console off
	equal "$(cat "$FB/bits_per_pixel")" 1
	st7920ctl console --vt 1
	set_depth 32
	st7920ctl console off
	equal "$(cat "$FB/bits_per_pixel")" 32
}
check "console off brings 1 bpp back, but keeps a depth that the user chose" depth_returns

wakes_up() {
	st7920ctl console
	echo 1 >"$FB/blank"
	st7920ctl console off
	st7920ctl show card.png
	shows card.pbm
}
check "console off lights a blanked panel" wakes_up
