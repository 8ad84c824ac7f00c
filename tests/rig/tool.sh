# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Builds st7920ctl, and runs scripts in a guest that has it. Sourced after lib.sh.
# The guest's files are gathered in $WORK/root, and what it leaves comes to $WORK/out.

: "${KERNEL:=6.12}"

# build_tool DIR [MAKE-ARGUMENT]...
build_tool() {
	local packages
	mapfile -t packages <"$TOP/tools/build-depends"
	need_packages make gcc libc6-dev "${packages[@]}"
	quietly "Building st7920ctl in ${1#"$TOP/"}" make -C "$TOP/tools" -j"$JOBS" O="$1" "${@:2}"
}

make_sanitized_tool() {
	local flags=(-O1 -g -Werror "-fsanitize=$(host_sanitizers)" -fno-sanitize-recover=all)
	local frames=$TOP/tests/tool/pictures/frames.c
	build_tool "$1" CFLAGS="${flags[*]}" tool fonts
	# Another job may be running it.
	[[ ! $1/frames -nt $1/st7920ctl || ! $1/frames -nt $frames ]] || return 0
	gcc "${flags[@]}" -Wall -Wextra -iquote "$TOP/tools" -o "$1/frames" "$frames" \
		"$1"/st7920ctl.obj/{base,picture,picture/*}/*.o \
		-lgif -ljpeg -lpng -lwebpdemux -lwebp -lz -lm -pthread
}

# Puts st7920ctl and "frames" on the PATH, built with the sanitizers in $TOOL.
use_sanitized_tool() {
	TOOL=$BUILD/host/tool
	locked tool-host make_sanitized_tool "$TOOL"
	PATH=$TOOL:$PATH
	# A refusal ends the program without freeing anything.
	export ASAN_OPTIONS=detect_leaks=0:exitcode=99 UBSAN_OPTIONS=exitcode=99
}

# guest_tool DEBIAN-ARCH [MAKE-ARGUMENT]...: prints a directory with a static st7920ctl.
guest_tool() {
	locked "tool-$1" "$TOP/tests/rig/cross-build" "$1" "$BUILD/$1/tool" "${@:2}" >&2
	echo "$BUILD/$1/tool"
}

# The tool goes to $WORK/root, and $WORK/fonts leads to its fonts and their sources.
install_for_guest() {
	local arch tool
	arch=$(<"$("$TOP/tests/rig/kernel" "$KERNEL")/arch")
	rm -rf "$WORK/root" "$WORK/out"
	mkdir -p "$WORK/root/test" "$WORK/out"
	tool=$(guest_tool "$arch" DESTDIR="$WORK/root" PREFIX=/usr install)
	ln -sfT "$tool/fonts" "$WORK/fonts"
}

# text_picture SIZE: standard input as Netpbm draws it in that font, white on a black panel.
text_picture() {
	LC_ALL=C.UTF-8 pbmtext -wchar -nomargins -font "$WORK/fonts/$1.bdf" |
		pnminvert | pamcut -pad -width 128 -height 64
}

# Installs the tool and some pictures, and goes to the folder that the guest has as /test.
prepare_guest() {
	local size
	need_packages netpbm libjpeg-turbo-progs
	install_for_guest
	cd "$WORK/root/test" || exit
	pgmnoise -randomseed=1 128 64 | pgmtopbm -threshold >card.pbm
	pbmmake -black 128 64 >black.pbm
	pnmtopng card.pbm >card.png
	pamenlarge 4 card.pbm | pamdepth -quiet 255 | cjpeg >card.jpg
	printf '%s\n' 'Quick fox: 21°C' '┌─┐ Öl & {€5} █' >sample.txt
	for size in 4x6 5x8 6x8; do
		text_picture $size <sample.txt >"sample-$size.pbm"
	done
}

# in_guest SCRIPT [VM-OPTION]...: NODES may name a file to add to the device tree.
in_guest() {
	local picture options=(--kernel "$KERNEL" --root "$WORK/root" --out "$WORK/out")
	[[ -z ${NODES-} ]] || options+=(--dtb-hook "$TOP/tests/rig/devicetree/add-nodes")
	for picture in "$WORK"/root/test/*.pbm; do
		[[ $picture == */negative-* ]] ||
			pnminvert "$picture" >"${picture%/*}/negative-${picture##*/}"
	done
	NODES=${NODES-} "$TOP/tests/rig/vm" "${options[@]}" "${@:2}" "$1" </dev/null |
		tee "$WORK/guest.log" ||
		echo "not ok - ${1##*/} runs to its end, and the kernel does not complain"
}

# with_debian SCRIPT [VM-OPTION]...: for scripts that source debian.sh.
with_debian() {
	local debian
	debian=$("$TOP/tests/rig/debian-root")
	cp -r "$TOP/python" "$WORK/root/test"
	in_guest "$@" --share "$debian" --timeout 1800
}

# For a job with several guests: the later ones are not needed for one test of this one.
stop_after_named_test() {
	[[ $TEST_NAME ]] || return 0
	! grep -qxF -e "ok - $TEST_NAME" -e "not ok - $TEST_NAME" "$WORK/guest.log" || exit 0
}
