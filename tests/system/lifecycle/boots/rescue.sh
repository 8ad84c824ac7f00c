# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# In rescue mode, with no monitor, after the boot logo was chosen.
# shellcheck source=tests/system/lifecycle/guest.sh
. /test/life.sh

has_console() {
	printf '\033[H\033[J\033[?25l' >/dev/tty1
	comes_to_show black.pbm
	echo 'a message' >/dev/tty1
	sleep 1
	does_not_show black.pbm
}

was_passed_over() { journalctl -u $UNIT | grep -qi 'skipped'; }

not_started() {
	eventually was_passed_over
	equal "$(property $UNIT ActiveState)" inactive
	has_console
}
check "rescue mode keeps its console, as the choice does not start" not_started

choosing() {
	cp card.png $BOX/logo.png
	says 0 "starts at the next boot" recipe a-boot-logo
	rm $BOX/logo.png
	has_console
}
check "a choice that is made in rescue mode does not start" choosing
