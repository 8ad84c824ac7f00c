# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Runs in the guest: shows /picture.pbm, and leaves the glass in /out.
set -e

if [ -e /gpio-74x164.ko ]; then
	# That driver starts by latching all outputs low at once, which the chip may take for
	# a broken write. The panel's driver must cope with that, and is not to blame for it.
	rmmod st7920-gpio
	insmod /gpio-74x164.ko
	echo 1 >/sys/kernel/debug/st7920-emu/pins-main/forgive
	modprobe st7920-gpio
fi
for _ in $(seq 100); do
	[ -e /sys/class/graphics/fb0/device/bit_order ] || sleep 0.1
done

grep -l 'frame buffer' /sys/class/vtconsole/*/name | while read -r name; do
	echo 0 >"${name%name}bind"
done
echo msb >/sys/class/graphics/fb0/device/bit_order
tail -c 1024 /picture.pbm | dd of=/dev/fb0 conv=fsync
glass >/out/glass.pbm

# A backpack loses power, and so forgets RST and PSB too.
[ ! -e /gpio-74x164.ko ] || exit 0
cd /sys/kernel/debug/st7920-emu/pins-main
echo 1000000 >fail_count
if echo 1 >/sys/class/graphics/fb0/device/reinit; then exit 1; fi
echo 1 >brown_out
echo 1 >forgive
echo 0 >fail_count
echo 1 >/sys/class/graphics/fb0/device/reinit
glass >/out/healed.pbm
