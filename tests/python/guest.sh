#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The Python module. A monitor is fb0.
# shellcheck source=tests/rig/guest/debian.sh
. /test/debian.sh
tests_depend_on_order

debian python3 luma_devices.py || exit
debian python3 adafruit_classes.py || exit

adafruit_script() {
	st7920ctl clear
	debian python3 adafruit_example.py
	shows card.pbm
}
check "the manual's Adafruit script, whose picture stays" adafruit_script

moved_script() {
	sed 's/^from luma.oled.device import ssd1306$/from st7920 import i2c, ssd1306/' \
		ssd1306_script.py >moved.py
	equal "$(diff ssd1306_script.py moved.py | grep -c '^[+>][^+]')" 1
	debian python3 moved.py
	shows card.pbm
}
check "an SSD1306 script, with one line changed" moved_script

# A script that ends leaves the panel empty and lit.
leaves_no_trace() {
	debian python3 -c 'import st7920; st7920.st7920().hide()'
	shows black.pbm
	st7920ctl show card.png
	shows card.pbm
}
check "the end of a script clears the panel" leaves_no_trace

killed_in_the_dark() {
	says 143 hidden debian python3 -c 'import os, st7920
st7920.st7920().hide()
print("hidden", flush=True)
os.kill(os.getpid(), 15)'
	equal "$(values state)" blanked
	st7920ctl clear
	st7920ctl show card.png
	shows card.pbm
}
check "clear lights the panel after a script is killed in the dark" killed_in_the_dark

# documented DEPTH
documented() {
	set_depth "$1"
	st7920ctl show black.pbm
	debian python3 pillow_example.py
	comes_to_show card.pbm
}
check "the manual's Pillow example, after another program left 32 bpp" documented 32

stable_name_only() {
	rm /dev/st7920-0
	mv "/dev/${FB##*/}" /dev/st7920-0
	st7920ctl clear
	debian python3 moved.py
	shows card.pbm
}
check "the panel is found where it has only its stable name, as in a container" stable_name_only
