# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154,SC2317 # "run" has the folders, and calls the functions
# The part of "run" about who else has the pins. tests/system/pi asks a real pin controller.

warnings() { { run --dry-run "$@" >/dev/null || echo failed; } 2>&1; }

# warns BUS PARAMS TEXT...
warns() {
	local output text
	output=$(warnings setup "$1" "$2")
	[[ $output != *failed ]] || fail "$output"
	for text in "${@:3}"; do
		contains "$output" "$text"
	done
}

does_not_warn() { prints '' warnings setup "$1" "${2-}"; }

# stand_in PROGRAM SCRIPT
stand_in() {
	local folder
	folder=$(mktemp -dp "$work")
	printf '#!/bin/bash\n%s\n' "$2" >"$folder/$1"
	chmod +x "$folder/$1"
	PATH=$folder:$PATH
}

warns_of_other_lines() {
	given dtparam=spi=on,i2c_arm=on enable_uart=1
	does_not_warn spi
	does_not_warn pcf8574
	warns serial cs=8,sid=10,sclk=11 "GPIO 8 (cs), 10 (sid), 11 (sclk): held by spi0" \
		"line 1 of $config" "This bus is free: BUS=spi"
	warns spi spi3-0 "GPIO 2 (sid), 3 (sclk): held by i2c1"
	warns spi spi5-0 "GPIO 14 (sid), 15 (sclk): held by the serial port (line 2"

	run setup
	run check
	contains "$(run set reset-gpio=14 2>&1)" "warning: GPIO 14 (reset-gpio): held by"
	equal "$(run show)" st7920-spi,reset-gpio=14
	contains "$(run check || echo failed)" $' 27\nfailed'

	given dtparam=i2c_arm=on dtparam=i2c_arm=off '[pi5]' enable_uart=1 '[all]' \
		dtoverlay=st7920-gpio,serial "$BEGIN" dtoverlay=st7920-spi "$END"
	does_not_warn spi spi3-0,reset-gpio=14
	warns spi spi1-0 "GPIO 20 (sid), 21 (sclk): held by the panel of line 6"
}

knows_the_board() {
	given "${STOCK[@]}"
	warns spi backlight-pwm "dtparam=audio=off in line 2"
	on_board "5 Model B"
	does_not_warn spi backlight-pwm
	warns gpio4 backlight-pwm "needs backlight-pwm-chan=2"
	warns spi backlight-pwm-chan=3,backlight-pwm-gpio=19 "chan=3, as the last"
	does_not_warn gpio4 backlight-pwm,backlight-pwm-chan=2
	on_board "3 Model B"
	refused "has no i2c4" setup pcf8574 i2c4
}

# i2c_is_on PARAMS SDA SCL
i2c_is_on() {
	equal "$(run --dry-run setup pcf8574 "$1" | grep -oP 'Expander S(DA|CL).*GPIO \K\d+' | xargs)" "$2 $3"
}

knows_each_i2c_bus() {
	given dtparam=spi=on
	i2c_is_on i2c3 4 5
	warns pcf8574 i2c4 "GPIO 8 (i2c), 9 (i2c): held by spi0"
	does_not_warn pcf8574 i2c5,reset-gpio=2
	refused "GPIO 22 cannot serve both the I2C bus and reset-gpio" setup pcf8574 i2c6,reset-gpio=22
	given dtparam=spi=on dtoverlay=i2c4 dtparam=pins_6_7 dtoverlay=i2c3,pins_2_3=off
	i2c_is_on i2c4 6 7
	i2c_is_on i2c3 4 5
	given dtoverlay=i2c1-pi5,pins_10_11 dtoverlay=i2c3,pins_2_3
	i2c_is_on "" 2 3
	on_board "5 Model B"
	i2c_is_on "" 10 11
	i2c_is_on i2c3 6 7
}

# i2c_pins_in DTB CONTROLLER
i2c_pins_in() (
	fdtput -t s "$1" "$(fdtget "$1" /__symbols__ "$2")" status okay
	TABLES=$TOP/packaging/config
	# shellcheck source=packaging/config/running.sh
	. "$TABLES/running.sh"
	tree_pins dtb "$1" | sed -n "s/ $2 .*//p" | sort -n | paste -sd _
)

i2c_buses_are_the_real_ones() {
	local switch models gpios moves move tree overlay
	while read -r _ switch models gpios moves; do
		tree=$PI_BOOT/bcm2711-rpi-4-b.dtb overlay=$switch
		[[ $models != pi5 ]] || tree=$PI_BOOT/bcm2712-rpi-5-b.dtb overlay+=-pi5
		cp "$tree" "$work/i2c.dtb"
		equal "$(i2c_pins_in "$work/i2c.dtb" "$switch")" "$gpios"
		for move in $moves; do
			dtmerge "$tree" "$work/i2c.dtb" "$PI_BOOT/overlays/$overlay.dtbo" "pins_$move"
			equal "$(i2c_pins_in "$work/i2c.dtb" "$switch")" "$move"
		done
	done < <(grep ^i2c "$TOP/packaging/config/i2c-buses")
}

# board_with SOURCE DTB
board_with() { cat "$TOP/tests/packaging/config-txt/pins.dts" - <<<"$1" | dtc -q -@ -o "$2"; }

# booted_with SOURCE: that tree as the kernel shows it.
booted_with() {
	board_with "$1" "$work/booted.dtb"
	python3 -B - "$work/booted.dtb" "$ST7920_DEVICE_TREE" <<'END'
import sys
from pathlib import Path
import devicetree

def write(node, folder):
    folder.mkdir(exist_ok=True)
    for name, value in node.properties.items():
        (folder / name).write_bytes(value)
    for child in node.children:
        write(child, folder / child.name)

write(devicetree.read(Path(sys.argv[1]).read_bytes())[0], Path(sys.argv[2]))
END
}

CAN='&spi0 { status = "okay"; spidev@0 { status = "disabled"; };
	can@0 { reg = <0>; interrupt-parent = <&gpio>; interrupts = <25 8>; }; };'

asks_the_running_tree() {
	given
	booted_with "$CAN"' &i2s { status = "okay"; };
		/ { lamp { gpios = <&other 5 0 0>, <&gpio 26 0>; }; };'
	warns spi "" "GPIO 8 (cs), 10 (sid), 11 (sclk): held by can@0 (in the running system)" \
		"This bus is free: BUS=spi PARAMS=spi5-0"
	warns spi spi0-1 "warning: GPIO 10 (sid), 11 (sclk): held by can@0"
	warns gpio4 reset-gpio=26 "GPIO 25 (db7): held by can@0" "GPIO 26 (reset-gpio): held by lamp" \
		"Free GPIOs: 2 3 4 5 6 12 13 14 15 16"
	warns serial "" "GPIO 20 (sid), 21 (sclk): held by i2s"

	given
	booted_with '&spi0 { status = "okay"; display@0 { compatible = "sitronix,st7920";
		reg = <0>; reset-gpios = <&gpio 26 1>; backlight = <&lamp>; }; };
		/ { lamp: lamp { gpios = <&gpio 4 0>; }; };'
	does_not_warn serial cs=8,sid=10,sclk=11,psb=26,reset-gpio=4
}

minds_the_spare_pins() {
	given
	warns spi reset-gpio=9 "GPIO 9, which you have given to reset-gpio" "Add cs=8,"
	does_not_warn spi reset-gpio=9,cs=8
	booted_with '/ { onewire { gpios = <&gpio 7 0>; }; };'
	warns spi "" "SPI0 also takes GPIO 7: held by onewire" "Add cs=8,"
	does_not_warn spi cs=8
	given dtoverlay=spi0-1cs
	booted_with '/ { onewire { gpios = <&gpio 7 0>; }; };'
	does_not_warn spi
}

minds_the_chip_select() {
	given "$BEGIN" dtoverlay=st7920-spi "$END" dtoverlay=spi0-1cs
	does_not_warn spi
	warns spi cs=5 "undone by line 4"
	given dtoverlay=spi0-0cs
	warns spi "" "no chip select, by line 1"
	does_not_warn spi cs=8
}

knows_its_own_bit_banged_bus() {
	given "$BEGIN" dtoverlay=st7920-spi,bitbang "$END"
	mkdir -p "$ST7920_SYSFS/kernel/debug"
	printf '%s\n' "gpiochip0: GPIOs 512-569, parent: platform/1.gpio, pinctrl-bcm2711:" \
		" gpio-528 (GPIO16              |spi7 CS0            ) out lo " \
		" gpio-532 (GPIO20              |mosi                ) out lo " \
		" gpio-533 (GPIO21              |sck                 ) out lo " >"$ST7920_SYSFS/kernel/debug/gpio"
	does_not_warn ""
	run remove
	warns serial "" "GPIO 16 (cs): held by spi7"
}

# In the words of a strict controller and a loose one, of old kernels and new.
asks_debugfs() {
	local debug=$ST7920_SYSFS/kernel/debug chip mux range base
	stand_in dtc 'exit 127'
	while IFS='|' read -r chip mux range base; do
		given
		mkdir -p "$ST7920_DEVICE_TREE"/{aliases,spi@1/{spidev@1,can@0}} \
			"$debug"/pinctrl/{1.gpio-pinctrl-{"$chip",bcm2712},} "$ST7920_SYSFS/bus/platform/devices/1.spi"
		printf '/spi@1\0' >"$ST7920_DEVICE_TREE/aliases/spi0"
		ln -s "$ST7920_DEVICE_TREE/spi@1" "$ST7920_SYSFS/bus/platform/devices/1.spi/of_node"
		echo "pin 10 (gpio10): $mux function alt0 group gpio10" >"$debug/pinctrl/1.gpio-pinctrl-$chip/pinmux-pins"
		echo "pin 22 (gpio22): device wifi function sd group gpio22" >"$debug/pinctrl/1.gpio-pinctrl-bcm2712/pinmux-pins"
		printf '%s\n' "gpiochip0: $range, parent: platform/1.gpio, pinctrl-$chip:" \
			" gpio-$((base + 17)) (GPIO17              |my relay            ) out lo " \
			" gpio-$((base + 22)) (GPIO22              )" '' \
			"gpiochip1: 32 GPIOs, parent: platform/2.gpio, gpio-brcmstb@2:" \
			" gpio-23  (-                   |power               ) out hi " >"$debug/gpio"

		warns spi "" "GPIO 10 (sid): held by can@0"
		warns gpio4 "" "warning: GPIO 17 (rs): held by my relay"
		does_not_warn gpio4 rs=4
		rmdir "$ST7920_DEVICE_TREE/spi@1/can@0"
		does_not_warn spi
		warns serial sid=10 "GPIO 10 (sid): held by spi0"
	done <<-'END'
		bcm2711|1.spi (GPIO UNCLAIMED)|GPIOs 512-569|512
		rp1|device 1.spi|54 GPIOs|0
	END
}

asks_dtmerge() {
	stand_in dtmerge "exec $(printf %q "$TOP/tests/rig/devicetree/merge") \"\$@\""
	given os_prefix=a/ dtoverlay=absent dtoverlay=hat dtparam=irq=24,unknown '[pi5]' dtparam=irq=23
	mkdir -p "$boot/a/overlays"
	touch "$boot/a/overlays/README"
	board_with '' "$boot/a/bcm2711-rpi-4-b.dtb"
	dtc -q -@ -o "$boot/a/overlays/hat.dtbo" <<-'END'
		/dts-v1/; /plugin/;
		&spi0 { status = "okay"; cs-gpios = <&gpio 6 1>;
			can: can@0 { reg = <0>; interrupts-extended = <&gpio 25 8>; }; };
		/ { __overrides__ { irq = <&can>, "interrupts-extended:4"; }; };
	END
	warns gpio4 "" "warning: GPIO 24 (db6): held by can@0 (dtoverlay=hat, line 3 of $config)"
	contains "$(run setup 2>&1 | tr -s ' ')" "(CS) GPIO 6 31"
	contains "$(run setup 2>&1)" "will not find $boot/a/overlays/st7920-spi.dtbo"

	dtc -q -o "$boot/a/overlays/overlay_map.dtb" <<<'/dts-v1/; / { cap { renamed = "hat"; }; };'
	sed -i s/=hat/=cap/ "$config"
	contains "$(run setup 2>&1 | tr -s ' ')" "(CS) GPIO 6 31"
}

knows_real_overlays() {
	local model line bus words text
	for model in 3 4 5; do
		while IFS='|' read -r line bus words text; do
			given dtoverlay=vc4-kms-v3d "$line"
			ln -s "$PI_BOOT"/{*.dtb,overlays} "$boot"
			on_board "$model Model B"
			if [[ $text ]]; then warns "$bus" "$words" "$text" "line 2 of"; else does_not_warn "$bus"; fi
		done <<-'END'
			dtparam=spi=on|spi||
			dtoverlay=hifiberry-dacplus|pcf8574||
			dtoverlay=mcp2515-can0|spi||GPIO 8 (cs), 10 (sid), 11 (sclk): held by mcp2515@0
			dtoverlay=mcp2515-can0,interrupt=25|gpio4||GPIO 25 (db7): held by mcp2515@0
			dtoverlay=hifiberry-dacplus|serial||GPIO 20 (sid), 21 (sclk): held by i2s@
			dtparam=spi=on|serial|cs=8,sid=10,sclk=11|11 (sclk): held by spi0
			dtparam=i2c_arm=on|serial|sid=2|GPIO 2 (sid): held by i2c1
			dtoverlay=w1-gpio,gpiopin=17|gpio8||GPIO 17 (rs): held by onewire
		END
	done
}
