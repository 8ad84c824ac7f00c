# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Asks the running kernel who has the header's GPIOs. Each answer is lines of "GPIO HOLDER",
# and is empty where it cannot be had: debugfs is for root, and dtc may not be installed yet.

SYSFS=${ST7920_SYSFS:-/sys}
# A Pi 5 has two more controllers, for pins that never leave the board.
HEADER_CHIP='pinctrl-(bcm2835|bcm2711|rp1)'

# tree_pins fs|dtb TREE: see tree-pins.awk.
tree_pins() { dtc -q -f -I "$1" -O dts "$2" 2>/dev/null | awk -f "$TABLES/tree-pins.awk" || true; }

text_of() { tr '\0' ' ' 2>/dev/null <"$1" || true; }

# node_name FOLDER: a bus goes by its alias, as in tree-pins.awk.
node_name() {
	local file path
	for file in "$DEVICE_TREE"/{aliases,__symbols__}/{spi,spi[0-6],i2c[0-6],uart[0-6]}; do
		read -rd '' path 2>/dev/null <"$file" || continue
		[[ $DEVICE_TREE$path -ef $1 ]] || continue
		[[ $file != */spi ]] || file+="0"
		echo "${file##*/}"
		return
	done
	basename "$(realpath "$1")"
}

# device_names DEVICE: its own name and, for an SPI bus, those of the chips on it.
device_names() {
	local node chip
	for node in "$SYSFS"/bus/*/devices/"$1"/of_node; do
		[[ -d $node ]] || continue
		node_name "$node"
		[[ $1 == *spi* ]] || return 0
		for chip in "$node"/*@*; do
			[[ ! -d $chip || $chip == */spidev@? || $(text_of "$chip/status") == [^o]* ||
				$(text_of "$chip/compatible") == *sitronix,st7920* ]] || echo "${chip##*/}"
		done
		return
	done
	echo "$1"
}

# The pins that a device has switched to a function of its own.
muxed_pins() {
	local file line gpio owner name
	local -A names=()
	for file in "$SYSFS"/kernel/debug/pinctrl/*/pinmux-pins; do
		[[ -r $file && $file =~ $HEADER_CHIP/pinmux-pins$ ]] || continue
		while read -r line; do
			[[ $line != *'(HOG)'* && $line =~ ^pin\ ([0-9]+)\ [^:]*:\ (device\ )?([^\ ]+).*\ function ]] ||
				continue
			gpio=${BASH_REMATCH[1]} owner=${BASH_REMATCH[3]}
			((gpio <= LAST_GPIO)) || continue
			[[ ${names[$owner]-} ]] || names[$owner]=$(device_names "$owner")
			while read -r name; do
				echo "$gpio $name"
			done <<<"${names[$owner]}"
		done <"$file"
	done
}

# The lines that a driver or a program has requested, by the labels that they gave.
requested_pins() {
	[[ -r $SYSFS/kernel/debug/gpio ]] || return 0
	# Newer kernels count each chip's lines from 0, and name no range.
	awk -v chip="$HEADER_CHIP" '
		/^gpiochip/ { wanted = $0 ~ chip; base = $2 == "GPIOs" ? $3 + 0 : 0 }
		wanted && match($0, /\|.*\) (in|out) /) {
			label = substr($0, RSTART + 1, RLENGTH - 1)
			sub(/ *\) (in|out) $/, "", label)
			sub(/ CS[0-9]+$/, "", label)
			print substr($1, 6) - base, label == "" ? "?" : label
		}' "$SYSFS/kernel/debug/gpio"
}
