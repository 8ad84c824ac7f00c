#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: what version 1.2.0 added, on the tree of its SPI overlay.
# shellcheck disable=SC2317 # "check" calls the functions
# shellcheck source=tests/packaging/released/guest.sh
. /test/released.sh

# As udev and systemd would have it. The stand-in for systemctl starts nothing here.
ln -s "${FB##*/}" /dev/st7920-0
mkdir -p /run/systemd/system /run/st7920
ln -s "$(realpath "$PANEL")" /run/st7920/0
echo root:x:0:0::/:/bin/sh >>/etc/passwd

# stored WORD...: that release stores the choice, and today's tool reads it alike, and starts it.
stored() {
	st7920ctl console off
	st7920ctl clear
	./st7920ctl-1.2 autostart "$@"
	rm -f mine.*
	md5sum /etc/st7920fb/* >stored.md5
	prints "$(./st7920ctl-1.2 autostart)" st7920ctl autostart
	st7920ctl autostart apply &
	trap 'kill $! 2>/dev/null || true; wait' EXIT
	sleep 2
	md5sum -c stored.md5
}

stored_picture() {
	cp card.png mine.png
	stored show --invert --kind photo --dither none mine.png
	shows inverse.pbm
}

stored_console() {
	cp /usr/share/consolefonts/st7920-6x8.psf mine.psf
	stored console --font mine.psf --depth 8
	equal "$(columns_and_rows /dev/tty1) $(cat "$FB/bits_per_pixel")" "21x8 8"
}

stored_program() {
	# shellcheck disable=SC2016
	stored run --depth 32 sh -c 'printf "[%s]" "$PWD" "$(cat "$0")" "$@" >told' \
		"$FB/bits_per_pixel" '' 'a\b ' "$(printf 'two\nlines\r')" 温度
	prints "$(printf '[/test][32][][a\\b ][two\nlines\r][温度]')" cat told
}

stored_status() {
	stored status --every 5
	does_not_show black.pbm
}

stored_clear() {
	stored clear
	shows black.pbm
}

st7920ctl console off >/dev/null
check "halt-text is there from the start" prints "Safe to unplug" cat "$PANEL/halt_text"
check "halt_text" takes halt_text "Safe to unplug" 关机 ''
for kind in auto photo graphic; do
	check "show --kind $kind" puts_up card.pbm show --kind $kind card.pbm
done
check "run --dither" prints ordered st7920ctl run --dither ordered cat "$PANEL/dither"
for choice in picture console program status clear; do
	check "the choice that its autostart stored: $choice" stored_$choice
done
