#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest. But for "glass", all of this works as it is on a Raspberry Pi.
set -e
panel=/sys/class/graphics/fb0/device

dmesg | grep 'st7920.* panel$'

st7920ctl console --font 4x6
for command in 'uname -sm' 'cat /proc/fb' 'stty size' 'echo The quick brown fox jumps'; do
	echo "# $command"
	$command </dev/tty1
done >/dev/tty1
printf '# ' >/dev/tty1
sleep 1
glass >/out/console.pbm

st7920ctl console off >/dev/null
printf '%s\n' '液晶显示 ST7920' '温度 23℃ ▲' '湿度 41% ▼' '♥ Linux → LCD' >$panel/text
echo 0 >$panel/reverse
glass >/out/text.pbm

echo >$panel/reverse
printf '%s\n' 'Größe café Łódź' 'Привет Καλημέρα' '안녕 コーヒー😀' '☀ 21°C ▁▂▃▅▇ €5' >$panel/text
glass >/out/scripts.pbm

printf '\f' >$panel/text
st7920ctl show /picture.pbm
glass >/out/picture.pbm
