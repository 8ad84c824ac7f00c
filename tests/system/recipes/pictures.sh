#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The recipes that draw with Debian's programs. The glass after each is kept in /out.
# shellcheck source=tests/rig/guest/debian.sh
. /test/debian.sh

mkdir /mnt/run/st7920
ln -s "$(readlink -f "$PANEL")" /mnt/run/st7920/0
printf '#!/bin/sh\nexec "$@"\n' >bin/sudo
chmod +x bin/sudo
ln -s /usr/bin/gnuplot-nox bin/gnuplot
cp photo.jpg /mnt/tmp

# recipe NAME TEST. "run" reads these lines, and gives shell.sh all the other recipes.
recipe() {
	RECIPE=$1
	st7920ctl clear
	glass >before.pbm
	check "recipe: $1" "$2"
	glass >"/out/$1.pbm"
}

follow() {
	# shellcheck disable=SC2016
	debian LANG=C.UTF-8 setsid sh -ec 'echo $$ >/tmp/recipe.pid; eval "$1"' sh \
		"$(cat recipes/shell-recipes.sh "recipes/$RECIPE.sh")"
}

# For those that do not end by themselves
start() {
	follow &
	trap 'kill -- "-$(cat /mnt/tmp/recipe.pid)" 2>/dev/null || true; wait' EXIT
}

# measure AWK-PROGRAM: it finds the glass in on[x, y], and ends with 0 if that is right.
measure() {
	glass | tail -c 1024 | od -An -v -t u1 -w16 | awk '
		function count(left, top, right, bottom,    x, y, sum) {
			for (y = top; y <= bottom; y++)
				for (x = left; x <= right; x++)
					sum += on[x, y]
			return sum + 0
		}
		# Finds the bands of rows that have dots, and the margins of each.
		function find_lines(    y, n) {
			for (y = 0; y < 64; y++) {
				if (!count(0, y, 127, y))
					continue
				if (!n || y > bottom[n] + 2)
					top[++n] = y
				bottom[n] = y
			}
			for (y = 1; y <= n; y++) {
				while (!count(0, top[y], left[y] + 0, bottom[y]))
					left[y]++
				while (!count(127 - right[y], top[y], 127, bottom[y]))
					right[y]++
			}
			return n
		}
		function pieces(line,    x, here, before, n) {
			for (x = 0; x < 128; x++) {
				here = count(x, top[line], x, bottom[line])
				n += here && !before
				before = here
			}
			return n
		}
		function near(a, b, slack) { return a - b <= slack && b - a <= slack }
		{
			for (x = 127; x >= 0; x--) {
				byte = x % 8 == 7 ? $((x + 1) / 8) : int(byte / 2)
				on[x, NR - 1] = byte % 2
			}
		}
		END { '"$1"' }'
}

has_changed() { ! glass | cmp -s - before.pbm; }

# comes_to TEST: measuring is slow, so it waits for each change of the glass.
comes_to() {
	while eventually has_changed; do
		glass >before.pbm
		! "$1" || return 0
	done
	return 1
}

is_big_clock() {
	measure 'lines = find_lines()
		exit !(lines == 1 && pieces(1) == 5 && bottom[1] - top[1] >= 26 &&
		       left[1] && right[1] && near(left[1], right[1], 6))'
}
clock() {
	date -s 20:48:00
	start
	comes_to is_big_clock || fail "no five large signs in the middle"
	glass >before.pbm
	sleep 60
	comes_to is_big_clock || fail "the clock stands still"
}
recipe a-big-clock clock

wrapped() {
	follow
	measure 'lines = find_lines()
		for (i = 1; i <= lines; i++)
			centred += near(left[i], right[i], 4)
		exit !(lines == 3 && centred == 3 && left[3] > 20)' || fail "no three centred lines"
}
recipe centred-and-wrapped-text wrapped

# The 12 Arabic letters join into 5 pieces.
right_to_left() {
	follow
	measure 'lines = find_lines()
		exit !(lines == 2 && pieces(2) <= 5 && right[1] < 4 && right[2] < 4 &&
		       left[1] > 20 && left[2] > 20)' || fail "no two lines from the right, one joined"
}
recipe right-to-left-text right_to_left

# From 42 to 58 degrees: right of the axis, a thin line that rises without a gap.
is_rising_line() {
	measure 'was = 64
		for (x = 34; x < 124; x++) {
			for (y = 0; y < 59 && !on[x, y]; y++)
				;
			if (y == 59 || y > was || x > 34 && was - y > 1 || count(x, 0, x, 58) > 2)
				exit 1
			was = y
		}
		exit !(was < 14 && count(34, 45, 34, 58) && count(0, 0, 20, 63) > 30)'
}
graph() {
	mount -t tmpfs none /mnt/sys/class/thermal
	mkdir /mnt/sys/class/thermal/thermal_zone0
	# A pipe, so that the recipe gets one reading and then waits.
	mkfifo /mnt/sys/class/thermal/thermal_zone0/temp
	{ yes 90000 | head -n 30; seq 42000 160 57680; } >/mnt/tmp/temperatures
	start
	echo 57840 >/mnt/sys/class/thermal/thermal_zone0/temp
	comes_to is_rising_line || fail "no rising line"
}
recipe a-graph-of-a-sensor graph

# photo.jpg is 4:3, and goes from black to white. So its quarters are 1/8 to 7/8 on.
has_greys() {
	measure 'for (i = 0; i < 4; i++)
			good += near(count(22 + 21 * i, 0, 42 + 21 * i, 63) / 21 / 64, (i + 0.5) / 4, 0.06)
		exit !(good == 4 && !count(0, 0, 19, 63) && !count(108, 0, 127, 63))'
}
photograph() {
	start
	comes_to has_greys || fail "no four greys"
	glass >/out/fbi.pbm
	type_on /dev/tty2 q
	wait $!
	equal "$(cat "$PANEL/dither")" none
}
recipe a-photograph-in-a-viewer photograph

video() {
	debian ffmpeg -v error -r 2 -i photo.jpg -f lavfi -i sine=d=2 -pix_fmt yuv420p -c:v ffv1 \
		-vf tpad=start=3:color=white -c:a flac /tmp/clip.mkv
	follow
	has_greys || fail "the last frame has no four greys"
}
recipe a-video-with-mpv video

game() {
	follow
	measure 'ball = count(100, 22, 120, 42)
		exit !(near(ball, 314, 20) && count(0, 0, 127, 63) == ball)' || fail "no ball at the right"
}
recipe a-game-with-pygame-2 game
