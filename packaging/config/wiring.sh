# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Works out a panel's wires from its parameters and the table "buses", checks that they
# fit together, and prints them.

# The place on the header of each GPIO, from GPIO 0 on
HEADER=(27 28 3 5 7 29 31 26 24 21 19 23 32 33 8 10 36 11 12 35 38 40 15 16 18 22 37 13)

# The parameters that name a pin, and that pin on the usual 20-pin module
SIGNALS=(cs sid sclk rs rw en en2 db{0..7} psb reset-gpio reset-pin)
LIGHTS=(backlight-gpio backlight-pin backlight-pwm-gpio)
declare -A MODULE_PIN=([cs]=" 4 RS (CS)" [sid]=" 5 R/W (SID)" [sclk]=" 6 E (SCLK)"
	[rs]=" 4 RS" [rw]=" 5 R/W" [en]=" 6 E" [en2]="   E2" [db0]=" 7 DB0" [db1]=" 8 DB1"
	[db2]=" 9 DB2" [db3]="10 DB3" [db4]="11 DB4" [db5]="12 DB5" [db6]="13 DB6" [db7]="14 DB7"
	[psb]="15 PSB" [reset-gpio]="17 RST" [reset-pin]="17 RST")

# What plan_wiring finds: the overlay, its parameters' values, the bus's switch, and the pins.
overlay='' bus=''
declare -A given pins

# The GPIOs of SPI0's CS0 and CS1, as in "25 7", where another overlay has moved them
spi0_cs=''

is_set() { [[ -v given[$1] ]] && is_on "${given[$1]}"; }
is_serial() { [[ -v pins[sclk] ]]; }
is_on_expander() { [[ $overlay == st7920-i2c && $1 != psb && $1 != *-gpio ]]; }

choose_bus() {
	local switch models defaults chosen='' pin
	while read -r switch models defaults; do
		[[ -z $bus ]] || is_set "$switch" || continue
		[[ -z $chosen ]] || die "give only one of '$chosen' and '$switch'"
		! is_set "$switch" || chosen=$switch
		# shellcheck disable=SC2053 # a pattern
		[[ -z $FAMILY || $FAMILY == $models ]] || die "a $MODEL has no $switch"
		bus=$switch pins=()
		for pin in $defaults; do
			pins[${pin%=*}]=${pin#*=}
		done
	done < <(rows buses "$overlay")
}

follow_spi0_cs() {
	local gpios
	read -ra gpios <<<"$spi0_cs"
	[[ $bus != spi0-? ]] || pins[cs]=${gpios[${bus#spi0-}]-${pins[cs]}}
}

# Whether the bus has that line, and lets it move.
can_move() {
	case $1 in
	sid | sclk) [[ $bus == bitbang || $bus == serial ]] ;;
	rw | en2) ! is_serial ;;
	cs | rs | en | db?) [[ -v pins[$1] ]] ;;
	esac
}

move_pins() {
	local name
	if is_set backlight-pwm; then
		pins[backlight-pwm-gpio]=12
		[[ $overlay != st7920-gpio ]] || pins[backlight-pwm-gpio]=18
	fi
	for name in "${SIGNALS[@]}" "${LIGHTS[@]}"; do
		[[ -v given[$name] ]] || continue
		can_move "$name" || die "'$name' has no effect with $bus"
		pins[$name]=$((${given[$name]}))
	done
	! is_set no-cs || [[ $bus == serial ]] || die "'no-cs' has no effect with $bus"
	! is_set no-cs || unset 'pins[cs]'
	! is_set no-rw || unset 'pins[rw]'
}

# The Pi's GPIOs for SDA and SCL, where the header's usual bus is used.
i2c_gpios() { [[ ${!given[*]} =~ i2c([02-6]|-path) ]] || echo 2 3; }

check_pins() {
	local name place gpio
	local -A user=()
	if [[ $overlay == st7920-i2c ]]; then
		for gpio in $(i2c_gpios); do
			user["GPIO $gpio"]="the I2C bus"
		done
	fi
	for name in "${SIGNALS[@]}" "${LIGHTS[@]}"; do
		[[ -v pins[$name] ]] || continue
		place="GPIO ${pins[$name]}"
		if is_on_expander "$name"; then
			place="pin ${pins[$name]} of the $bus"
			[[ $bus != pcf8574 || ${pins[$name]} -lt 8 ]] || die "$name: there is no $place"
		fi
		[[ -z ${user[$place]-} ]] || die "$place cannot serve both ${user[$place]} and $name"
		user[$place]=$name
	done
}

check_combination() {
	if ((${given[width]-128} > 128 && ${given[height]-64} > 32)) && [[ ! -v pins[en2] ]]; then
		die "a panel wider than 128 needs height=32 or, if it has two controllers, en2="
	fi
	if is_set busy-poll && [[ ! -v pins[rw] ]]; then
		die "busy-poll needs a parallel bus, with rw="
	fi
	if { is_set cpol && ! is_set cpha; } || { is_set cpha && ! is_set cpol; }; then
		die "give both cpol and cpha, or neither"
	fi
	if [[ $bus == mcp23017 ]] && ((${given[addr]-0x20} > 0x27)); then
		die "an MCP23017's addr is from 0x20 to 0x27"
	fi
}

# plan_wiring OVERLAY[,PARAMETER]...
plan_wiring() {
	local words word
	IFS=, read -ra words <<<"$1"
	overlay=${words[0]} bus='' given=()
	for word in "${words[@]:1}"; do
		check_parameter "$overlay" "$word"
		[[ $word == *=* ]] || word+='='
		given[${word%%=*}]=${word#*=}
	done
	choose_bus
	follow_spi0_cs
	move_pins
	check_pins
	check_combination
}

# wire FROM TO [HEADER-PIN]
wire() { printf '    %-14s %-24s %s\n' "$1" "$2" "${3-}" | sed 's/ *$//'; }

# wire_signal FROM NAME
wire_signal() {
	local pin=${pins[$2]}
	if ! is_on_expander "$2"; then
		wire "$1" "GPIO $pin" "${HEADER[pin]-}"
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
	psb) if is_serial; then wire "15 PSB" ground 20; else wire "15 PSB" VDD; fi ;;
	reset-gpio) [[ -v pins[reset-pin] ]] || wire "17 RST" VDD ;;
	esac
}

print_wiring() {
	local name light=''
	printf '\nWith the power off, wire the module by the names printed on it:\n\n'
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
	if [[ $overlay == st7920-i2c && $(i2c_gpios) ]]; then
		wire "Expander SDA" "GPIO 2" 3
		wire "Expander SCL" "GPIO 3" 5
	fi
	echo
	print_warnings
}

print_warnings() {
	echo "Many modules strap PSB to a rail. Look before you wire it, or it may short the supply."
	[[ ! -v pins[psb] ]] || echo "A PSB that is strapped high would put 5 V on its GPIO."
	if [[ $overlay == st7920-i2c ]]; then
		echo "An expander on 5 V pulls SDA and SCL up to 5 V: use an I2C level shifter."
	elif [[ -v pins[rw] ]]; then
		echo "With R/W on a GPIO, a 5 V module can destroy the Pi: use 3.3 V, or a level shifter."
	elif ! is_serial; then
		echo "R/W must be grounded, or the module drives 5 V into the Pi."
	fi
	echo "Documentation/wiring.md covers contrast, 3.3 V modules, and other pin-outs."
}
