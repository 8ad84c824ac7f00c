# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Sourced after files.sh: the installed modules, their index and their copies in an initramfs.

PATH=$PATH:/usr/sbin:/sbin
MODULE_FOLDER=updates/dkms
MODULE_NAMES=(st7920-core st7920-gpio st7920-spi)
DKMS_RECORDS=/var/lib/dkms/st7920fb
# DKMS needs a version's source for as long as a kernel has its modules, but dpkg deletes the
# one in /usr/src at an upgrade. So DKMS gets a copy here. Each build's checksums lie beside it.
KEPT=/var/lib/st7920fb/dkms

say() { echo "st7920fb: $*" >&2; }

# Until the script ends. The file is root's alone, so that no user can hold up apt.
lock_modules() {
	local lock=/run/st7920fb-modules.lock
	(umask 077 && : >>$lock)
	exec 8<$lock
	flock 8
}

kernels() {
	local dir
	for dir in /lib/modules/*; do
		# A removed kernel can leave its directory behind.
		[[ ! -e $dir/modules.order && ! -e $dir/build ]] || echo "${dir##*/}"
	done
}

has_headers() { [[ -e /lib/modules/$1/build/.config ]]; }

# modules_in FOLDER
modules_in() {
	local name file
	for name in "${MODULE_NAMES[@]}"; do
		for file in "$1/$name".ko{,.gz,.xz,.zst}; do
			[[ ! -e $file && ! -L $file ]] || echo "$file"
		done
	done
}

has_modules() { [[ $(modules_in "/lib/modules/$1/$MODULE_FOLDER") ]]; }

delete_modules() { modules_in "/lib/modules/$1/$MODULE_FOLDER" | xargs -rd '\n' rm; }

# Headers alone have none. The kernel's package makes it, and finds our modules then.
has_index() { [[ -e /lib/modules/$1/modules.dep ]]; }

# indexed_modules RELEASE: the files that modprobe takes for the driver's, ours or not.
indexed_modules() {
	local IFS='|'
	grep -soE "^([^:]*/)?(${MODULE_NAMES[*]//-/[-_]})\.ko[^:/]*:" "/lib/modules/$1/modules.dep" |
		sed 's/:$//' || true
}

# has_room RELEASE SPARE-MIB: for a second copy of its index, and that much more.
has_room() {
	local index
	index=$(cat "/lib/modules/$1"/modules.* 2>/dev/null | wc -c) || true
	(($(stat -fc '%f * %S' "/lib/modules/$1") > index + $2 * 1024 * 1024)) && return
	say "there is no room in /lib/modules/$1."
	return 1
}

# On a full disk depmod cuts the index short, and then no driver at all would load.
update_index() { ! has_index "$1" || { has_room "$1" 1 && depmod "$1"; }; }

warn_of_other_copies() {
	local file
	indexed_modules "$1" | while IFS= read -r file; do
		[[ ${file%/*} != "$MODULE_FOLDER" ]] || continue
		say "warning: Linux $1 loads /lib/modules/$1/$file, and not the new module." \
			"Move that file out of /lib/modules, and run: sudo depmod $1"
	done
}

# run_dkms ARGUMENT...: DKMS leaves a "sleep" behind, which would hold our lock for seconds.
run_dkms() { dkms "$@" </dev/null 8<&-; }

# DKMS can neither use nor remove a version whose source is gone. It asks for that to be done
# by hand, and until then it can fail for other drivers too.
drop_broken_versions() {
	local dir
	for dir in "$DKMS_RECORDS"/[0-9]*; do
		[[ -e $dir/source/dkms.conf ]] || rm -rf "$dir"
	done
}

# forget_versions VERSION-TO-KEEP: for each kernel that no longer has their modules. A version
# that is only "added" has that word in the kernel's place, and DKMS then removes it whole.
forget_versions() {
	local version release
	run_dkms status -m st7920fb | while IFS='/,: ' read -r _ version release _; do
		[[ $version == "$1" ]] || has_modules "$release" ||
			run_dkms remove -m st7920fb -v "$version" -k "$release" --no-depmod || return
	done
}

# dkms_needs SOURCE-FOLDER
dkms_needs() { [[ $1 -ef $DKMS_RECORDS/${1##*/st7920fb-}/source ]]; }

# initramfs_has_driver IMAGE: with MODULES=dep, it gets the modules and the font of a bound panel.
initramfs_has_driver() {
	local IFS='|' list ours
	ours="/(${MODULE_NAMES[*]})\.ko|/st7920fb-font\.bin"
	[[ -f $1 ]] && list=$(type -P lsinitramfs || type -P lsinitrd) || return 1
	[[ $("$list" "$1" 2>/dev/null) =~ $ours ]]
}

# refresh_initramfs RELEASE...: or else the next boot would load the old driver from there.
refresh_initramfs() {
	local release image before update advice status=0
	# The newest comes last, as hooks may copy each image to one place on the boot partition.
	for release in $(printf '%s\n' "$@" | sort -V); do
		image=/boot/initrd.img-$release
		initramfs_has_driver "$image" || continue
		say "updating the initramfs of Linux $release, which holds a copy of the driver"
		before=$(stat -Lc '%i %y' "$image")
		update=(update-initramfs -u -k "$release") advice="update-initramfs -c -k $release"
		if ! hash update-initramfs 2>/dev/null; then
			update=(dracut --force "$image" "$release") advice=${update[*]}
		fi
		if "${update[@]}" >&2 8<&-; then
			# update-initramfs.conf can turn updates off, which is no failure.
			[[ $(stat -Lc '%i %y' "$image") == "$before" ]] || continue
		else
			# The image may be new, and its copy on the boot partition still old.
			status=1
		fi
		say "warning: Linux $release may still load the old driver from its initramfs." \
			"Before you reboot, run: sudo $advice"
	done
	return $status
}
