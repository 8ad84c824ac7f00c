# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Works out a panel's wires from its parameters and the tables "buses" and "backpacks", and
# checks that they fit together.

# shellcheck source=packaging/config/wiring-table.sh
. "$TABLES/wiring-table.sh"

# The parameters that name a pin
SIGNALS=(cs sid sclk rs rw en en2 db{0..7} psb psb-pin reset-gpio reset-pin)
LIGHTS=(backlight-gpio backlight-pin backlight-pwm-gpio)

# What plan_wiring finds: the overlay, its parameters' values, the switches of the bus and of
# a backpack, and the pins.
overlay='' bus='' backpack=''
declare -A given pins

# The GPIOs of SPI0's CS0 and CS1, as in "25 7", where another overlay has moved them
spi0_cs=''
# By I2C controller: where another overlay asks for SDA and SCL, as in "6_7"
declare -A moved_i2c=()

is_set() { [[ -v given[$1] ]] && is_on "${given[$1]}"; }
is_serial() { [[ -v pins[sclk] ]]; }
is_on_expander() { [[ $overlay == st7920-i2c && $1 != psb && $1 != *-gpio ]]; }

# only_one NAME...
only_one() {
	local name chosen=''
	for name; do
		[[ -v given[$name] ]] || continue
		[[ -z $chosen ]] || die "give only one of '$chosen' and '$name'"
		chosen=$name
	done
}

# set_pins 'NAME=PIN...'
set_pins() {
	local pin
	pins=()
	for pin in $1; do
		pins[${pin%=*}]=${pin#*=}
	done
}

choose_bus() {
	local switch models defaults
	while read -r switch models defaults; do
		[[ -z $bus ]] || is_set "$switch" || continue
		only_one "${bus:--}" "$switch"
		# shellcheck disable=SC2053 # a pattern
		[[ -z $FAMILY || $FAMILY == $models ]] || die "a $MODEL has no $switch"
		bus=$switch
		set_pins "$defaults"
	done < <(rows buses "$overlay")
}

choose_backpack() {
	local switch defaults
	while read -r switch defaults; do
		is_set "$switch" || continue
		only_one pcf8574 "${backpack:--}" "$switch"
		bus=mcp23017 backpack=$switch
		set_pins "$defaults"
	done < <(rows backpacks "$overlay")
}

# The lines that are given GPIO 7 or 8, for which st7920-spi sets SPI0's chip selects anew
lines_on_spi0_cs() {
	local name
	for name in reset-gpio psb backlight-gpio; do
		[[ $overlay != st7920-spi ]] || ! is_among "${given[$name]-}" '7|8' || echo "$name"
	done
}

# spi0-1 and st7920-spi-upstream always set them anew.
follows_spi0_cs() { [[ $overlay,$bus == st7920-spi,spi0-0 && ! -v given[cs] && -z $(lines_on_spi0_cs) ]]; }

follow_spi0_cs() {
	local gpios
	read -ra gpios <<<"$spi0_cs"
	! follows_spi0_cs || pins[cs]=${gpios[0]-${pins[cs]}}
}

# The overlays look these values up as text, and know only the usual spellings.
check_spelling() {
	local name value
	for name in $(lines_on_spi0_cs) backlight-pwm-gpio; do
		value=${given[$name]-0}
		[[ $value =~ ^([0-9]+|0x[01]?[0-9a-f])$ ]] || die "write '$name=$value' as $name=$((value))"
	done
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
	[[ ! -v pins[psb] ]] || unset 'pins[psb-pin]'
	[[ ! -v pins[reset-gpio] ]] || unset 'pins[reset-pin]'
}

# The I2C controller of a backpack. Nothing is known of one that is named by its path.
i2c_controller() {
	if [[ ${!given[*]} =~ i2c([0-6]|-path) ]]; then echo "${BASH_REMATCH[0]}"; else echo i2c1; fi
}

# gpios_of_i2c CONTROLLER: the Pi's GPIOs for SDA and SCL, where they are known.
gpios_of_i2c() {
	local switch models gpios moves
	while read -r switch models gpios moves; do
		# shellcheck disable=SC2053 # a pattern
		[[ $switch == "$1" && $FAMILY == $models ]] || continue
		[[ " $moves " != *" ${moved_i2c[$switch]-} "* ]] || gpios=${moved_i2c[$switch]}
		echo "${gpios/_/ }"
		return
	done < <(rows i2c-buses st7920-i2c)
}

i2c_gpios() { gpios_of_i2c "$(i2c_controller)"; }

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
		! is_serial || die "a panel wider than 128 needs height=32. One with 64 lines has two" \
			"controllers, and is parallel only: use gpio8 or gpio4, with en2="
		die "a panel wider than 128 needs height=32 or, if it has two controllers, en2="
	fi
	# What the overlay makes of these depends on their order.
	only_one cs no-cs
	only_one rw no-rw
	only_one i2c{0..6} i2c-path
	if [[ -v given[backlight-pwm] && -v given[backlight-pwm-gpio] ]] && ! is_set backlight-pwm; then
		die "backlight-pwm-gpio cannot go with backlight-pwm=${given[backlight-pwm]}"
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
	overlay=${words[0]} bus='' backpack='' given=()
	for word in "${words[@]:1}"; do
		check_parameter "$overlay" "$word"
		[[ $word == *=* ]] || word+='='
		given[${word%%=*}]=${word#*=}
	done
	check_spelling
	choose_bus
	choose_backpack
	follow_spi0_cs
	move_pins
	check_pins
	check_combination
}
