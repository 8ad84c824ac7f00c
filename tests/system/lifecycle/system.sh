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
