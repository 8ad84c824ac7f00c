# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Before the wiring: the rest of the README's first block. The status unit is enabled.
# shellcheck source=tests/system/lifecycle/guest.sh
. /test/life.sh

check "the status unit waits, with no job" is_running st7920-status
check "with no choice, autostart prints off" chosen_is off
check "the units are well formed" \
	is_silent systemd-analyze verify --man=no $UNIT.service st7920-status.service

readme() {
	says 0 "no panel now" typed "$(sed '$d' readme-after-setup)"
	chosen_is status
	is_stopped st7920-status
	is_silent systemctl list-jobs --no-legend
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
check "refused: a file that is no picture" refused 1 "plain is text, not a picture" "show plain"
check "refused: a pipe with no picture" says 1 "." typed "echo x | sudo st7920ctl autostart show -"
check "refused: a missing font" refused 1 "no font '9x9'" "console --font 9x9"
check "refused: a missing program" refused 1 "no program 'plain'" "run plain"
check "refused: a file that is no program" refused 1 "user cannot run ./plain" "run ./plain"
check "refused: a folder as the program" refused 1 "Is a directory" "run /tmp"
check "refused: a program that only root may run" refused 1 "user cannot run" "run ./roots"
check "refused: a panel that is not there" refused 1 "no /dev/st7920-3" "-d /dev/st7920-3 clear"
check "a number names a panel, even before it is wired" chosen_is status "-d 0"
check "refused: a device that is no panel" refused 1 "/dev/null is no panel" "clear -d /dev/null"
check "refused: a user" says 1 "use sudo" typed "st7920ctl autostart off"
rm $BOX/plain $BOX/roots

# What pkexec does, which would need polkit and D-Bus here. Without --keep-cwd it goes to /root.
pkexec_in() { (cd "$1" && shift && env -i PATH="$PATH" PKEXEC_UID="$(id -u user)" "$@"); }

# runs_as_user COMMAND...
runs_as_user() {
	"$@"
	chosen_is "run true
# as user, in $BOX"
	choose status
}
check "under doas, a program is its caller's" runs_as_user typed "doas st7920ctl autostart run true"
check "under pkexec, a program is its caller's" runs_as_user pkexec_in $BOX st7920ctl autostart run true
mkdir -m 700 /tmp/roots
check "refused: a folder that only root may enter" \
	says 1 "user cannot work in /tmp/roots" pkexec_in /tmp/roots st7920ctl autostart run true

copy_name() { sed -n 's/^copy=//p' /etc/st7920fb/autostart-0; }

copies() {
	cd /etc/st7920fb || return
	choose show /test/card.png
	first=$(copy_name)
	equal "$(stat -c %a . autostart-0 "$first" | xargs)" "755 644 600"
	# As kills leave them; then another panel's, and someone's own
	touch autostart-0.copy-0123456789abcdef autostart-0.copy-0123456789abcdef.01234567
	touch autostart-1.copy-0123456789abcdef autostart-0.copy-mine
	choose console --font /usr/local/share/consolefonts/st7920-6x8.psf
	[ "$(copy_name)" != "$first" ]
	cmp "$(copy_name)" /usr/local/share/consolefonts/st7920-6x8.psf
	rm autostart-1.copy-0123456789abcdef autostart-0.copy-mine
	equal "$(echo *)" "autostart-0 $(copy_name)"
	choose status
	equal "$(echo *)" autostart-0
}
check "each copy is private, has a new name, and outlasts no choice" copies

wrong_copies() {
	for line in '' copy= copy=../passwd copy=autostart-1.copy-0123456789abcdef \
		copy=autostart-0.copy-0123456789abcdef/../../passwd; do
		printf '%s\n' command=show argument=a "$line" >/etc/st7920fb/autostart-0
		says 1 "is damaged" st7920ctl autostart
	done
	choose status
}
check "a picture's choice must name a copy of its own" wrong_copies

full_disk() {
	cp /etc/st7920fb/autostart-0 choice
	mount -t tmpfs -o size=4k full /etc/st7920fb
	trap 'umount /etc/st7920fb' EXIT
	cp choice /etc/st7920fb/autostart-0
	refused 1 "No space" "show /test/card.png"
	refused 1 "No space" clear
}
check "a full disk keeps the old choice" full_disk

# As raspi-config's read-only mode has it
read_only_mode() {
	says 0 "no panel now" choose status
	did_not_say overlay
	insmod overlay.ko
	mkdir /run/upper /run/work
	mount -t overlay -o lowerdir=/etc,upperdir=/run/upper,workdir=/run/work overlay /etc
	trap 'umount /etc' EXIT
	says 0 "will be lost at the next boot" choose clear
	chosen_is clear
	says 0 "will be lost at the next boot" choose off
}
check "with /etc on an overlay, a choice comes with a warning" read_only_mode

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

# edited SED-SCRIPT [LAST-ARGUMENT]
edited() {
	printf '%s\n' command=run user=user folder=/tmp option=depth=8 argument=a 'argument=b ' |
		sed "$1" >/etc/st7920fb/autostart-0
	chosen_is "run --depth 8 a ${2-'b '}
# as user, in /tmp"
}
check "a file with CR LF is read" edited 's/$/\r/'
check "a file with a byte-order mark is read" edited '1s/^/\xef\xbb\xbf/'
check "a file with stray blanks is read" edited 's/^/ /; /^ [uo]/s/$/ \t/'
check "a file with blanks after every line is read" edited 's/$/  /' b

own_cr() {
	choose "run echo '$(printf 'a\r')'"
	chosen_is "run echo '$(printf 'a\r')'
# as user, in $BOX"
	choose status
}
check "an argument keeps a CR of its own" own_cr
