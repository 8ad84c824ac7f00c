# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # wiring.sh has the plan
# Holds the wiring that is planned against the rest of the machine.

# The labels of a panel's lines. A bit-banged bus has whatever number was free.
OUR_LABELS='^(rs|rw|enable|data|cs|sid|sclk|sck|mosi|reset|psb|spi[0-9]+)$'

# By GPIO: a line for each holder. By holder: the line of config.txt that brings it.
holders_of=()
declare -A cause_of=()

# The GPIOs of the Pi that the plan takes, a line of "GPIO SIGNAL" each.
planned_gpios() {
	local name gpio
	for name in "${!pins[@]}"; do
		is_on_expander "$name" || echo "${pins[$name]} $name"
	done
	[[ $overlay == st7920-i2c ]] || return 0
	for gpio in $(i2c_gpios); do
		echo "$gpio i2c"
	done
}

# Those that SPI0 takes as well, unless the overlay cuts it down to the panel's three.
spare_gpios() {
	local selects
	[[ $overlay,$bus == st7920-spi,spi0-? && ! -v given[cs] && -z $(lines_on_spi0_cs) ]] || return 0
	read -ra selects <<<"$spi0_cs"
	if [[ $bus == spi0-1 ]]; then echo 8; else echo "${selects[1]-}"; fi
	# An earlier overlay may have let go of MISO.
	[[ -v 'wired_by[10 spi0]' && ! -v 'wired_by[9 spi0]' ]] || echo 9
}

# The controller that the plan uses, if any.
planned_controller() {
	if [[ $overlay == st7920-i2c ]]; then
		i2c_controller
	elif [[ $bus == spi?-* ]]; then
		echo "${bus%%-*}"
	fi
}

# add_holder GPIO HOLDER [INDEX]
add_holder() {
	[[ $'\n'${holders_of[$1]-} == *$'\n'"$2"$'\n'* ]] || holders_of[$1]+=$2$'\n'
	[[ ${3-} ]] || return 0
	cause_of[$2]=$(place_of "$3")
	# This goes into bug reports, and parameters can be anything.
	! is_overlay_line "$3" || cause_of[$2]="${setting[$3]%%[,:[:blank:]]*}, ${cause_of[$2]}"
}

# find_holders INDEX: all but the panel of that line, if any.
find_holders() {
	local i key gpio name whose
	local -A our_holder=() our_gpio=()
	holders_of=() cause_of=()
	for key in "${!wired_by[@]}"; do
		add_holder "${key%% *}" "${key#* }" "${wired_by[$key]}"
	done
	# Nothing says which running panel is which line's, so the lines speak for them all.
	for i in $(live_panels); do
		while read -r gpio name; do
			if [[ $gpio == bus ]]; then
				our_holder[${name:-none}]=1
			else
				our_gpio[$gpio]=1
				[[ $i == "$1" || $name == i2c ]] || add_holder "$gpio" "the panel of line ${number_of[i]}" "$i"
			fi
		done < <(plan_wiring "${panel[i]}" 2>/dev/null && planned_gpios && echo "bus $(planned_controller)")
	done

	while read -r gpio name whose; do
		if [[ $whose == ours ]]; then
			our_gpio[$gpio]=1 our_holder[$name]=1
		elif [[ $whose == other ]]; then
			add_running_holder "$gpio" "$name"
		fi
	done < <(tree_pins fs "$DEVICE_TREE/")
	while read -r gpio name; do
		[[ ${our_holder[$name]-} || $name == *st7920* ]] || add_running_holder "$gpio" "$name"
	done < <(muxed_pins)
	while read -r gpio name; do
		[[ ${our_holder[$name]-} || $name == *st7920* || ${holders_of[gpio]-} ]] ||
			[[ ${our_gpio[$gpio]-} && $name =~ $OUR_LABELS ]] ||
			add_holder "$gpio" "$name"
	done < <(requested_pins)
}

add_running_holder() {
	[[ $2 == uart? && ${holders_of[$1]-} == *"the serial port"* ]] || add_holder "$@"
}

# A line of "GPIO SIGNAL HOLDER" for each. A bus's controller is no rival to a panel on it.
planned_clashes() {
	local gpio signal name controller
	controller=$(planned_controller)
	while read -r gpio signal; do
		while read -r name; do
			[[ -z $name || $name == "$controller" ]] || echo "$gpio $signal $name"
		done <<<"${holders_of[gpio]-}"
	done < <(planned_gpios | sort -n)
}

# GPIO 0 and 1 are for a HAT's EEPROM.
free_gpios() {
	local gpio taken
	taken=" $({ planned_gpios; spare_gpios; } | cut -d ' ' -f 1 | xargs) "
	for ((gpio = 2; gpio <= 27; gpio++)); do
		[[ ${holders_of[gpio]-} || $taken == *" $gpio "* ]] || echo "$gpio"
	done
}

# is_free OVERLAY[,PARAMETER]...
is_free() (
	plan_wiring "$1" 2>/dev/null
	[[ -z $(planned_clashes) ]] && ! grep -q '^[01] ' <<<"$(planned_gpios)"
)

# BUS and PARAMS for the first serial bus that is free, as that takes the fewest wires.
free_bus() {
	local switch free option
	while read -r switch _; do
		[[ $switch == spi* ]] || continue
		option=${switch#spi0-0}
		is_free "$SPI_OVERLAY${option:+,$option}" || continue
		echo "BUS=spi${option:+ PARAMS=$option}"
		return
	done < <(rows buses "$SPI_OVERLAY")
	mapfile -t free < <(free_gpios)
	if is_free st7920-gpio,serial; then
		echo BUS=serial
	elif ((${#free[@]} >= 3)); then
		echo "BUS=serial PARAMS=cs=${free[-3]},sid=${free[-2]},sclk=${free[-1]}"
	fi
}

# A line for each holder, then the ways out, which are indented.
describe_clashes() {
	local clashes gpio signal name names=() way='' free
	local -A gpios_of=()
	clashes=$(planned_clashes)
	[[ $clashes ]] || return 0
	while read -r gpio signal name; do
		[[ ${gpios_of[$name]-} ]] || names+=("$name")
		gpios_of[$name]+=", $gpio ($signal)"
		[[ $signal =~ ^(psb|reset-|backlight-) || $way ]] || way=$(free_bus)
	done <<<"$clashes"
	for name in "${names[@]}"; do
		echo "GPIO ${gpios_of[$name]#, }: held by $name (${cause_of[$name]-in the running system})."
	done
	[[ -z $way ]] || echo "  This bus is free: $way"
	free=$(free_gpios | xargs)
	echo "  Free GPIOs: ${free:-none}"
}

# A rival for the clock as well is among the clashes.
describe_spare_clashes() {
	local gpio name found=''
	for gpio in $(spare_gpios); do
		while read -r name; do
			[[ $name && $name != spi0 && $'\n'${holders_of[11]-} != *$'\n'"$name"$'\n'* ]] || continue
			found+="SPI0 also takes GPIO $gpio: held by $name (${cause_of[$name]-in the running system})."$'\n'
		done <<<"${holders_of[gpio]-}"
		name=$(planned_gpios | sed -n "s/^$gpio //p")
		[[ -z $name ]] || found+="SPI0 also takes GPIO $gpio, which you have given to $name."$'\n'
	done
	[[ -z $found ]] || echo "$found  Add cs=${pins[cs]}, and SPI0 takes only the panel's three pins."
}

# describe_lost_select INDEX: another overlay may leave the panel without the table's CS.
describe_lost_select() {
	local at
	[[ $bus == spi?-* ]] || return 0
	at=$(last_line "^dtoverlay=${bus%%-*}-[0-3]?cs")
	[[ $at ]] || return 0
	if [[ $1 ]] && ((at > $1)) && { ! follows_spi0_cs || [[ ${setting[at]} == *-0cs* ]]; }; then
		echo "The panel's chip select is undone by $(place_of "$at"). Move that above the panel's."
	elif follows_spi0_cs && [[ ${setting[at]} == *-0cs* ]]; then
		echo "SPI0 has no chip select, by $(place_of "$at"). Add cs=8."
	fi
}

# Stops at an I2C bus that this model does not bring out.
check_board() {
	local controller
	controller=$(planned_controller)
	[[ -z $FAMILY || $controller != i2c[2-6] || $(i2c_gpios) ]] ||
		die "a $MODEL has no $controller on its header; leave that out for I2C1, on GPIO 2 and 3"
}

# describe_needs OVERLAY[,PARAMETER]...: what a dimmed backlight lacks on this board.
describe_needs() {
	local gpio=${pins[backlight-pwm-gpio]-} channel audio
	[[ $gpio ]] || return 0
	if [[ $FAMILY != pi5 ]]; then
		audio=$(switched_on audio)
		[[ -z $audio ]] || echo "The headphone jack has the PWM that the backlight needs:" \
			"make it dtparam=audio=off in $(place_of "$audio")."
	elif ((gpio >= 18)); then
		channel=$((gpio - 16))
		[[ $((${given[backlight-pwm-chan]-0})) == "$channel" && $1 != *-pwm-chan=*-pwm-gpio=* ]] ||
			echo "On a Pi 5, the backlight on GPIO $gpio needs backlight-pwm-chan=$channel," \
				"as the last parameter."
	fi
}

# The overlays pull RST and a switched backlight up, which lasts where the pins keep their pulls.
describe_halt() {
	local name
	[[ -v given[halt-text] ]] || return 0
	[[ ! -v pins[backlight-pwm-gpio] ]] ||
		echo "A dimmed backlight goes out at a halt, so halt-text will not be lit." \
			"With backlight-gpio it stays on."
	[[ $FAMILY == pi5 || " ${FILTERS[*]} " == *" pi400 "* ]] || return 0
	for name in reset-gpio backlight-gpio; do
		[[ ! -v pins[$name] ]] ||
			echo "This board may let GPIO ${pins[$name]} ($name) fall at a halt, and halt-text would" \
				"then not show. See 'After a halt' in Documentation/wiring.md."
	done
}

# describe_conflicts INDEX OVERLAY[,PARAMETER]...: of that plan, in place of that line's.
describe_conflicts() {
	find_holders "$1"
	describe_clashes
	describe_spare_clashes
	describe_lost_select "$1"
	describe_needs "$2"
	describe_halt
}
