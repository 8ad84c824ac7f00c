# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# With no monitor, after the boot logo was chosen and its file deleted.
# shellcheck source=tests/system/lifecycle/guest.sh
. /test/life.sh

check "the logo is there after the boot, with no login prompt" keeps_showing card.pbm

comes_back() {
	drive unbind panel
	is_stopped $UNIT
	drive bind panel
	keeps_showing card.pbm
}
check "the logo comes back with its panel" comes_back

clock() {
	recipe your-own-program-at-every-boot
	eventually grep -q 'It is ..:..' $PANEL/text
	chosen_is "run python3 clock.py
# as user, in $BOX"
}
check "recipe: your own program at every boot" clock
