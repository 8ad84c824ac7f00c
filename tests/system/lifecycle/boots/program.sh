# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# With a monitor, after the clock was chosen and the driver upgraded.
# shellcheck source=tests/system/lifecycle/guest.sh
. /test/life.sh

clock() {
	eventually grep -q 'It is ..:..' $PANEL/text
	equal "$(property $UNIT NRestarts)" 0
	equal "$(stat -c %U "/proc/$(pidof python3)")" user
}
check "the program runs after the boot, as its user" clock
check "the monitor keeps its console" monitor_has_console

# Each of them means something to a shell, to systemd, or to st7920ctl itself.
exact_arguments() {
	folder="$BOX/it's %h \$HOME"
	mkdir "$folder"
	cat >"$folder/-tell me" <<-'END'
		#!/bin/sh
		{ id -un; id -Gn; pwd; echo "$HOME"; printf '[%s]' "$@"; } >/tmp/told
		exec sleep 1000
	END
	chmod +x "$folder/-tell me"
	# shellcheck disable=SC2016,SC1003
	set -- '' 'a  b' '$HOME' '${PATH}' '%i' ';' '"' '\n' '\' "$(printf 'x\ny\377')" 温度 '*' \
		-d --help -- 'a=b'
	(cd "$folder" && setpriv --reuid user --regid user --init-groups \
		sudo st7920ctl autostart run --depth 8 './-tell me' "$@")
	eventually test -s /tmp/told
	{ printf '%s\n' user 'user video' "$folder" $BOX; printf '[%s]' "$@"; } | cmp - /tmp/told
	equal "$(cat $PANEL/graphics/fb*/bits_per_pixel)" 8
	rm -r "$folder"
}
check "a program gets its user, folder and arguments exactly" exact_arguments

has_logged() { journalctl -u $UNIT | grep -q "$1"; }

closed_folder() {
	mkdir /tmp/closing
	typed "cd /tmp/closing; sudo st7920ctl autostart run sh -c 'echo >>/tmp/entered'"
	eventually rm /tmp/entered
	chmod 700 /tmp/closing
	systemctl restart $UNIT || true
	eventually has_logged "user cannot work in /tmp/closing"
	[ ! -e /tmp/entered ]
}
check "each start enters the folder with the user's rights" closed_folder

# The terminal's node is gone, which only the attempt finds.
does_not_start() {
	choose show /test/card.png
	rm /dev/tty9
	says 1 "the choice is as it was" choose console --vt 9
	chosen_is "show /test/card.png"
	shows card.pbm
	equal "$(find /etc/st7920fb -name '*.copy-*' | wc -l)" 1
}
check "a choice that does not start gives way to the old one" does_not_start

damaged_file_stays() {
	sed -i 's/^command=show/command=shwo/' /etc/st7920fb/autostart-0
	before=$(md5sum /etc/st7920fb/*)
	says 1 "the choice is as it was" \
		choose console --vt 9 --font /usr/local/share/consolefonts/st7920-6x8.psf
	equal "$(md5sum /etc/st7920fb/*)" "$before"
}
check "a choice that does not start leaves a damaged file and its copy" damaged_file_stays

off_during_run() {
	st7920ctl console
	st7920ctl run sh -c 'st7920ctl console off 2>said; stty -F /dev/tty1 size >size'
	equal "$(cat said size)" "30 80"
	monitor_has_console
}
check "console off during a run gives the terminal its font back" off_during_run

console() {
	choose console
	console_shows 4x6
	choose off
	monitor_has_console
	shows black.pbm
	choose console --font 5x8
}
check "autostart console takes the terminal, and off gives it back to the monitor" console
