# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# With no monitor, after "clear" was chosen. The last boot.
# shellcheck source=tests/system/lifecycle/guest.sh
. /test/life.sh

empty() {
	eventually has_started $UNIT
	keeps_showing black.pbm
}
check "the panel is empty after the boot, with no login prompt" empty

# What the glass must be at the end, with the status screen running until then
last_words() {
	echo 'Safe to unplug' >$PANEL/text
	glass >/out/safe.pbm
	does_not_show black.pbm
	choose status
	eventually status_shows
}
check "the status screen is back for the power-off" last_words
end_with 'sudo poweroff'
