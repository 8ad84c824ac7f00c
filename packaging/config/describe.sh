# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # file.sh has the lines
# What st7920ctl's doctor and report say of config.txt.

# Why the running device tree has no panel, in lines for doctor to indent
do_explain() {
	local at file
	at=$(live_panels | tail -n 1)
	if [[ $at ]]; then
		file=$(overlay_prefix "$(os_prefix)")${panel[at]%%,*}.dtbo
		if [[ -e $file && $(fault_in "${panel[at]}") ]]; then
			echo "There is a mistake in the panel's parameters, from $(place_of "$at") on."
			echo "'sudo make setup' names it."
		elif [[ -e $file ]]; then
			echo "There is a ${panel[at]%%,*} in $(place_of "$at")."
			echo "Reboot. If you have, look for errors in 'sudo vclog -m'."
		else
			echo "$file is missing."
			echo "Check the spelling in $(place_of "$at"), or install the driver again."
		fi
	elif ((${#panel[@]})); then
		for at in "${!panel[@]}"; do
			echo "This board does not read $(place_of "$at"), which is under a filter."
		done
		echo "Move that line under [all], and reboot."
	else
		echo "Run 'sudo make setup', or add dtoverlay=st7920-spi, -gpio or -i2c"
		echo "to $config and reboot."
	fi
}

# People paste this in public. So it has only the names of other overlays, and no text.
do_report() {
	local i words
	for i in "${!setting[@]}"; do
		if [[ ${hidden_by[i]} ]]; then
			continue
		elif [[ -v panel[i] ]]; then
			# Only names that the overlay has, as a text with a comma goes on in other words
			echo "dtoverlay=${panel[i]%%,*}$(parameters_in "${panel[i]%%,*}" "$i" "=${panel[i]}")" |
				sed -E 's/(halt-text=)[^,]*/\1.../g'
		elif is_overlay_line "$i"; then
			words_of "$i"
			echo "dtoverlay=${words[0]-}"
		elif [[ ${setting[i]} =~ ^(core_freq|force_turbo|gpu_freq)[a-z_]*=[0-9]+ ]]; then
			echo "${BASH_REMATCH[0]}"
		fi
	done
}
