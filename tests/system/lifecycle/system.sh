# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The guest's Debian: systemd, udev, sudo, doas and Python, and little else, as a boot is dear.

SYSTEM_PACKAGES=(systemd systemd-sysv udev kmod sudo opendoas mount util-linux coreutils dash
	findutils grep sed python3-minimal)

# No package's scripts run, so this does the little that they would have done.
unpack_system() (
	debian_unpack_with_depends arm64 "$1/root" "${SYSTEM_PACKAGES[@]}"
	cd "$1/root" || exit
	rm -r usr/share usr/lib/*/{gconv,perl*,libperl*} usr/bin/perl* lib/udev/hwdb.d \
		lib/systemd/system-generators lib/systemd/system/getty.target.wants
	find lib/udev/rules.d -type f ! -name 50-udev-default.rules ! -name 80-drivers.rules \
		! -name 99-systemd.rules -delete
	find lib/systemd/system/{sysinit,multi-user,timers}.target.wants -type l \
		! -name 'systemd-udev*' ! -name systemd-journald.service ! -name getty.target -delete
	printf '%s required pam_permit.so\n' auth account session | tee etc/pam.d/sudo >etc/pam.d/doas
	echo 'permit nopass user' >etc/doas.conf
	echo 'user ALL=(ALL) NOPASSWD: ALL' >etc/sudoers.d/user
	echo 0123456789abcdef0123456789abcdef >etc/machine-id
	echo '127.0.0.1 localhost shelf' >etc/hosts
	echo shelf >etc/hostname
	echo ID=debian >etc/os-release
)

guest_system() {
	local sum
	sum=$(declare -p SYSTEM_PACKAGES; declare -f unpack_system)
	echo "$(cached "life-$SUITE-$(cksum <<<"$sum" | cut -d ' ' -f 1)" unpack_system)/root"
}

# Debian 13's, as on Raspberry Pi OS. It needs a newer C library than the guest's, and brings it.
unpack_plymouth() (
	local SUITE=trixie libraries=usr/lib/aarch64-linux-gnu program
	debian_unpack_with_depends arm64 "$1/all" libplymouth5 libdrm2
	debian_unpack arm64 "$1/all" plymouth
	cd "$1" || exit
	mkdir -p root/{opt,lib/systemd,usr/{bin,sbin,share},$libraries}
	mv all/$libraries/plymouth root/$libraries
	mv all/$libraries root/opt/plymouth
	mv all/usr/share/plymouth root/usr/share
	mv all/usr/lib/systemd/system root/lib/systemd
	for program in usr/bin/plymouth usr/sbin/plymouthd; do
		mv all/$program root/opt/plymouth
		printf '#!/bin/sh\nexec %s --library-path /opt/plymouth %s "$@"\n' \
			/opt/plymouth/ld-linux-aarch64.so.1 "/opt/plymouth/${program##*/}" >root/$program
		chmod +x root/$program
	done
	rm -r all root/opt/plymouth/gconv
)

guest_plymouth() {
	echo "$(cached "plymouth-$(declare -f unpack_plymouth | cksum | cut -d ' ' -f 1)" unpack_plymouth)/root"
}
