#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# What root writes, in a guest: beside other users' files, and on a full disk.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh
tests_depend_on_order

NOBODY=65534:65534

st7920ctl console off >/dev/null
st7920ctl pattern >/dev/null
st7920ctl snapshot - >new.pgm
mount -t tmpfs -o size=256k,mode=1777 small /tmp

# protect LEVEL: also empties /tmp, and makes root's secret.
protect() {
	for kind in symlinks hardlinks regular fifos; do
		echo "$1" >/proc/sys/fs/protected_$kind
	done
	rm -rf /tmp/* /private
	mkdir /private
	echo secret >/private/mine.pgm
	chmod 600 /private/mine.pgm
}

rights() { stat -c '%u:%g %a' "$@" | xargs; }
fill() { says 1 "No space left" dd if=/dev/zero of="$1/filler" bs=4k; }

secret_is_safe() {
	equal "$(ls /private) $(rights /private/mine.pgm) $(head -c 9 /private/mine.pgm)" \
		"mine.pgm 0:0 600 secret"
}

all_refuse() {
	for command in snapshot 'show card.png -o' 'pattern -o' 'status -o'; do
		# shellcheck disable=SC2086
		says 1 "$1: Permission denied" timeout 20 st7920ctl $command "$1"
	done
	secret_is_safe
}

# planted COMMAND: another user runs it in /tmp, to make shot.pgm.
planted() {
	protect 1
	as_nobody "cd /tmp && $1"
	ln -s shot.pgm /tmp/own.pgm
	stat -c '%i %s %u %a' /tmp/* >before.txt
	says 1 "Permission denied" timeout 20 sh -c ': >/tmp/shot.pgm'
	all_refuse /tmp/shot.pgm
	says 1 "belongs to user 65534; remove it" timeout 20 st7920ctl snapshot /tmp/shot.pgm
	all_refuse /tmp/own.pgm
	stat -c '%i %s %u %a' /tmp/* | diff before.txt -
}
check "refused: another user's link" planted 'ln -s /private/mine.pgm shot.pgm'
check "refused: another user's dangling link" planted 'ln -s /private/absent shot.pgm'
check "refused: another user's link to a device" planted 'ln -s /dev/null shot.pgm'
check "refused: another user's file" planted 'echo theirs >shot.pgm'
check "refused: another user's pipe" planted 'mkfifo shot.pgm'

planted_folder() {
	protect 1
	as_nobody 'ln -s /private /tmp/shots'
	all_refuse /tmp/shots/mine.pgm
	all_refuse /tmp/shots/absent.pgm
}
check "refused: another user's link to a folder" planted_folder

unprotected() {
	protect 0
	as_nobody 'ln -s /private/mine.pgm /tmp/shot.pgm'
	st7920ctl snapshot /tmp/shot.pgm
	cmp new.pgm /private/mine.pgm
	equal "$(rights /private/mine.pgm)" "0:0 600"
}
check "where the kernel allows the link, it is followed" unprotected

planted_hard_link() {
	protect 0
	as_nobody 'mkdir /tmp/theirs'
	echo secret >/tmp/mine
	as_nobody 'ln /tmp/mine /tmp/theirs/shot.pgm'
	st7920ctl snapshot /tmp/theirs/shot.pgm
	equal "$(cat /tmp/mine)" secret
}
check "another user's hard link does not lead to the file" planted_hard_link

# theirs MODE OWNER: another user's file, longer than a picture, in a folder that is open to all
theirs() {
	protect 1
	mkdir -m 777 /tmp/open
	seq 3000 >/tmp/open/shot.pgm
	chown "$2" /tmp/open/shot.pgm
	chmod "$1" /tmp/open/shot.pgm
}

keeps_owner() {
	theirs 640 $NOBODY
	st7920ctl snapshot /tmp/open/shot.pgm
	cmp new.pgm /tmp/open/shot.pgm
	equal "$(rights /tmp/open/shot.pgm)" "$NOBODY 640"
}
check "root leaves a file to its owner" keeps_owner

user_keeps_owner() {
	theirs 666 0:0
	as_nobody 'st7920ctl pattern -o /tmp/open/shot.pgm'
	cmp new.pgm /tmp/open/shot.pgm
	equal "$(ls /tmp/open) $(rights /tmp/open/shot.pgm)" "shot.pgm 0:0 666"
}
check "a user who may write a file leaves it to its owner" user_keeps_owner

read_only() {
	theirs 644 0:0
	says 1 "Permission denied" as_nobody 'st7920ctl pattern -o /tmp/open/shot.pgm'
	seq 3000 | cmp - /tmp/open/shot.pgm
}
check "a user who may not write a file is refused" read_only

full_disk() {
	protect 1
	echo old >/tmp/shot.pgm
	fill /tmp
	says 1 "shot.pgm: No space left" st7920ctl snapshot /tmp/shot.pgm
	says 1 "No space left" st7920ctl snapshot /tmp/absent.pgm
	equal "$(echo /tmp/*) $(cat /tmp/shot.pgm)" "/tmp/filler /tmp/shot.pgm old"
}
check "a full disk keeps the old file" full_disk

# The draft then has a name, as it has on FAT and NFS.
without_proc() {
	protect 1
	echo old >/tmp/shot.pgm
	fill /tmp
	mount -t tmpfs none /proc
	trap 'umount /proc' EXIT
	says 1 "No space left" st7920ctl pattern -o /tmp/shot.pgm
	rm /tmp/filler
	equal "$(ls /tmp) $(cat /tmp/shot.pgm)" "shot.pgm old"
	st7920ctl pattern -o /tmp/shot.pgm
	equal "$(ls /tmp)" shot.pgm
	cmp new.pgm /tmp/shot.pgm
}
check "without /proc, a full disk leaves no draft either" without_proc

console_records() {
	rm -rf /run
	(umask "$1" && st7920ctl console)
	equal "$(rights /run /run/st7920ctl /run/st7920ctl/*)" "0:0 755 0:0 755 0:0 644 0:0 644"
	st7920ctl console off
	is_silent ls /run/st7920ctl
}
check "console: umask 0 does not open its records to all" console_records 0
check "console: umask 077 does not close /run" console_records 077

console_on_full_disk() {
	mount -t tmpfs -o size=256k small /run
	trap 'umount /run' EXIT
	fill /run
	says 1 "No space left" st7920ctl console
	equal "$(ls /run/st7920ctl) $(cat "$FB/bits_per_pixel")" " 1"
	equal "$(cat /sys/class/vtconsole/vtcon1/bind)" 0
}
check "console: with /run full nothing changes, and no half record is left" console_on_full_disk
