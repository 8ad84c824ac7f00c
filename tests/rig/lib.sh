# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Sourced by the rig's scripts: paths, messages and Debian packages.

# shellcheck source=packaging/checkout.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../packaging/checkout.sh"

CACHE=$(full_path "${ST7920_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/st7920fb}")
is_plain "$CACHE" || die "the cache, '$CACHE', has a space or punctuation in its name," \
	"where Kbuild cannot work. Set ST7920_CACHE to another folder."
export ST7920_CACHE=$CACHE

# So that make can use them, TOP and BUILD are always plain, if need be through a link.
# Kbuild would see through that, so such a checkout's modules are built in the cache.
MODULE_BUILDS=$TOP/build
if ! is_plain "$TOP"; then
	MODULE_BUILDS=$CACHE/checkout-$(sha256sum <<<"$TOP" | cut -c -12)
	mkdir -p "$MODULE_BUILDS"
	ln -sT "$TOP" "$MODULE_BUILDS/top" 2>/dev/null || [[ $MODULE_BUILDS/top -ef $TOP ]] ||
		die "cannot make the link $MODULE_BUILDS/top"
	TOP=$MODULE_BUILDS/top
fi
BUILD=$TOP/build
PATH=$PATH:/usr/sbin:/sbin
JOBS=$(nproc)
# Guests come from one release whatever the host runs, so results compare.
GUEST_SUITE=bookworm
SUITE=$GUEST_SUITE
BUSES=(spi spi-gpio gpio8 gpio4 serial pcf8574 mcp23017)
# For the kernel's own code, whose warnings nobody reads here. The objects come out the same, sooner.
QUIET_KCFLAGS='-w -ftrack-macro-expansion=0'

# A calling make's variables (BUS, IMAGE) mean other things to Kbuild.
unset MAKEFLAGS MAKELEVEL MFLAGS DESTDIR PREFIX
mkdir -p "$BUILD" "$CACHE"

say() { echo "==> $*" >&2; }

check_bus() {
	[[ $1 != *' '* && " ${BUSES[*]} " == *" $1 "* ]] ||
		die "BUS must be one of ${BUSES[*]}, not '$1'"
}

# quietly WHAT COMMAND...: shows a heartbeat, and the output only on failure.
quietly() {
	local what=$1 log job ticks=0
	shift
	say "$what"
	log=$(mktemp)
	"$@" >"$log" 2>&1 </dev/null &
	job=$!
	while kill -0 "$job" 2>/dev/null; do
		# Nothing comes down this pipe. Unlike sleep, it starts no process.
		read -rt 0.1 || true
		((++ticks % 150)) || echo "    $((ticks / 10)) s: $(tail -n 1 "$log" | cut -c -70)" >&2
	done <> <(:)
	if ! wait "$job"; then
		tail -n 60 "$log" >&2
		rm "$log"
		die "failed: $what"
	fi
	rm "$log"
}

# locked NAME COMMAND...: keeps parallel runs from filling one cache entry.
locked() {
	local name=$1
	shift
	(
		flock 9
		"$@"
	) 9>"$CACHE/$name.lock"
}

# need_root WHAT: "sudo -v" would ask for a password if any one of the user's rules needs it.
need_root() {
	((EUID == 0)) || sudo true || die "$1 needs root, or sudo"
}

host_apt() {
	local as_root=()
	((EUID == 0)) || as_root=(sudo)
	"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
		apt-get -o DPkg::Lock::Timeout=600 "$@"
}

# There is a line for each list that apt has fetched.
host_has_lists() { [[ $(apt-get indextargets) ]]; }

refresh_host_lists() {
	[[ -z $(find "$CACHE/host-lists-fresh" -mmin -30 2>/dev/null) ]] || ! host_has_lists || return 0
	need_root "updating apt's lists"
	quietly "Updating the package lists" host_apt update
	touch "$CACHE/host-lists-fresh"
}

need_apt() {
	command -v apt-get >/dev/null ||
		die "the demo and the tests need apt-get: use Debian 12 or 13, if need be in a container"
}

need_packages() {
	local package states missing=()
	need_apt
	states=$(dpkg-query -Wf '<${Package} ${db:Status-Status}>' "$@" 2>/dev/null) || true
	for package; do
		[[ $states == *"<$package installed>"* ]] || missing+=("$package")
	done
	((${#missing[@]})) || return 0
	check_host
	need_root "installing ${missing[*]}"
	locked host-apt refresh_host_lists
	locked host-apt quietly "Installing ${missing[*]}" \
		host_apt install -y --no-install-recommends "${missing[@]}"
}

# host_mirror LABEL: the address that the host's apt uses for that archive.
host_mirror() {
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Label: $1" |
		awk '!/^cdrom:/ && !found++'
}

main_mirror() { echo "${DEBIAN_MIRROR:-$(host_mirror Debian)}"; }

# Debian 12 has Linux 6.12 only in this archive. A mirror that carries it names it so.
security_mirror() {
	local address=''
	[[ ${DEBIAN_MIRROR-} ]] || address=$(host_mirror Debian-Security)
	echo "${address:-$(main_mirror | sed 's|/*$|-security|')}"
}

# check_archive ADDRESS SUITE
check_archive() {
	local folder said status=0
	folder=$(mktemp -d)
	said=$(/usr/lib/apt/apt-helper -o "APT::Sandbox::User=$(id -un)" download-file \
		"${1%/}/dists/$2/InRelease" "$folder/release" 2>&1) || status=$?
	rm -r "$folder"
	((status == 0)) || die "DEBIAN_MIRROR: there is no $2 at $1"$'\n'"$(grep -m 1 ^E: <<<"$said")"
}

# Says what this machine lacks, before anything is installed or compiled.
check_host() {
	need_apt
	if [[ ${DEBIAN_MIRROR-} ]]; then
		[[ $DEBIAN_MIRROR =~ ^[a-z+]+:/[^][[:space:]\#]+$ ]] ||
			die "DEBIAN_MIRROR must be an address, as in apt's sources, not '$DEBIAN_MIRROR'"
		# One that has served before need not be within reach.
		! grep -qsF " $DEBIAN_MIRROR " "$CACHE"/apt/*/sources.list || return 0
		check_archive "$DEBIAN_MIRROR" "$GUEST_SUITE"
		check_archive "$(security_mirror)" "$GUEST_SUITE-security"
		return
	fi
	host_has_lists || locked host-apt refresh_host_lists
	[[ $(host_mirror Debian) ]] ||
		die "the guests are made of Debian's packages, and apt knows no Debian mirror here." \
			"Add DEBIAN_MIRROR=ADDRESS, with a mirror's address that ends in /debian."
}

debian_sources() {
	local key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'
	check_host
	need_packages debian-archive-keyring
	echo "deb $key $(main_mirror) $SUITE main"
	[[ $SUITE == *-backports || $SUITE == sid ]] ||
		echo "deb $key $(security_mirror) $SUITE-security main"
}

refresh_lists() {
	local state=$1 sources
	shift
	[[ -z ${DEBIAN_MIRROR-} ]] || grep -qsF " $DEBIAN_MIRROR " "$state/sources.list" ||
		rm -f "$state/fresh"
	# Exact versions leave the mirror, so old lists name files that are gone.
	[[ -z $(find "$state/fresh" -mmin -360 2>/dev/null) ]] || return 0
	mkdir -p "$state"/{lists/partial,archives/partial,empty}
	touch "$state/status"
	sources=$(debian_sources)
	echo "$sources" >"$state/sources.list"
	quietly "Reading the package lists of ${state##*/}" apt-get "$@" --error-on=any update
	touch "$state/fresh"
}

# private_apt ARCH get|cache ARGS...: an apt that leaves the host's state alone.
private_apt() {
	local arch=$1 tool=$2 state=$CACHE/apt/$SUITE-$1
	local options=(-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o "Dir::State::Lists=$state/lists" -o "Dir::State::status=$state/status"
		-o "Dir::Cache=$state" -o "Dir::Etc::SourceList=$state/sources.list"
		-o "Dir::Etc::SourceParts=$state/empty" -o "APT::Sandbox::User=$(id -un)"
		-o Debug::NoLocking=1 -o Acquire::Retries=3 -o Acquire::Languages=none)
	shift 2
	locked "apt-$SUITE-$arch" refresh_lists "$state" "${options[@]}"
	"apt-$tool" "${options[@]}" "$@"
}

# debian_depends ARCH PACKAGE PATTERN: the first dependency that matches.
debian_depends() {
	private_apt "$1" cache depends "$2" |
		awk -v pattern="$3" '/Depends:/ && $2 ~ pattern && !found++ { print $2 }' | grep . ||
		die "the mirror has no $2 for $1"
}

# debian_unpack ARCH DEST PACKAGE...
debian_unpack() (
	local arch=$1 dest downloads deb
	dest=$(realpath -m "$2")
	shift 2
	downloads=$(mktemp -d)
	trap 'rm -rf "$downloads"' EXIT
	mkdir -p "$dest"
	cd "$downloads"
	quietly "Downloading $1 ($# package(s), $arch)" private_apt "$arch" get download "$@"
	for deb in *.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C "$dest"
	done
)

# debian_unpack_with_depends ARCH DEST PACKAGE...
debian_unpack_with_depends() {
	local arch=$1 dest=$2 packages
	shift 2
	packages=$(private_apt "$arch" get install -s --no-install-recommends "$@" |
		awk '$1 == "Inst" { print $2 }')
	# shellcheck disable=SC2086
	debian_unpack "$arch" "$dest" $packages
}

fill_cache() {
	local dir=$1
	shift
	[[ ! -e $dir/.complete ]] || return 0
	rm -rf "$dir"
	mkdir -p "$dir"
	"$@" "$dir" >&2
	touch "$dir/.complete"
}

# cached NAME COMMAND...: prints a directory that "COMMAND... DIR" filled once.
cached() {
	local name=$1
	shift
	locked "$name" fill_cache "$CACHE/$name" "$@"
	echo "$CACHE/$name"
}

# unpack_linux_source PACKAGE [TAR-ARGUMENT...] DEST
unpack_linux_source() {
	local package=$1 dest=${*: -1}
	need_packages xz-utils
	debian_unpack "$(dpkg --print-architecture)" "$dest/.deb" "$package"
	quietly "Unpacking $package" tar -x --strip-components=1 -C "$dest" \
		-f "$dest/.deb/usr/src/$package.tar.xz" "${@:2:$#-2}"
	rm -r "$dest/.deb"
}

unpack_newest_source() {
	local SUITE=trixie-backports package
	package=$(private_apt "$(dpkg --print-architecture)" cache pkgnames linux-source-7. |
		sort -V | tail -n 1)
	[[ $package ]] || die "$SUITE has no linux-source-7.x"
	unpack_linux_source "$package" "$1"
}

newest_source() { cached source-7.x unpack_newest_source; }

# checkpatch and kernel-doc, without the rest of the tree.
kernel_scripts() {
	cached test-scripts-6.12 unpack_linux_source linux-source-6.12 --wildcards \
		'*/scripts/checkpatch.pl' '*/scripts/kernel-doc' '*/scripts/spelling.txt' \
		'*/scripts/const_structs.checkpatch'
}

# unpack_dt_schema DIR
unpack_dt_schema() {
	local SUITE=$GUEST_SUITE tool libraries interpreter
	debian_unpack_with_depends "$(dpkg --print-architecture)" "$1" dt-schema
	libraries=$(dirname "$1"/lib/*/libc.so.6)
	interpreter=("$libraries"/ld-linux*.so.? --library-path "$libraries:$1/usr${libraries#"$1"}"
		"$1/usr/bin/python3" -s)
	mkdir "$1/tools"
	for tool in "$1"/usr/bin/dt-*; do
		printf '#!/bin/sh\nPYTHONHOME=%s PYTHONPATH= exec %s %s "$@"\n' \
			"$1/usr" "${interpreter[*]}" "$tool" >"$1/tools/${tool##*/}"
	done
	chmod +x "$1"/tools/*
}

# Puts dt-validate and its kin on the PATH. Debian 13 lacks them, so they are Debian 12's,
# with a Python of their own.
use_dt_schema() { PATH=$(cached dt-schema unpack_dt_schema)/tools:$PATH; }

# Prints the list for -fsanitize. Debian 13's ASan aborts where addresses have only 39 bits,
# as on the 64-bit Pi 3 and 4.
host_sanitizers() {
	local probe sanitizers=address,undefined
	need_packages gcc libc6-dev
	probe=$(mktemp -p "$BUILD")
	gcc -fsanitize=address -x c -o "$probe" - <<<'int main(void) { return 0; }'
	if ! (ASAN_OPTIONS=detect_leaks=0 "$probe"; exit) &>/dev/null; then
		say "ASan cannot run on this machine, so these tests have only UBSan"
		sanitizers=undefined
	fi
	rm "$probe"
	echo "$sanitizers"
}

# use_arch DEBIAN-ARCH: sets ARCH and CROSS_COMPILE, and installs the compiler.
use_arch() {
	case $1 in
	arm64) ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- ;;
	armhf) ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- ;;
	armel) ARCH=arm CROSS_COMPILE=arm-linux-gnueabi- ;;
	amd64) ARCH=x86 CROSS_COMPILE=x86_64-linux-gnu- ;;
	*) die "unknown architecture $1" ;;
	esac
	if [[ $1 == "$(dpkg --print-architecture)" ]]; then
		need_packages make gcc libc6-dev
	else
		local triplet=${CROSS_COMPILE%-}
		need_packages make "gcc-${triplet/_/-}" "libc6-dev-$1-cross"
	fi
}

has_warning() { grep -qE '\.[ch]:[0-9:]+ +(warning|error)|^(WARNING|Warning)' <<<"$1"; }

# kbuild KERNEL-DIR MODULE-DIR [MAKE-ARGUMENT...]: any warning is a failure.
kbuild() {
	local kernel=$1 dir=$2 log
	shift 2
	use_arch "$(cat "$kernel/arch")"
	# CC overrides the headers' pinned compiler version, which the host may lack.
	if ! log=$(make -s -j"$JOBS" -C "$kernel/build" M="$dir" ARCH="$ARCH" W=1 \
		CROSS_COMPILE="$CROSS_COMPILE" CC="${CROSS_COMPILE}gcc" \
		CONFIG_DEBUG_INFO_BTF_MODULES= KCFLAGS=-g0 "$@" modules 2>&1) || has_warning "$log"; then
		echo "$log" >&2
		die "${dir##*/} does not build cleanly for $(cat "$kernel/release")"
	fi
}

build_copy() {
	local kernel=$1 dir=$2 sum
	shift 2
	cd "$TOP"
	sum=$(find "$@" "$kernel/release" -type f -exec cat {} + | sha256sum)
	[[ $sum != "$(cat "$dir/.sum" 2>/dev/null)" ]] || return 0
	say "Building the ${dir##*/} for Linux $(cat "$kernel/release")"
	mkdir -p "$dir"
	cp -a "$@" "$dir"
	kbuild "$kernel" "$dir"
	echo "$sum" >"$dir/.sum"
}

# build_modules KERNEL-DIR NAME SOURCE...: builds a copy, and prints its directory.
build_modules() {
	local dir=$MODULE_BUILDS/${1##*/}/$2
	locked "build-${1##*/}" build_copy "$1" "$dir" "${@:3}"
	echo "$dir"
}

build_driver() { build_modules "$1" driver "${DRIVER_SOURCES[@]}"; }

make_programs() {
	local fonts make=(make -s -C "$TOP/tests" -j"$JOBS" O="$BUILD/$1" ROM="$BUILD/host/rom")
	if [[ $1 == host ]]; then
		mapfile -t fonts <"$TOP/fonts/build-depends"
		need_packages make gcc libc6-dev libstb-dev "${fonts[@]}"
		[[ ${*:2} =~ ^(rom|demo)$ ]] || make+=(SANITIZERS="$(host_sanitizers)")
	else
		use_arch "$1"
		make+=(CC="${CROSS_COMPILE}gcc" LDFLAGS=-static)
	fi
	"${make[@]}" -q "${@:2}" >/dev/null ||
		quietly "Building ${*:2} for $1" "${make[@]}" "${@:2}"
}

# build_programs host|DEBIAN-ARCH TARGET...: builds from tests/Makefile into $BUILD/$1.
build_programs() { locked "programs-$1" make_programs "$@"; }
