# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The first boot with the panel, and no monitor: the README's second block, and each choice.
# shellcheck source=tests/system/lifecycle/guest.sh
. /test/life.sh

status_from_boot() {
	eventually status_shows
	echo 'a message' >/dev/tty1
	status_shows main
	is_running $UNIT
	is_stopped st7920-status
}
check "the status screen is there after the boot, and runs once" status_from_boot

text_alone() {
	sleep 5
	st7920ctl snapshot picture.pbm
	cmp picture.pbm black.pbm
	grep -q "$1" $PANEL/text
	does_not_show black.pbm
}

tune_shows_its_card() {
	(sleep 8; glass >tune-1.pbm; sleep 5; glass >tune-2.pbm; echo q) | typed "$1" || true
	cmp tune-1.pbm tune-2.pbm
	[ "$(corner <tune-1.pbm)" != "$(corner <status.pbm)" ]
}

readme_line() {
	case $1 in
	*show*) typed "$1"; keeps_showing card.pbm ;;
	*clear) typed "$1"; eventually status_shows ;;
	*Größe*) typed "$1"; text_alone Größe ;;
	*温度*) typed "$1"; text_alone 温度 ;;
	*tune) tune_shows_its_card "$1" ;;
	*) fail "the test does not know what this should show" ;;
	esac
}
cp card.jpg $BOX/photo.jpg
while read -r line; do
	check "README: $line" readme_line "$line" </dev/null
done <readme-after-wiring
rm $BOX/photo.jpg

backlight() {
	brightness=$(echo /sys/class/backlight/*/brightness)
	typed "echo 0 >$brightness; echo 1 >$brightness"
	says 2 "Permission denied" setpriv --reuid user --regid user --clear-groups \
		sh -c "echo 0 >$brightness"
}
check "a member of video may set the brightness, and nobody else" backlight

own_font() {
	cp /usr/local/share/consolefonts/st7920-6x8.psf $BOX/mine.psf
	choose console --font mine.psf
	rm $BOX/mine.psf
	systemctl restart $UNIT
	console_shows 6x8
}
check "autostart console, with a copy of a font file" own_font

animation() {
	choose show - --loops 1000 <blink.gif
	chosen_is "show --loops 1000 -"
	comes_to_show card.pbm
	comes_to_show black.pbm
	comes_to_show card.pbm
}
check "autostart show, with an animation from a pipe" animation

failing_program() {
	says 0 "has failed, and will be started again" choose "run sh -c 'echo >>starts; exit 1'"
	sleep 40
	[ "$(wc -l <$BOX/starts)" -gt 6 ]
}
check "autostart run starts a program that fails again and again" failing_program

has_run_twice() { [ "$(wc -l <$BOX/starts)" -ge 2 ]; }

asked_for_console() {
	eventually st7920ctl console
	: >$BOX/starts
	eventually has_run_twice
	systemctl stop $UNIT
	console_shows 4x6
}
check "a console that was asked for outlasts those starts" asked_for_console

ending_program() {
	choose "run sh -c 'echo >starts'"
	keeps_showing black.pbm
	equal "$(wc -l <$BOX/starts)" 1
	rm $BOX/starts
}
check "a new choice takes it off, and a program that ends well stays ended" ending_program

back_to_the_unit() {
	choose off
	chosen_is off
	[ ! -e /etc/st7920fb ]
	is_running st7920-status
	eventually status_shows
}
check "autostart off brings the enabled status unit back" back_to_the_unit

late_panel() {
	systemctl stop st7920-status
	drive unbind panel
	systemctl start st7920-status
	drive bind panel
	eventually is_running st7920-status
	eventually status_shows
}
check "the status unit starts when its panel comes late" late_panel

back_to_the_console() {
	choose clear
	is_stopped st7920-status
	keeps_showing black.pbm
	systemctl disable st7920-status
	choose off
	echo 'a message' >/dev/tty1
	sleep 1
	does_not_show black.pbm
}
check "autostart clear stops that unit, and off brings the console back" back_to_the_console

logo() {
	cp card.png $BOX/logo.png
	recipe a-boot-logo
	shows card.pbm
	rm $BOX/logo.png
}
check "recipe: a boot logo" logo
