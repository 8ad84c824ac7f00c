# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Before the wiring: the rest of the README's first block. The status unit is enabled.
# shellcheck source=tests/life/guest.sh
. /test/life.sh

check "the status unit waits, with no job" is_running st7920-status
check "with no choice, it prints off" chosen_is off
check "the units are well formed" \
	equal "$(systemd-analyze verify --man=no $UNIT.service st7920-status.service 2>&1)" ""

readme() {
	says 0 "no panel now" typed "$(sed '$d' readme-after-setup)"
	chosen_is status
	! is_running st7920-status || fail "the status unit still waits"
	equal "$(systemctl list-jobs --no-legend)" ""
}
check "the README chooses before there is a panel" readme
end_with "$(tail -n 1 readme-after-setup)"

# refused STATUS PATTERN WORDS
refused() {
	says "$1" "$2" choose "$3"
	chosen_is status
	equal "$(ls /etc/st7920fb)" autostart-0
}
echo hello >$BOX/plain
install -m 700 /bin/true $BOX/roots
check "refused: a missing picture" refused 1 "gone.png: No such file" "show gone.png"
check "refused: a file that is no picture" refused 1 "plain is not a PNG" "show plain"
check "refused: a pipe with no picture" says 1 "." typed "echo x | sudo st7920ctl autostart show -"
check "refused: a missing font" refused 1 "no font '9x9'" "console --font 9x9"
check "refused: a missing program" refused 1 "no program 'plain'" "run plain"
check "refused: a file that is no program" refused 1 "user cannot run ./plain" "run ./plain"
check "refused: a folder as the program" refused 1 "Is a directory" "run /tmp"
check "refused: a program that only root may run" refused 1 "user cannot run" "run ./roots"
check "refused: a panel that is not there" refused 1 "no /dev/st7920-3" "-d /dev/st7920-3 clear"
check "refused: a device that is no panel" refused 1 "/dev/null is no panel" "clear -d /dev/null"
check "refused: a user" says 1 "use sudo" typed "st7920ctl autostart off"
rm $BOX/plain $BOX/roots

full_disk() {
	cp /etc/st7920fb/autostart-0 choice
	mount -t tmpfs -o size=4k full /etc/st7920fb
	trap 'umount /etc/st7920fb' EXIT
	cp choice /etc/st7920fb/autostart-0
	refused 1 "No space" "show /test/card.png"
	refused 1 "No space" clear
}
check "a full disk keeps the old choice" full_disk

stored() {
	printf '%s\n' command=run later=1 user=user 'folder=/a b' option=depth=8 \
		'argument=a\\n\nb' argument= "argument=it's" >/etc/st7920fb/autostart-0
	chosen_is "run --depth 8 'a\\n
b' '' 'it'\\''s'
# as user, in '/a b'"
	echo command=dance >/etc/st7920fb/autostart-0
	says 1 "is damaged" st7920ctl autostart
	choose status
	chosen_is status
}
check "the stored format is read as documented, and a damaged file can be replaced" stored
