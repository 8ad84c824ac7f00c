# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2317 # "check" calls the functions
# For "run": what needs no guest. It works in a folder that has each release's source.

# all_named_in FILE...: each line of standard input, of which there must be some, is a word there.
all_named_in() {
	local name=''
	while read -r; do
		name=$REPLY
		grep -qwF -e "$name" -- "$@" || fail "$name is not in $*"
	done
	[[ $name ]] || fail "no name was found"
}

keeps_kconfig_names() { grep ^config "$1/Kconfig" | all_named_in "$TOP/Kconfig"; }

tries_every_attribute() {
	sed -n 's|^What:.*/||p' "$1"/Documentation/ABI/testing/* | all_named_in "$HERE"/*-1.?.sh
}

tries_every_option() {
	# shellcheck disable=SC2046 # a plain name, or none
	sed -nE 's/^\t\{ "(\w+)", \w+_argument.*/--\1/p; s/^\t\{ "(\w+)", command_.*/\1/p' \
		"$1"/tools/main.c $(find "$1/tools" -name options.c) | all_named_in "$HERE"/interface-*.sh
}

# means_the_same VERSION OVERLAY PARAMETERS: a "+" among them loads the overlay again.
means_the_same() {
	local board=$1/board.dtb folder parameters
	[[ $2 != *-upstream ]] || board=$(find "$KERNEL_DIR/usr/lib" -name bcm2711-rpi-4-b.dtb)
	for folder in new "$1/dts"; do
		cp "$board" merged.dtb
		while read -ra parameters; do
			"$TOP/tests/rig/devicetree/merge" merged.dtb merged.dtb "$folder/$2.dtbo" "${parameters[@]}"
		done <<<"${3//+/$'\n'}"
		"$HERE/describe" merged.dtb >"${folder##*/}.txt"
	done
	[[ $2 == *-upstream ]] || cp merged.dtb "$(mktemp -p trees XXXXXX.dtb)"
	diff dts.txt new.txt
}

# Each release's table tried every parameter that it had. A row for "all" runs on one overlay.
check_parameters() {
	local overlay parameters
	awk -F ' *[|] *' '/^[a-z]/ { sub(/ .*/, "", $1); sub(/^(all|both)$/, "spi", $1); print $1, $2 }' \
		"$1/tests/dts/parameters" | sort -u >"$1/rows"
	# Version 1.2.0 was held to the rows before it in the same way.
	if [[ $1 == 1.2 ]]; then comm -13 1.1/rows 1.2/rows; else cat "$1/rows"; fi >rows
	while read -r overlay parameters; do
		check "$1: st7920-$overlay with ${parameters:-no parameter} means the same" \
			means_the_same "$1" "st7920-$overlay" "$parameters"
	done <rows
}

old_trees_fit_binding() {
	dt-mk-schema -j "$TOP/Documentation/devicetree/bindings" >schema.json
	is_silent dt-validate -s schema.json -l sitronix,st7920 trees/*.dtb
}

old_config() { "$version/packaging/boot-config" --file boot/config.txt "$@"; }
new_config() { "$TOP/packaging/boot-config" --file boot/config.txt "$@"; }
words() { tr , '\n' | sort; }

# block_opens BUS PARAMS: as that release's "make setup" and then its tune left config.txt.
block_opens() {
	local loads
	rm -rf boot
	mkdir boot
	printf '%s\n' dtparam=audio=on '[pi4]' arm_boost=1 | tee original.txt >boot/config.txt
	old_config setup "$1" "$2"
	old_config set write-time-ns=23000 switch-time-ns=50600 update-mode=rolling charset=big5 invert
	loads=$(old_config show)
	cp boot/config.txt stored.txt

	equal "$(new_config show)" "$loads"
	new_config setup
	cmp stored.txt boot/config.txt
	new_config set scrub-interval-ms=5000
	equal "$(new_config show | words)" "$(words <<<"$loads,scrub-interval-ms=5000")"
	new_config remove
	cmp original.txt boot/config.txt
}

on_host() {
	cd "$WORK/host" || exit
	mkdir trees
	for version in 1.0 1.1 1.2; do
		check "$version: Kconfig has the same names" keeps_kconfig_names $version
		check "$version: a guest tries every attribute" tries_every_attribute $version
		check "$version: a guest tries every command and option" tries_every_option $version
		check_parameters $version
	done
	check "those trees fit today's binding" old_trees_fit_binding

	while read -r version bus parameters; do
		check "$version: its block in config.txt, for $bus${parameters:+ $parameters}" block_opens "$bus" "$parameters"
	done <<-'END'
		1.1 spi
		1.1 spi spi1-0,reset-gpio=26,rotation=180,backlight-pwm
		1.1 spi-gpio cs=5,sid=6,sclk=13
		1.1 serial no-cs
		1.1 gpio4 width=192,en2=19
		1.1 gpio8 rw=16,busy-poll
		1.1 pcf8574 addr=0x3f,backlight-pin=3
		1.1 mcp23017 font=rom
		1.2 spi halt-text=Safe to unplug,reset-gpio=26
		1.2 diymore look-alike
	END
}
