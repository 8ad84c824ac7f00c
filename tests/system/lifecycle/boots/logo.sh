# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# With no monitor, after the boot logo was chosen and its file deleted. Plymouth runs for 12 s.
# shellcheck source=tests/system/lifecycle/guest.sh
. /test/life.sh

depth_is() { [ "$(cat $PANEL/graphics/fb*/bits_per_pixel)" = "$1" ]; }

after_splash() {
	cmp /out/during-splash.pbm negative-splash.pbm
	keeps_showing card.pbm
	cp glass.pbm /out/after-splash.pbm
	depth_is 1
}
check "the logo is there after the boot and its splash, at 1 bpp, with no login prompt" after_splash

no_wait() {
	prints_no st7920-autostart systemctl list-dependencies --plain --after --all multi-user.target
	[ "$(property $UNIT ActiveEnterTimestampMonotonic)" -lt \
		"$(property plymouth-quit ExecMainStartTimestampMonotonic)" ]
}
check "systemd does not wait for the logo, or for its unit" no_wait

own_depth() {
	echo 32 >"$(echo $PANEL/graphics/fb*)/bits_per_pixel"
	systemctl restart $UNIT
	depth_is 32
	echo 1 >"$(echo $PANEL/graphics/fb*)/bits_per_pixel"
}
check "a depth that is set after the splash stays" own_depth

comes_back() {
	drive unbind panel
	is_stopped $UNIT
	drive bind panel
	keeps_showing card.pbm
}
check "the logo comes back with its panel" comes_back

# As at the start of a boot, which is too dear to repeat for each choice
start_splash() {
	systemctl stop $UNIT st7920-status
	rm /run/st7920ctl/autostart-0-after-splash
	systemctl restart plymouth-start
}

splash_covers() {
	sleep 9
	comes_to_show splash.pbm
	depth_is 32
}

status_unit() {
	choose off
	start_splash
	systemctl start $UNIT st7920-status
	splash_covers
	plymouth quit
	eventually status_shows
	depth_is 1
}
check "the status unit shows after the splash, at 1 bpp" status_unit

long_splash() {
	start_splash
	splash_covers
	says 0 "starts after the boot splash" choose console
	sleep 20
	shows splash.pbm
	plymouth quit
	eventually console_is 32x10
	console_shows 4x6
	depth_is 16
	choose status
	eventually status_shows
	depth_is 1
}
check "a choice that is made under the splash waits for as long as that stays" long_splash

splash_came_and_went() {
	start_splash
	splash_covers
	plymouth quit
	systemctl start $UNIT
	eventually status_shows
	depth_is 1
}
check "a choice that starts after the splash has gone has its depth too" splash_came_and_went

endless_splash() {
	choose show /test/card.png
	drive unbind panel
	start_splash
	sleep 9
	drive bind panel
	sleep 15
	keeps_showing card.pbm
	plymouth --ping
	plymouth quit
}
check "a splash that never ends does not keep the logo off a panel that came too late for it" \
	endless_splash

clock() {
	recipe your-own-program-at-every-boot
	eventually grep -q 'It is ..:..' $PANEL/text
	chosen_is "run python3 clock.py
# as user, in $BOX"
}
check "recipe: your own program at every boot" clock
