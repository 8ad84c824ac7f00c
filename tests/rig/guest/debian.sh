# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Sourced in a guest that has Debian at /mnt. Documentation/programs.md lists what runs there.
# shellcheck source=tests/rig/guest/guest.sh
. /test/guest.sh

for dir in tmp run var; do
	mount -t tmpfs none /mnt/$dir || exit
done
for dir in dev proc sys test usr/share/consolefonts; do
	mount -o bind "/$dir" "/mnt/$dir" || exit
done
mkdir bin
cp /usr/bin/st7920ctl bin
# As the udev rule does
ln -s "${FB##*/}" /dev/st7920-0

debian() {
	chroot /mnt /usr/bin/env -C /test PATH=/usr/sbin:/usr/bin:/sbin:/bin:/test/bin HOME=/tmp \
		PYTHONPYCACHEPREFIX=/tmp/python PYTHONPATH=/test/python "$@"
}

# The guest's clock races while it waits for the host's files, so "eventually" starts counting
# anew whenever some have come.
progress() { grep virtio /proc/interrupts; }
TRIES=61 PAUSE=0.5

# type_on TTY TEXT: as if on its keyboard.
type_on() {
	debian python3 -c 'import fcntl, sys, termios
for byte in sys.argv[1].encode():
    fcntl.ioctl(0, termios.TIOCSTI, bytes([byte]))' "$2" <"$1"
}

screen_has() { grep -q "$1" /dev/vcs1; }
