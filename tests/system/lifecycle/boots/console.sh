# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# With a monitor, after the console was chosen.
# shellcheck source=tests/system/lifecycle/guest.sh
. /test/life.sh

from_boot() {
	eventually has_started $UNIT
	console_shows 5x8
}
check "the console is on the panel after the boot, in its font" from_boot

# As when a Pi's GPU driver takes the firmware's screen away, and brings its own or none
changing_screens() {
	choose show /test/card.png
	monitor_has_console
	drive unbind monitor
	eventually has_started $UNIT
	sleep 3
	keeps_showing card.pbm
	drive bind monitor
	monitor_has_console
	keeps_showing card.pbm
}
check "a screen that goes leaves no console on the panel, and one that comes gets it" \
	changing_screens

# The panel is fb0, and Linux gives a later screen no console.
late_monitor() {
	drive unbind monitor
	drive unbind panel
	drive bind panel
	keeps_showing card.pbm
	drive bind monitor
	monitor_has_console
	keeps_showing card.pbm
}
check "a monitor that comes after the panel gets the console" late_monitor
