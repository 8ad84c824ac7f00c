#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Toolkits that refuse 1 bpp, under "st7920ctl run". A monitor is fb0, and the console is on the panel.
# shellcheck source=tests/rig/guest/debian.sh
. /test/debian.sh

st7920ctl console --depth 1 >/dev/null
print_sample /dev/tty1
st7920ctl show -o card.pgm card.png
tail -c 8192 card.pgm >card.raw
mkdir -p /mnt/var/log /mnt/var/lib/xkb

child_of() { cut -d ' ' -f 1 "/proc/$1/task/$1/children"; }
card_or_end() { glass_is card.pbm || is_gone "$run"; }

# draws SIGNAL PROGRAM...: the program shows the card, and stays until it gets the signal.
draws() {
	signal=$1
	shift
	# shellcheck disable=SC2016
	debian sh -c 'echo $$ >run.pid; exec st7920ctl run "$@"' sh "$@" &
	eventually test -s run.pid
	run=$(cat run.pid)
	rm run.pid
	trap 'kill "$run" 2>/dev/null || true; eventually is_gone "$run"' EXIT
	eventually card_or_end || true
	shows card.pbm
	kill "-$signal" "$(child_of "$(child_of "$run")")"
	eventually is_gone "$run"
	equal "$(cat "$FB/bits_per_pixel" /sys/class/tty/tty0/active | xargs)" "1 tty1"
	comes_to_show sample-4x6.pbm
}

check "Qt 5" draws TERM python3 qt.py
check "SDL 1.2" draws TERM python3 sdl.py 16
check "SDL 1.2, killed on the terminal that it took" draws KILL python3 sdl.py 16
check "SDL 1.2 with a palette" draws TERM python3 sdl.py 8
check "luma.core's own framebuffer device" draws TERM python3 luma_framebuffer.py
check "fbi from the background" draws TERM fbi -T 2 --noverbose card.png
check "Xorg" draws TERM xinit /bin/sh -c 'xsetroot -bitmap card.xbm -fg black -bg white; sleep 600' \
	-- /usr/bin/Xorg -config /test/xorg.conf -nolisten tcp -nocursor -extension GLX
check "mpv under Xorg" draws TERM xinit /usr/bin/mpv --vo=x11 --fs --keep-open card.png \
	-- /usr/bin/Xorg -config /test/xorg.conf -nolisten tcp -nocursor -extension GLX

# The pipe stays open, as a camera's would.
mkfifo frames
gstreamer_draws() {
	exec 3<>frames
	cat card.raw >&3
	draws TERM gst-launch-1.0 filesrc location=frames blocksize=8192 ! \
		rawvideoparse format=gray8 width=128 height=64 ! videoconvert ! fbdevsink sync=false "$@"
}
check "GStreamer, given the stable name" gstreamer_draws device=/dev/st7920-0
check "GStreamer, which looks for /dev/fb0" gstreamer_draws

monitor_stays() {
	says 0 'geometry 640 480' debian st7920ctl run fbset -fb /dev/fb0
	says 0 'geometry 640 480' debian fbset
}
check "/dev/fb0 is still the monitor for who names it, and afterwards" monitor_stays
