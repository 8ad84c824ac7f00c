#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: each recipe that needs little more than a shell, and what the panel then shows.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
tests_depend_on_order

# As udev does
ln -s fb0 /dev/st7920-0
mkdir -p /run/st7920 /var/log
ln -s "$(readlink -f "$PANEL")" /run/st7920/0
echo nobody:x:65534:65534::/:/bin/sh >>/etc/passwd
ip link set lo up
st7920ctl console off >/dev/null

# script NAME: the recipe, after the page's opening "cd".
script() {
	cat recipes/shell-recipes.sh "recipes/$1.sh"
	touch "recipes/$1.ran"
}

# start NAME: for recipes that never end.
start() {
	st7920ctl clear
	setsid dash -ec "$(script "$1")" &
	recipe=$!
	trap 'kill -- "-$recipe" 2>/dev/null || true; echo 0 >"$PANEL/marquee_ms"' EXIT
}

text_now() { sed 's/ *$//' "$PANEL/text"; }
text_is() { [ "$(text_now)" = "$(printf %b "$1")" ]; }
text_has() { grep -q "$1" "$PANEL/text"; }
comes_to_read() { eventually text_is "$1" || fail "the text is: $(text_now)"; }

# ends_as NAME TEXT: the glass is what a plain write of that text gives.
ends_as() {
	comes_to_read "$2"
	kill -- "-$recipe"
	sleep 0.5
	glass >"/out/$1.pbm"
	st7920ctl clear
	printf '%b\n' "$2" >"$PANEL/text"
	glass | cmp - "/out/$1.pbm"
}

log() {
	seq 100 >/var/log/dpkg.log
	start a-log
	comes_to_read '97\n98\n99\n100'
	# Later, and more than a page may hold
	sleep 1
	seq 2000 >>/var/log/dpkg.log
	comes_to_read '1997\n1998\n1999\n2000'
	mv /var/log/dpkg.log /var/log/dpkg.log.1
	printf '\033[32mOK\033[0m Größe\nstatus installed bash\n' >/var/log/dpkg.log
	ends_as a-log '2000\nOK Größe\nstatus installed\n bash'
}
check "recipe: a log, across its rotation" log

now_playing() {
	printf '%s\n' '100% \n|Björk|50|1:30 / 3:00' >/tmp/song
	start now-playing
	comes_to_read '100% \\n\nBjörk\n1:30 / 3:00\n████████'
	echo '||0|0:00 / 0:00' >/tmp/song
	comes_to_read '\n\n0:00 / 0:00'

	echo 'Pictures at an Exhibition: Kyiv|周杰倫|25|0:45 / 3:00' >/tmp/song
	eventually text_has ████
	glass >/out/now-playing.pbm
	# The loop writes the title every second, and still it travels to its end.
	for _ in $(seq 100); do
		glass | md5sum
		sleep 0.1
	done | sort -u | wc -l >views
	[ "$(cat views)" -ge 16 ] || fail "the title took only $(cat views) positions"
	rm /tmp/song
	wait "$recipe"
}
check "recipe: now playing" now_playing

lcdproc_shows() {
	start lcdproc
	eventually nc 127.0.0.1 13666 </dev/null
	lcdproc -f -s 127.0.0.1 M &
	client=$!
	eventually text_has 'MEM *SWAP' || fail "the text is: $(text_now)"
	glass >/out/lcdproc-memory.pbm
	kill $client
	{
		printf '%s\n' hello 'screen_add s' 'screen_set s -priority foreground'
		for row in 1 2 4; do echo "widget_add s $row string"; done
		printf 'widget_set s 1 1 1 "Kitchen: 21.5 \260C"\n'
		printf '%s\n' 'widget_set s 2 1 2 "+|a|+"' 'widget_set s 4 13 4 "last"'
		sleep 60
	} | nc 127.0.0.1 13666 >/dev/null &
	ends_as lcdproc 'Kitchen: 21.5 °C\n+|a|+\n\n            last'
}
check "recipe: LCDproc, with its own client and another" lcdproc_shows

# gives NAME PATTERN: the recipe changes the glass, and leaves that in the text.
gives() {
	glass >before.pbm
	dash -ec "$(script "$1")"
	glass >"/out/$1.pbm"
	text_has "$2" || fail "the text is: $(text_now)"
	differs before.pbm "/out/$1.pbm"
}
st7920ctl clear
check "recipe: text" gives text '^..:..:..'
check "recipe: a menu" gives a-menu '► Start'
check "recipe: an input field" gives an-input-field PIN:
check "recipe: a glyph of your own" gives a-glyph-of-your-own ' 60%'

movement() {
	glass >before.pbm
	dash -ec "$(script movement)" &
	sleep 1
	glass >moved.pbm
	differs before.pbm moved.pbm
	wait $!
	glass | cmp - before.pbm
}
check "recipe: movement" movement
check "recipe: a caption on a picture" gives a-caption-on-a-picture Caption
check "recipe: off for the night" gives off-for-the-night 'Good morning'

check "autostart says that it needs systemd" says 1 "needs systemd" st7920ctl autostart status

all_ran() {
	for recipe in recipes/*.sh; do
		[ "$recipe" = recipes/shell-recipes.sh ] || [ -e "${recipe%.sh}.ran" ] ||
			fail "no test runs $recipe"
	done
	prints_no 'st7920.*\(text\|line.\):' dmesg
}
check "every recipe has a test, and none makes the driver complain" all_ran
