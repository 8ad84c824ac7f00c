# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# With no monitor. The first panel has chosen a picture.
# shellcheck source=tests/system/lifecycle/guest.sh
. /test/life.sh

check "both panels appear" eventually test -e /dev/st7920-0 -a -e /dev/st7920-1
check "with two panels, one must be named" says 1 "choose with --device" st7920ctl autostart

each_its_own() {
	choose status -d "$(realpath /dev/st7920-1)"
	chosen_is status "-d /dev/st7920-1"
	chosen_is status "-d 1"
	chosen_is "show /test/card.png" "-d /dev/st7920-0"
	eventually status_shows second
	keeps_showing card.pbm
}
check "each panel has its own choice" each_its_own

console_beside() {
	choose -d /dev/st7920-1 console
	drive unbind panel
	drive bind panel
	choose -d /dev/st7920-0 show /test/card.png
	keeps_showing card.pbm
	print_sample /dev/tty1
	sleep 1
	glass second >second.pbm
	cmp second.pbm negative-sample-4x6.pbm
}
check "a picture on one leaves the console on the other" console_beside
check "off and clear are chosen for the next boot" \
	typed "sudo st7920ctl autostart -d /dev/st7920-1 off; sudo st7920ctl autostart -d /dev/st7920-0 clear"
