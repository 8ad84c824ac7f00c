#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# tune, answered from the glass of emulated chips that lose what comes too soon.
# shellcheck disable=SC2317 # "check" calls the functions
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
export LC_ALL=C
: >paces.txt

# chip WRITE-US SWITCH-US
chip() {
	echo $(($1 * 1000)) >"$EMULATOR/write_ns"
	echo $(($2 * 1000)) >"$EMULATOR/switch_ns"
}

# prepare NAME: learns what a clean card and a star look like there.
prepare() {
	use_panel "$1"
	echo 0 >"$EMULATOR/big5"
	[ ! -e "$PANEL/font" ] || set_all font=rom
	set_all line0=★
	./watch-tune "$NAME" --learn-star
	[ ! -e "$PANEL/font" ] || set_all font=auto
	st7920ctl clear
	st7920ctl pattern >/dev/null
	glass "$NAME" >clean.pbm
	st7920ctl clear
}

tune() {
	says "${1:-0}" "Watch /dev/fb" ./watch-tune "$NAME"
	[ "$(cat answers.txt)" -le 12 ] || fail "it took $(cat answers.txt) answers"
}

# between ATTRIBUTE LEAST-US PERCENT
between() {
	value=$(cat "$PANEL/$1")
	if [ "$value" -lt $(($2 * 1000)) ] || [ "$value" -gt $(($2 * 10 * $3)) ]; then
		fail "$1 is $value, for a limit of $2 us"
	fi
}

draws_cleanly() {
	echo 1 >"$EMULATOR/forgive"
	set_all reinit=1
	st7920ctl pattern
	glass "$NAME" >seen.pbm
	cmp seen.pbm clean.pbm
}

# finds NAME WRITE-US SWITCH-US [PERCENT FOR THE SWITCH]
finds() {
	trap 'chip 72 72' EXIT
	prepare "$1"
	chip "$2" "$3"
	tune
	echo "$BUS $*: $(values write_time_ns switch_time_ns) in $(cat answers.txt)" >>paces.txt
	between write_time_ns "$2" 125
	between switch_time_ns "$3" "${4:-125}"
	equal "$(values update_mode charset invert mode)" "rolling gb2312 0 mixed"
	draws_cleanly
}
for limit in 20 45 95; do
	check "tune: a chip of $limit us" finds main "$limit" "$limit"
done

if [ "$BUS" != spi ]; then
	polled() {
		prepare polled
		tune
		said "busy flag sets"
		equal "$(cat answers.txt) $(values write_time_ns update_mode)" "4 72000 rolling"
	}
	check "tune: with the busy flag there is no pace to find" polled
	check "tune: two controllers" finds 256x64 72 72
	sed 's/^/# /' paces.txt
	exit
fi

check "tune: a chip that is slower to switch" finds main 20 45 150
check "tune: a panel that is on its side, and not folded" finds 122x32-270 140 140
sed 's/^/# /' paces.txt

slow_clock() {
	trap 'chip 72 72; echo 100 >"$EMULATOR/clock_percent"' EXIT
	prepare main
	chip 45 45
	echo 40 >"$EMULATOR/clock_percent"
	tune
	said "The bus took"
	between write_time_ns 45 125
	echo 100 >"$EMULATOR/clock_percent"
	draws_cleanly
}
check "tune: a pace found on an idle Pi's slow clock holds at the full one" slow_clock

stand_in_for_boot_config() {
	mkdir -p /usr/libexec/st7920fb
	printf '#!/bin/sh\necho "$*" >/test/saved.txt\nexit %s\n' "$1" >/usr/libexec/st7920fb/boot-config
	chmod +x /usr/libexec/st7920fb/boot-config
	rm -f saved.txt
}

other_module() {
	prepare main
	echo 1 >"$EMULATOR/big5"
	stand_in_for_boot_config 0
	# This chip pays no heed to its scroll register.
	MEDDLE="echo 64 >$EMULATOR/inject" GLASS=green SAVE=$(printf 'YES\r') tune
	equal "$(values update_mode charset invert)" "direct big5 1"
	ns=$(cat "$PANEL/write_time_ns")
	equal "$(cat saved.txt)" "--driver st7920-spi set write-time-ns=$ns switch-time-ns=$ns \
update-mode=direct charset=big5 invert --unset fast"
	says 0 "tune *write_time_ns=$ns" st7920ctl report
	said rolling=garbled charset=big5 clean_ns=72000
}
check "tune: green glass, a Big5 ROM and no scrolling, saved and reported" other_module

cannot_save() {
	prepare 128x32
	stand_in_for_boot_config 1
	SAVE=y tune 1
	said "dtparam=update-mode=rolling" "add those lines yourself"
	equal "$(values update_mode)" rolling
}
check "tune: where it cannot save, it says what to add" cannot_save

# looks_alike PANEL: every answer but the first is no.
looks_alike() {
	use_panel "$1"
	says 0 "in force" sh -c '{ echo y; yes n; } | st7920ctl tune'
	equal "$(values update_mode)" direct
}

undeclared() {
	looks_alike undeclared
	said "add the parameter look-alike"
}
check "tune: leads the owner of a look-alike to its parameter" undeclared

declared() {
	looks_alike look-alike
	did_not_say "rolling" "star" "add the parameter"
	says 0 rolling=untried st7920ctl report
}
check "tune: asks about nothing that a look-alike lacks" declared

full_disk() {
	prepare main
	folder=/var/lib/st7920fb
	mkdir -p $folder
	mount -t tmpfs -o size=128k small $folder
	trap 'umount $folder' EXIT
	(umask 0 && tune)
	equal "$(stat -c %a $folder/tune-*)" 644
	grep -r . $folder >before.txt
	says 1 "No space" dd if=/dev/zero of=$folder/filler bs=4k
	GLASS=green tune
	said "No space left" "will lack these findings"
	equal "$(values invert)" 1
	rm $folder/filler
	grep -r . $folder | diff before.txt -
}
check "tune: the findings are root's alone to change, and outlast a full disk" full_disk

# repeats QUESTION
repeats() {
	prepare main
	REPEAT=$1 tune
	said "$1.*r] r redrawn" "^3 of 12\. With [0-9]* microseconds" "^12 of 12\. Save"
	did_not_say "Answer with"
}
check "tune: r draws the star again" repeats "a star"
check "tune: r draws the disc again" repeats "disc lighter"
check "tune: r draws the last look again" repeats "Save them"

yes_to_everything() {
	prepare main
	printf '%s\n' y y y y y y y y y 1 y >yeses.txt
	echo q | cat yeses.txt - >answers
	says 1 "last look" st7920ctl tune <answers
	said "blank, answer q"
	draws_cleanly

	echo y | cat yeses.txt - >answers
	stand_in_for_boot_config 0
	says 0 "out of config.txt" st7920ctl tune <answers
	grep '^  echo ' said.txt >undo.sh
	says 1 violation sh -c 'glass >seen.pbm'
	sh -e undo.sh
	equal "$(values write_time_ns switch_time_ns update_mode)" "72000 72000 direct"
	draws_cleanly
}
check "tune: y to everything gets a last look, and commands that undo it" yes_to_everything

everything() {
	grep -r . /var/lib/st7920fb
	values write_time_ns switch_time_ns charset invert reverse scroll shift update_mode \
		scrub_interval_ms mode sleep cursor text
	[ ! -e "$PANEL/font" ] || values font
	md5sum <"/dev/${FB##*/}"
	glass 2>/dev/null | md5sum
}

# stops QUESTION HOW STATUS
stops() {
	st7920ctl show card.png
	set_all write_time_ns=90000 switch_time_ns=95000 invert=1 reverse=1 scroll=5 shift=1 \
		update_mode=flip charset=big5 scrub_interval_ms=600000 \
		'line0=21°C 中文' 'line1=Größe déjà voilà'
	everything >before.txt
	STOP_AT=$1 STOP_BY=$2 tune "$3"
	said "nothing is changed"
	everything | diff before.txt -
	[ ! -e saved.txt ]
}
prepare main
set_depth 16
mkdir -p /var/lib/st7920fb
echo left=alone >/var/lib/st7920fb/tune-other
rm -f saved.txt
check "tune: Ctrl-C after a garbled card restores everything" stops 2 SIGINT 130
check "tune: q restores everything" stops 3 q 1
check "tune: the end of the input restores everything" stops 1 EOF 1
check "tune: a hang-up at the font's trial restores everything" stops 10 SIGHUP 129
check "tune: SIGTERM at the last question restores everything" stops 12 SIGTERM 143

never_clean() {
	everything >before.txt
	printf 'what?\nr\nn\nn\nn\nn\nn\n' >noes.txt
	says 1 "never clean" st7920ctl tune <noes.txt
	said "Answer with one of"
	equal "$(grep -c '^1 of 12. With 72 microseconds' said.txt)" 3
	everything | diff before.txt -
}
check "tune: a bad answer, a repeat, and a card that is never clean" never_clean

endless_yes() {
	everything >before.txt
	says 1 "none of the answers" sh -c 'yes | st7920ctl tune'
	everything | diff before.txt -
}
check "tune: answers that never fit end it" endless_yes

ctrl_z() {
	mkfifo keys
	st7920ctl tune <keys >asked.txt 2>&1 &
	exec 5>keys
	until grep -q '^1 of' asked.txt; do sleep 0.1; done
	ignored=$(sed -n 's/^SigIgn:\t*//p' /proc/$!/status)
	echo q >&5
	wait
	[ $((0x$ignored >> (20 - 1) & 1)) = 1 ] || fail "SIGTSTP would stop it"
}
check "tune: Ctrl-Z cannot leave the console frozen" ctrl_z

with_console() {
	prepare main
	st7920ctl console >/dev/null
	says 1 "use SSH" st7920ctl tune </dev/tty1
	STOP_AT=2 STOP_BY=q tune 1
	echo 1 >"$EMULATOR/forgive"
	said "With 72 microseconds .* y"
	print_sample /dev/tty1
	comes_to_show sample-4x6.pbm
}
check "tune: keeps the console off the card, and gives it back" with_console

unprivileged() {
	chmod 666 "/dev/${FB##*/}"
	says 1 "use sudo" as_nobody "st7920ctl tune"
}
check "tune: without the right to change settings" unprivileged
