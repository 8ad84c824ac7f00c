# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# A scratch Debian system in $ROOT, which is all that the tests install into.

# What version 1.0.0 needed, but for dkms; the tests install the rest as users do.
ROOT_PACKAGES="git build-essential device-tree-compiler bdf2psf libstb-dev pcf2bdf xfonts-base"
# What the tests use, and what a Pi's image, a kernel and its headers would bring with them.
ROOT_PACKAGES+=" debhelper lintian passwd pahole tiny-initramfs kmod python3 systemd"
# DKMS builds for the arm64 guest, with its compiler, whatever the host is.
DKMS_COMPILER="gcc-12-aarch64-linux-gnu binutils-multiarch"
[[ $(dpkg --print-architecture) != arm64 ]] || DKMS_COMPILER=gcc-12

OLD_COMMIT=f862ca0
declare -A RELEASES=([1.0.0]=$OLD_COMMIT [1.1.0]=02fcfd2 [1.2.0]=1b3f713)
# The two clones, as a shell inside must be given them
printf -v CLONE %q "/home/user/$AWKWARD/st7920fb"
OLD_CLONE=/home/user/old/st7920fb

as_root() {
	if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

bootstrap() {
	local packages=$ROOT_PACKAGES${DKMS_COMPILER:+ $DKMS_COMPILER}
	debian_sources >"$1/sources.list"
	quietly "Making a Debian $SUITE system (once)" as_root mmdebstrap --variant=apt \
		--include="${packages//[[:space:]]/,}" --dpkgopt=force-unsafe-io \
		"$SUITE" "$1/root.tar" "$1/sources.list"
}

# inside COMMAND: its mounts are in a namespace that ends with the command.
inside() {
	# shellcheck disable=SC2016
	as_root unshare --mount sh -ec '
		mount -t proc proc "$1/proc"
		mount --bind -o ro "$2" "$1$2"
		exec chroot "$1" env -u TMPDIR HOME=/root LC_ALL=C DEBIAN_FRONTEND=noninteractive \
			PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin bash -eo pipefail -c "$3"' - "$ROOT" "$GUEST_KERNEL" "$1"
}

# with_toys TEST [ARGUMENT]...
with_toys() { inside "$CLONE/tests/packaging/install/upgrades $*"; }

# Sets ROOT, in the directory given. CLONE is of HEAD, and lies among decoys.
make_root() {
	local image
	image=$(cached "install-$SUITE-$(cksum <<<"$ROOT_PACKAGES" | cut -d' ' -f1)" bootstrap)
	ROOT=$1/root
	mkdir "$ROOT"
	as_root tar -x -C "$ROOT" -f "$image/root.tar"
	as_root cp -L /etc/resolv.conf /etc/hosts "$ROOT/etc/"
	as_root mkdir -p "$ROOT$GUEST_KERNEL" "$ROOT/boot/firmware/overlays"
	git clone -q --bare "file://$TOP" "$1/origin.git"
	# "git pull" needs a branch, and the checkout may be on none.
	git -C "$1/origin.git" update-ref refs/heads/tested HEAD
	git -C "$1/origin.git" symbolic-ref HEAD refs/heads/tested
	as_root cp -R "$1/origin.git" "$ROOT/srv/st7920fb.git"
	plant_decoys "$1/user"
	as_root cp -R "$1/user" "$ROOT/home"
	quietly "Preparing the scratch system" inside "
		useradd user
		chown -R user /srv/st7920fb.git /home/user
		runuser -u user -- git clone -c core.autocrlf=true file:///srv/st7920fb.git $CLONE
		runuser -u user -- git clone file:///srv/st7920fb.git $OLD_CLONE"
}

# add_kernel RELEASE [OPTION-TO-DROP]: the guest's kernel, under that name.
add_kernel() {
	local dir=/lib/modules/$1
	# With no module of its own, DKMS 3.2 takes a kernel for removed and skips depmod.
	inside "mkdir -p $dir/kernel; touch $dir/modules.{order,builtin,builtin.modinfo}
		cp $GUEST_KERNEL/lib/modules/*/kernel/fs/nls/nls_cp936.ko* $dir/kernel; depmod $1"
	if (($# == 1)); then
		inside "ln -s $GUEST_KERNEL/build $dir/build"
	else
		inside "mkdir $dir/build; ln -s $GUEST_KERNEL/build/* $dir/build
			grep -v ^$2= $GUEST_KERNEL/build/.config >$dir/build/.config"
	fi
}

list_decoys() {
	inside 'find /home/user -name st7920fb -prune -o -type f -printf "%p %s\n" -o -print | sort'
}

# The driver's directories, and every file but the clone, logs and the package managers' own.
list_files() {
	inside 'shopt -s nullglob
		find /boot /etc /opt /usr /var/lib/{dkm[s],st7920f[b]} \( ! -type d -o -name "*st7920*" \) \
		! -name "mok.*" | sort'
}
