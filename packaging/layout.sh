# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Sourced by the scripts that install and remove: what goes where. The tool's own files
# are in tools/Makefile. With DESTDIR, files are only staged, and the system is left alone.
# shellcheck source=packaging/checkout.sh
. "$(dirname "${BASH_SOURCE[0]}")/checkout.sh"
# shellcheck source=packaging/packages.sh
. "$TOP/packaging/packages.sh"
# shellcheck source=packaging/lib/modules.sh
. "$TOP/packaging/lib/modules.sh"

# A calling make's variables would overrule the ones that are set here.
unset MAKEFLAGS MAKELEVEL MFLAGS
umask 022
cd "$TOP" || exit

# install_path NAME DEFAULT: settles that variable.
install_path() {
	local -n path=$1
	: "${path:=$2}"
	[[ $path != \~ && $path != \~/* ]] || path=$HOME${path:1}
	[[ $path == /* ]] || die "$1 must be an absolute path, not '$path'"
	[[ $path/ != */../* ]] || die "$1 must not hold '..', which could lead out of DESTDIR"
	[[ $path == / ]] || path=${path%/}
}

[[ -z ${DESTDIR-} || $DESTDIR != \~* ]] || DESTDIR=$(full_path "$DESTDIR")
[[ -z ${DESTDIR-} || $DESTDIR == /* ]] || DESTDIR=$TOP/$DESTDIR
install_path PREFIX /usr/local
# udev's rules and the kernel's hooks name the helpers, and udev cannot quote these.
[[ $PREFIX != *[\'\"\\\$%[:cntrl:]]* ]] ||
	die "PREFIX '$PREFIX' cannot stand in a udev rule: leave out quotes, \\, \$ and %"
install_path UDEVDIR /etc/udev/rules.d
install_path MODPROBEDIR /etc/modprobe.d
install_path FIRMWAREDIR /lib/firmware
install_path DOCDIR "$PREFIX/share/doc/st7920fb"
# Under /usr/local, Debian's Python looks only in a folder of its own version.
python=python3
[[ $PREFIX != /usr/local ]] || python=$(basename "$(realpath -m /usr/bin/python3)")
install_path PYTHONDIR "$PREFIX/lib/$python/dist-packages"
export DESTDIR=${DESTDIR-} PREFIX

BINDIR=$PREFIX/bin
HELPERDIR=$PREFIX/libexec/st7920fb
DATADIR=$PREFIX/share/st7920fb
DKMSDIR=/usr/src/st7920fb-$VERSION
HELPERS=(boot-config link-attributes panel-number reload-udev remove-modules share-attributes)

# driver_files ACTION BUILD-DIR: runs "ACTION MODE SOURCE DESTINATION" for each file.
driver_files() {
	local action=$1 built=$2 file

	for file in dts/*-overlay.dts; do
		file=$(basename "$file" -overlay.dts).dtbo
		$action 644 "$built/$file" "$DATADIR/overlays/$file"
	done
	$action 644 "$built/firmware/st7920fb-font.bin" "$FIRMWAREDIR/st7920fb-font.bin"
	for file in packaging/{config,lib}/*; do
		$action 644 "$file" "$HELPERDIR/${file#packaging/}"
	done
	for file in "${HELPERS[@]}"; do
		$action 755 "packaging/$file" "$HELPERDIR/$file"
	done
	for file in boot-overlays build-modules; do
		$action 755 "packaging/$file.in" "$HELPERDIR/$file"
	done
	# "zz": after the hooks that refill a Raspberry Pi's boot partition.
	for file in /etc/kernel/{,header_}postinst.d/zz-st7920fb; do
		$action 755 packaging/kernel-hook.in "$file"
	done
	$action 644 packaging/60-st7920fb.rules.in "$UDEVDIR/60-st7920fb.rules"
	# install.md has users edit this one. Every release has written the same text.
	file=$MODPROBEDIR/st7920fb.conf
	if [[ ! -e $DESTDIR$file ]] || cmp -s packaging/modprobe.conf "$DESTDIR$file"; then
		$action 644 packaging/modprobe.conf "$file"
	else
		say "keeping $DESTDIR$file, which has been edited"
	fi
	while IFS= read -r file; do
		$action "$([[ -x $file ]] && echo 755 || echo 644)" "$file" "$DOCDIR/$file"
	done < <(find {CONTRIBUTING,README*}.md Documentation dts/README dts/examples examples -type f ! -name '*.pyc')
}

# python_files ACTION
python_files() {
	local file
	for file in python/st7920/{*.py,py.typed}; do
		$1 644 "$file" "$PYTHONDIR/${file#python/}"
	done
}

# service_files ACTION
service_files() {
	local unit
	for unit in st7920-{status,autostart@}.service; do
		$1 644 "tools/$unit.in" "$PREFIX/lib/systemd/system/$unit"
	done
}

has_systemd() { [[ -z $DESTDIR && -d /run/systemd/system ]]; }

fill_in() {
	local text name
	text=$(<"$1") || return
	for name in VERSION BINDIR HELPERDIR DATADIR; do
		text=${text//"@$name@"/"${!name}"}
	done
	echo "$text"
}

# put MODE SOURCE DESTINATION: as a draft. A source named *.in is a template.
put() {
	local print=cat
	[[ $2 != *.in ]] || print=fill_in
	prepare_file "$DESTDIR$3" "$1" $print "$2"
}

# take MODE SOURCE DESTINATION: with the folders of ours that this leaves empty.
take() {
	local dir=${3%/*}
	rm -f "$DESTDIR$3"
	sweep_drafts "$DESTDIR$dir"
	while [[ ${dir#"$PREFIX"/} == *st7920* ]] && rmdir "$DESTDIR$dir" 2>/dev/null; do
		dir=${dir%/*}
	done
}

# What only earlier releases installed
take_retired_files() { take - - "$HELPERDIR/keep-source"; }

# copy_source FOLDER: what DKMS needs.
copy_source() {
	mkdir -p "$1"
	find dkms.conf "${DRIVER_SOURCES[@]}" \( -name '*.[ch]' -o -name Kbuild -o -name dkms.conf \) \
		-exec cp --parents --no-preserve=mode -t "$1" {} +
}

# Whatever else has such a name is somebody's own.
is_dkms_source() {
	grep -qsx "PACKAGE_VERSION=\"${1##*/st7920fb-}\"" "$1/dkms.conf" && [[ ! -d $1/packaging ]]
}

# remove_dkms_sources VERSION-TO-KEEP
remove_dkms_sources() {
	local tree
	sweep_drafts "$DESTDIR/usr/src"
	for tree in "$DESTDIR"/usr/src/st7920fb-[0-9]*; do
		[[ $tree != */st7920fb-"$1" ]] || continue
		dkms_needs "$tree" || ! is_dkms_source "$tree" || remove_folder "$tree"
	done
}

check_source_folder() {
	local tree=$DESTDIR$DKMSDIR
	[[ -z $(ls -A "$tree" 2>/dev/null) ]] || is_dkms_source "$tree" ||
		die "$tree is not the driver's source, and would be replaced; move it elsewhere"
}

# Fails, and says why, if this copy of the driver is not make's to change.
check_may_install() {
	local tree

	for tree in "$DESTDIR"{"$DKMSDIR","$DOCDIR","$DATADIR","$HELPERDIR"}; do
		[[ ! -d $tree/packaging ]] ||
			die "$tree is a checkout, where make would put and delete files; move it elsewhere"
	done
	[[ -z $DESTDIR ]] || return 0
	((EUID == 0)) || die "this needs root; run it with sudo, or stage the files with DESTDIR="
	[[ $(package_status st7920fb-dkms) =~ ^(not-installed)?$ ]] ||
		die "the package st7920fb-dkms owns these files." \
			"Run: sudo apt purge st7920fb-dkms st7920fb-tools"
}
