# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by setup: which kernel boots next, and which packages hold its headers.

apt_has() { [[ $(LC_ALL=C apt-cache policy "$1") == *'Candidate: '[0-9]* ]]; }

# A removed kernel can leave its directory behind.
installed_kernels() {
	find /lib/modules/ -mindepth 2 -maxdepth 2 -name modules.order -printf '%P\n' 2>/dev/null |
		cut -d / -f 1 | sort -V || true
}

# flavour_of RELEASE: the longest F for which a package linux-image-F keeps it up to date.
flavour_of() {
	local flavour=$1
	while [[ $flavour == *-* ]]; do
		flavour=${flavour#*-}
		if is_installed "linux-image-$flavour"; then
			echo "$flavour"
			return
		fi
	done
}

# The newest of the running kernel's flavour. In a chroot, the newest of all.
next_kernel() {
	local release flavour next=''
	release=$(uname -r)
	if [[ ! -d /lib/modules/$release ]]; then
		installed_kernels | tail -n 1
		return
	fi
	flavour=$(flavour_of "$release")
	for next in $(installed_kernels); do
		[[ -z $flavour || $(flavour_of "$next") != "$flavour" ]] || release=$next
	done
	echo "$release"
}

# The 32-bit Raspberry Pi OS boots a 64-bit kernel where it can, but has no headers and no
# compiler for it. Which kernel boots is not for us to change.
check_word_size() {
	local image=kernel7.img remedy="Use the 64-bit Raspberry Pi OS."
	[[ $1 =~ -(v8|2712) && $(dpkg --print-architecture) == armhf ]] || return 0
	! has_headers "$1" || return 0

	[[ $FAMILY != pi4 ]] || image=kernel7l.img
	if [[ $FAMILY != pi5 ]] && [[ -e /boot/firmware/$image || -e /boot/$image ]]; then
		remedy="Add the line arm_64bit=0 to config.txt, reboot and run this again;"
		remedy+=" or use the 64-bit Raspberry Pi OS."
	fi
	die "this 32-bit system runs a 64-bit kernel, $1, and cannot build modules for it. $remedy"
}

# new_kernels PACKAGE...: the kernels that apt would install or upgrade along with those.
new_kernels() {
	LC_ALL=C apt-get install --simulate --no-install-recommends "$@" |
		awk '$1 == "Inst" && $2 ~ /^(linux-image-[0-9].*|raspberrypi-kernel)$/ { print $2 }'
}

# header_packages RELEASE: those for it, and the one that brings its successors' headers. On an
# image that is older than the archive, that one would bring a new kernel too, so it is a last resort.
header_packages() {
	local flavour successors=''
	flavour=$(flavour_of "$1")
	[[ -z $flavour ]] || ! apt_has "linux-headers-$flavour" || successors=linux-headers-$flavour

	if has_headers "$1" || apt_has "linux-headers-$1"; then
		has_headers "$1" || echo "linux-headers-$1"
		if [[ $successors && -z $(new_kernels "$successors") ]]; then
			echo "$successors"
		elif [[ $successors ]] && ! is_installed "$successors"; then
			echo "warning: your next kernel will have no headers, and so no driver." \
				"When you upgrade the system, also run: sudo apt install $successors" >&2
		fi
	elif is_installed raspberrypi-kernel; then
		echo raspberrypi-kernel-headers
	elif [[ $successors && $(new_kernels "linux-image-$flavour") ]]; then
		echo "linux-image-$flavour $successors"
	else
		die "apt has no headers for Linux $1." \
			"Run 'sudo apt full-upgrade', reboot, and run this again." \
			"A kernel from rpi-update, or of your own, needs its headers installed by hand."
	fi
}
