#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: the properties that "run" asks of version 1.1.0's parallel overlay.
# shellcheck disable=SC2317 # "check" calls the functions
# shellcheck source=tests/packaging/released/guest.sh
. /test/released.sh

tests_wiring() {
	use_panel polled
	equal "$(values wiring_test)" untested
	set_all wiring_test=1
	equal "$(values wiring_test)" ok
}

use_panel main
check "its settings are there from the start" \
	equal "$(values update_mode dither mode font scrub_interval_ms marquee_ms)" \
	"flip ordered graphics drawn 60000 300"
check "a picture shows" puts_up card.pbm show card.pbm
check "wiring_test" tests_wiring
