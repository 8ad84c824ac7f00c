#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Programs that need no help but a depth, with a monitor as fb0.
# shellcheck source=tests/rig/guest/debian.sh
. /test/debian.sh
tests_depend_on_order

# start_at DEPTH
start_at() {
	debian fbset -fb /dev/st7920-0 -depth "$1"
	equal "$(cat "$FB/bits_per_pixel")" "$1"
	st7920ctl show black.pbm
}

con2fbmap_moves() {
	debian con2fbmap 1 1
	says 0 "console 1 is mapped to framebuffer 1" debian con2fbmap 1
	debian setfont -C /dev/tty1 st7920-4x6
	print_sample /dev/tty1
	comes_to_show sample-4x6.pbm
}
check "con2fbmap moves a terminal to the panel" con2fbmap_moves

# setfont_gives SIZE CELLS [FILE]
setfont_gives() {
	debian setfont -C /dev/tty1 "${3-st7920-$1}"
	equal "$(columns_and_rows /dev/tty1)" "$2"
	print_sample /dev/tty1
	comes_to_show "sample-$1.pbm"
}
check "setfont 6x8, by its path" setfont_gives 6x8 21x8 /usr/share/consolefonts/st7920-6x8.psf
check "setfont 5x8" setfont_gives 5x8 25x8
check "setfont 4x6" setfont_gives 4x6 32x10

console_survives_depths() {
	for depth in 8 16 32 1; do
		debian fbset -fb /dev/st7920-0 -depth $depth
		says 0 "geometry 128 64 128 64 $depth$" debian fbset -fb /dev/st7920-0 -i
		grep -q "Name *: st7920fb" said.txt
		printf '\033[H\033[J' >/dev/tty1
		comes_to_show black.pbm
		print_sample /dev/tty1
		comes_to_show sample-4x6.pbm
	done
}
check "fbset changes the depth under a console" console_survives_depths

login_shell() {
	hostname panel
	trap 'kill -HUP $shell' EXIT
	setsid chroot /mnt /sbin/agetty --autologin root tty1 linux &
	shell=$!
	eventually screen_has "root@panel:~#" || fail "no prompt: $(cat /dev/vcs1)"
	printf '\033[?25l' >/dev/tty1
	# Control-L clears the screen.
	type_on /dev/tty1 "$(printf '\fecho $%s\r' COLUMNS)"
	eventually screen_has "32 *root@panel:~#" || fail "no answer: $(cat /dev/vcs1)"
	type_on /dev/tty1 "$(printf 'uname -sm\r')"
	comes_to_show shell.pbm
	cp glass.pbm /out/login-shell.pbm
}
check "agetty, login and bash in the 4x6 font" login_shell

fbi_shows() {
	start_at "$1"
	debian fbi -d /dev/st7920-0 -T 1 --noverbose -a card.png
	comes_to_show card.pbm
	fbi_has_quit && fail "fbi is not waiting for a key"
	type_on /dev/tty1 q
	eventually fbi_has_quit
}
fbi_has_quit() { ! grep -qs '(fbi) [^Z]' /proc/[0-9]*/stat; }
check "fbi at 32 bpp" fbi_shows 32
check "fbi at 16 bpp" fbi_shows 16

con2fbmap_returns() {
	debian con2fbmap 1 0
	st7920ctl show card.png
	printf '\033[?25hstray text' >/dev/tty1
	sleep 0.5
	shows card.pbm
}
check "con2fbmap moves the terminal back" con2fbmap_returns
check "fbi while its terminal is on the monitor" fbi_shows 16

# ffmpeg_plays DEPTH PIXEL-FORMAT
ffmpeg_plays() {
	start_at "$1"
	debian ffmpeg -v error -re -i clip.mkv -vf scale=128:64 -pix_fmt "$2" -f fbdev /dev/st7920-0
	comes_to_show card.pbm
}
debian ffmpeg -v error -r 2 -i frame%d.png -pix_fmt yuv420p -c:v ffv1 clip.mkv || exit
check "ffmpeg fbdev output at 16 bpp" ffmpeg_plays 16 rgb565le
check "ffmpeg fbdev output at 32 bpp" ffmpeg_plays 32 bgra

ffmpeg_dithered() {
	trap 'echo none >"$PANEL/dither"' EXIT
	echo ordered >"$PANEL/dither"
	start_at 32
	debian ffmpeg -v error -f lavfi -i color=0x404040:128x64 -frames:v 1 \
		-pix_fmt bgra -f fbdev /dev/st7920-0
	eventually dots_are $((128 * 64 / 4)) || fail "$(dots) dots are on"
}
dots() { glass | tail -c 1024 | od -An -v -t u1 | awk '
	{ for (i = 1; i <= NF; i++) for (byte = $i; byte; byte = int(byte / 2)) on += byte % 2 }
	END { print on + 0 }'
}
dots_are() { [ "$(dots)" = "$1" ]; }
check "ffmpeg's grey is dithered by the driver" ffmpeg_dithered

fbcat_reads() {
	start_at "$1"
	st7920ctl show card.png
	debian fbcat /dev/st7920-0 >grab.pnm
	st7920ctl show --dither none -o grab.pbm grab.pnm
	cmp grab.pbm card.pbm
}
for depth in 1 8 16 32; do
	check "fbcat at $depth bpp" fbcat_reads $depth
done

# pillow_draws DEPTH MODE RAW-MODE
pillow_draws() {
	start_at "$1"
	debian python3 -c 'import sys
from PIL import Image
picture = Image.open("card.png").convert("L").resize((128, 64)).convert(sys.argv[1])
with open("/dev/st7920-0", "wb") as fb:
    fb.write(picture.tobytes("raw", sys.argv[2]))' "$2" "$3"
	comes_to_show card.pbm
}
check "Pillow at 32 bpp" pillow_draws 32 RGB BGRX
check "Pillow at 8 bpp" pillow_draws 8 L L
check "Pillow at 1 bpp" pillow_draws 1 1 "1;R"
echo msb >"$PANEL/bit_order"
check "Pillow at 1 bpp, msb" pillow_draws 1 1 1
