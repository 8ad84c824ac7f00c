# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # wiring.sh has the plan
# Prints the wires that plan_wiring found. Each row must be safe as it stands, with a 5 V module.

# The place on the header of each GPIO, from GPIO 0 on
HEADER=(27 28 3 5 7 29 31 26 24 21 19 23 32 33 8 10 36 11 12 35 38 40 15 16 18 22 37 13)

# Each signal's pin on the usual 20-pin module
declare -A MODULE_PIN=([cs]=" 4 RS (CS)" [sid]=" 5 R/W (SID)" [sclk]=" 6 E (SCLK)"
	[rs]=" 4 RS" [rw]=" 5 R/W" [en]=" 6 E" [en2]="   E2" [db0]=" 7 DB0" [db1]=" 8 DB1"
	[db2]=" 9 DB2" [db3]="10 DB3" [db4]="11 DB4" [db5]="12 DB5" [db6]="13 DB6" [db7]="14 DB7"
	[psb]="15 PSB" [psb-pin]="15 PSB" [reset-gpio]="17 RST" [reset-pin]="17 RST")

module_can_drive_pi() { [[ $overlay == st7920-gpio && -v pins[rw] ]]; }
has_buffer() { module_can_drive_pi || [[ -v pins[psb] || -v pins[reset-gpio] ]]; }

# wire FROM TO [HEADER-PIN]
wire() {
	if [[ ${3-} ]]; then
		printf '    %-18s %-31s %s\n' "$@"
	else
		printf '    %-18s %s\n' "$1" "$2"
	fi
}

# wire_gpio FROM GPIO [PART-BETWEEN]
wire_gpio() { wire "$1" "${3:+the $3, then }GPIO $2" "${HEADER[$2]-}"; }

# wire_signal FROM NAME
wire_signal() {
	local pin=${pins[$2]} part=''
	case $2 in
	psb | reset-gpio) part=buffer ;;
	rs | rw | en | en2) ! module_can_drive_pi || part=buffer ;;
	db?) ! module_can_drive_pi || part=shifter ;;
	esac
	if ! is_on_expander "$2"; then
		wire_gpio "$1" "$pin" "$part"
	elif [[ $bus == pcf8574 ]]; then
		wire "$1" "the PCF8574's P$pin"
	elif ((pin < 8)); then
		wire "$1" "the MCP23017's GPA$pin"
	else
		wire "$1" "the MCP23017's GPB$((pin - 8))"
	fi
}

# Where a pin goes that no parameter has given a line.
wire_idle() {
	case $1 in
	cs) ! is_serial || wire "${MODULE_PIN[cs]}" VDD ;;
	rw) is_serial || wire "${MODULE_PIN[rw]}" ground 14 ;;
	psb)
		[[ ! -v pins[psb-pin] ]] || return 0
		if is_serial; then wire "15 PSB" ground 20; else wire "15 PSB" VDD; fi
		;;
	reset-gpio) [[ -v pins[reset-pin] ]] || wire "17 RST" VDD ;;
	esac
}

wire_backlight() {
	local name light=''
	wire "19 LEDA" "5 V" 4
	for name in "${LIGHTS[@]}"; do
		[[ ! -v pins[$name] ]] || light=$name
	done
	if [[ $light ]]; then
		wire "20 LEDK" "ground, through a MOSFET" 9
		wire_signal "   its gate" "$light"
	else
		wire "20 LEDK" ground 9
	fi
}

wire_expander() {
	local sda scl
	read -r sda scl <<<"$(i2c_gpios)"
	wire "Expander VCC" VDD
	wire "Expander GND" VSS
	[[ $bus != mcp23017 || $backpack ]] || wire "Expander RESET" VDD
	if [[ $sda ]]; then
		wire_gpio "Expander SDA" "$sda" shifter
		wire_gpio "Expander SCL" "$scl" shifter
	else
		wire "Expander SDA" "the shifter, then the bus's SDA"
		wire "Expander SCL" "the shifter, then the bus's SCL"
	fi
	wire "Shifter HV" VDD
	wire "Shifter LV" "3.3 V" 1
	wire "Shifter GND" VSS
}

wire_data_shifter() {
	wire "Shifter VCCA" VDD
	wire "Shifter VCCB" "3.3 V" 1
	wire "Shifter DIR" "the module's R/W"
	wire "Shifter GND, OE" VSS
}

print_table() {
	local name
	wire "Module pin" "Goes to" "Header pin"
	wire " 1 VSS" ground 6
	wire " 2 VDD" "5 V" 2
	for name in "${SIGNALS[@]}"; do
		if [[ -v pins[$name] ]]; then
			wire_signal "${MODULE_PIN[$name]}" "$name"
		else
			wire_idle "$name"
		fi
	done
	wire_backlight
	[[ $overlay != st7920-i2c ]] || wire_expander
	! module_can_drive_pi || wire_data_shifter
	! has_buffer || wire "Buffer VCC" VDD
	! has_buffer || wire "Buffer GND, OE" VSS
}

# note LINE...
note() {
	echo "   - $1"
	(($# == 1)) || printf '     %s\n' "${@:2}"
}

print_warnings() {
	if [[ -v pins[psb] || -v pins[psb-pin] ]]; then
		note "Many modules strap PSB to a rail. Remove that link, or it may short" \
			"the pin that drives PSB."
	else
		note "Many modules strap PSB to a rail. If yours is on the rail that the" \
			"table does not name, move that link, or the wire shorts the supply."
	fi
	if [[ $overlay == st7920-i2c ]]; then
		note "An expander on 5 V pulls SDA and SCL up to 5 V, which can destroy the Pi." \
			"The shifter is a two-way I2C level shifter, with its LV side to the Pi."
		if [[ $backpack ]]; then
			note "The backpack has the wires to the module. Power both through it."
		else
			note "The expander's A0 to A2 set its address, and must not float."
		fi
	elif module_can_drive_pi; then
		note "With R/W on a GPIO, the module drives 5 V out, which can destroy the Pi." \
			"The shifter is a 74LVC8T245, with its A side to the module."
	else
		is_serial || note "R/W must be grounded, or the module drives 5 V into the Pi."
		note "The Pi's 3.3 V is just under what a 5 V module asks for. That often" \
			"works, and a 74HCT buffer in the signal wires makes sure."
	fi
	! has_buffer || note "The buffer is a 74HCT125 or 74HCT244, with its inputs to the Pi."
	note "A module made for 3.3 V takes VDD and LEDA from header pin 17, never" \
		"5 V, and needs no buffer or shifter."
}

print_wiring() {
	printf '\n1. Shut the Pi down, and unplug its supply: a halted Pi still has 5 V.\n'
	echo "2. Before you wire anything:"
	print_warnings
	note "Documentation/wiring.md covers contrast, the backlight and other pin-outs."
	printf '3. Wire the module by the names printed on it, as its numbers may differ:\n\n'
	print_table
	printf '\n4. Check the wires, and plug the supply in.\n'
}
