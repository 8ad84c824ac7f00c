# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the caller sets $work and $VERSION
# Sourced after files.sh: the installed modules, their index, and DKMS's record of them.
# "dkms install" is not used, as it deletes first, and copies in place with no check.

PATH=$PATH:/usr/sbin:/sbin
STATE=/var/lib/dkms/st7920fb
MODULE_FOLDER=updates/dkms
MODULE_NAMES=(st7920-core st7920-gpio st7920-spi)
# Installed modules that no new one replaces, such as those that were compressed otherwise
superseded=()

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

# Headers alone have none. The kernel's package makes it, and finds our modules then.
has_index() { [[ -e /lib/modules/$1/modules.dep ]]; }

# indexed_modules RELEASE: the files that modprobe takes for the driver's, ours or not.
indexed_modules() {
	local IFS='|'
	grep -soE "^([^:]*/)?(${MODULE_NAMES[*]//-/[-_]})\.ko[^:/]*:" "/lib/modules/$1/modules.dep" |
		sed 's/:$//' || true
}

# is_indexed RELEASE: whether depmod has nothing to add. It may prefer another copy to ours.
is_indexed() {
	local file files
	has_index "$1" || return 0
	mapfile -t files < <(indexed_modules "$1")
	for file in "${files[@]}"; do
		[[ -e /lib/modules/$1/$file ]] || return
	done
	((${#files[@]} >= $(modules_in "/lib/modules/$1/$MODULE_FOLDER" | wc -l)))
}

warn_of_other_copies() {
	local file
	indexed_modules "$1" | while IFS= read -r file; do
		[[ ${file%/*} != "$MODULE_FOLDER" ]] || continue
		say "warning: Linux $1 loads /lib/modules/$1/$file, and not the new module." \
			"Move that file out of /lib/modules, and run: sudo depmod $1"
	done
}

# prepare_index RELEASE [MODULE]...: with these for the driver's. On a full disk depmod leaves
# the index of all modules cut short, so it works on a tree of links.
prepare_index() {
	local real=/lib/modules/$1 base=$work/index-$1 links file
	links=$base$real
	has_index "$1" || return 0

	mkdir -p "${links%/*}"
	ln -s . "$base/usr"
	cp -RsH "$real" "$links"
	mkdir -p "$links/$MODULE_FOLDER"
	modules_in "$links/$MODULE_FOLDER" | xargs -rd '\n' rm
	(($# == 1)) || ln -s -t "$links/$MODULE_FOLDER" "${@:2}"
	depmod -b "$base" "$1" || die "depmod failed; the reason is above. $real is as it was."
	for file in "$links"/modules.*; do
		[[ -L $file ]] || cmp -s "$file" "$real/${file##*/}" ||
			prepare_file "$real/${file##*/}" 644 cat "$file"
	done
	rm -r "$base"
}

# prepare_modules RELEASE BUILT-FOLDER
prepare_modules() {
	local installed=/lib/modules/$1/$MODULE_FOLDER file

	for file in "$2"/*.ko*; do
		prepare_file "$installed/${file##*/}" 644 cat "$file"
	done
	prepare_index "$1" "$2"/*.ko*
	for file in $(modules_in "$installed"); do
		[[ -e $2/${file##*/} ]] || superseded+=("$file")
	done
}

commit_modules() {
	commit_drafts
	rm -f "${superseded[@]}"
}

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

# DKMS's record is edited in $work/state, and replaced as a whole.
copy_state() {
	mkdir "$work/state"
	[[ ! -d $STATE ]] || cp -RT "$STATE/" "$work/state"
}

# record_build RELEASE BUILT-FOLDER: as "dkms install" does. The folder has the machine's name.
record_build() {
	local place=$VERSION/$1/${2##*/}

	rm -rf "$work"/state/[0-9]*/"$1"
	mkdir -p "$work/state/${place%/*}"
	cp -RT "$2" "$work/state/$place"
	ln -sfT "$place" "$work/state/kernel-$1-${2##*/}"
}

# keep_source VERSION-FOLDER: DKMS fails, for other drivers too, if a version's source is gone.
# It takes a folder whose name ends in anything but "source" for a kernel's.
keep_source() {
	[[ ! $1/source -ef $1/kept-source ]] || return 0
	rm -rf "$1/kept-source"
	cp -RT "$1/source/" "$1/kept-source"
	ln -sfT kept-source "$1/source"
}

# is_in_use VERSION-FOLDER
is_in_use() {
	local release
	for release in $(kernels); do
		[[ ! -d $1/$release ]] || ! has_modules "$release" || return 0
	done
	return 1
}

# Another version stays for as long as a kernel has its modules.
prepare_state() {
	local dir
	for dir in "$work"/state/[0-9]*; do
		if [[ ${dir##*/} == "$VERSION" ]]; then
			rm -rf "$dir"/{build,kept-source}
		elif [[ -d $dir/source ]] && is_in_use "$dir"; then
			keep_source "$dir"
		else
			rm -rf "$dir"
		fi
	done
	find "$work/state" -maxdepth 1 -xtype l -delete
	mkdir -p "$work/state/$VERSION"
	ln -sfT "/usr/src/st7920fb-$VERSION" "$work/state/$VERSION/source"
	prepare_folder "$STATE" "$work/state"
}
