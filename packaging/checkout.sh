# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Sourced by the scripts that run in a checkout: where it is, and what it holds.

set -euo pipefail
shopt -s inherit_errexit
unset CDPATH

# shellcheck source=packaging/lib/files.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib/files.sh"

# The "/." guards a newline at the end of the name.
TOP=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && echo "$PWD/.")
TOP=${TOP%/.}
VERSION=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$TOP/dkms.conf")

# What Kbuild reads, less what a plain "make" leaves beside it.
mapfile -t DRIVER_SOURCES < <(cd "$TOP" &&
	find Kbuild Kconfig st7920*.[ch] core gpio text -prune ! -name '*.mod.c')

# is_plain PATH: whether it is safe in make's rules and in Kbuild, which quotes nothing.
is_plain() {
	local LC_ALL=C unsafe=$'[^-A-Za-z0-9_./+@\x80-\xff]'
	[[ ! $1 =~ $unsafe ]]
}

# full_path PATH: absolute, and with no link in it. Not every shell expands a ~ after "NAME=".
full_path() {
	local path=$1
	[[ $path != *$'\n'* ]] || die "'$path' has a line break in its name"
	[[ $path != \~ && $path != \~/* ]] || path=$HOME${path:1}
	realpath -m -- "$path"
}

# Things are built in temporary folders, so those need plain names too.
if [[ ${TMPDIR-} != /* ]] || ! is_plain "$TMPDIR$(realpath -m "$TMPDIR")"; then
	unset TMPDIR
fi
