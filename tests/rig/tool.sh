# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced after the rig's lib.sh by the scripts that run st7920ctl in a guest.

: "${KERNEL:=6.12}"

build_tool() {
	local packages
	mapfile -t packages <"$TOP/tools/build-depends"
	need_packages make gcc libc6-dev "${packages[@]}"
	quietly "Building st7920ctl in ${1#"$TOP/"}" make -C "$TOP/tools" -j"$JOBS" O="$1" "${@:2}"
}

make_sanitized_tool() {
	local flags=(-O1 -g -Werror "-fsanitize=$(host_sanitizers)" -fno-sanitize-recover=all)
	local objects=$1/st7920ctl.obj frames=$TOP/tests/tool/pictures/frames.c
	build_tool "$1" CFLAGS="${flags[*]}"
	# Another job may be running it.
	[[ $1/frames -nt $1/st7920ctl && $1/frames -nt $frames ]] ||
		gcc "${flags[@]}" -Wall -Wextra -o "$1/frames" "$frames" \
			"$objects"/lib/{util,replace,destination}.o "$objects"/picture/*.o \
			-lgif -ljpeg -lpng -lwebpdemux -lwebp -lz -lm -pthread
}

# sanitized_tool: prints a directory with st7920ctl and "frames" for this host.
sanitized_tool() {
	locked tool-host make_sanitized_tool "$BUILD/host/tool" >&2
	echo "$BUILD/host/tool"
}

# guest_tool DEBIAN-ARCH [MAKE-ARGUMENT]...: prints a directory with a static st7920ctl.
guest_tool() {
	locked "tool-$1" "$TOP/tests/rig/cross-build" "$1" "$BUILD/$1/tool" "${@:2}" >&2
	echo "$BUILD/$1/tool"
}

# install_for_guest WORK: the tool and the test helpers in WORK/root, and its fonts in WORK/fonts.
install_for_guest() {
	local arch tool
	arch=$(<"$("$TOP/tests/rig/kernel" "$KERNEL")/arch")
	use_arch "$arch"
	rm -rf "$1/root" "$1/out"
	mkdir -p "$1/out"
	tool=$(guest_tool "$arch" DESTDIR="$1/root" PREFIX=/usr install)
	ln -sfT "$tool/fonts" "$1/fonts"
	install -D -m 644 -t "$1/root/test" "$TOP"/tests/tool/{tap.sh,guest.sh}
}

# extract_recipes DIR: a file for each heading of recipes.md, such as now-playing.sh
extract_recipes() (
	mkdir "$1"
	cd "$1" || exit
	awk '/^```/ { inside = $0 == "```sh"; next }
	     inside { print >(name ".sh"); next }
	     /^#/ { sub(/^#+ /, ""); gsub(/ /, "-"); name = tolower($0) }' \
		"$TOP/Documentation/recipes.md"
)

# text_picture BDF: standard input as Netpbm draws it, white on a black panel.
text_picture() {
	LC_ALL=C.UTF-8 pbmtext -wchar -nomargins -font "$1" |
		pnminvert | pamcut -pad -width 128 -height 64
}

# make_guest_files WORK: pictures to show, and what the glass should then be.
make_guest_files() (
	need_packages netpbm libjpeg-turbo-progs
	cd "$1/root/test" || exit
	pgmnoise -randomseed=1 128 64 | pgmtopbm -threshold >card.pbm
	pbmmake -black 128 64 >black.pbm
	pnmtopng card.pbm >card.png
	pamenlarge 4 card.pbm | pamdepth -quiet 255 | cjpeg >card.jpg
	printf '%s\n' 'Quick fox: 21°C' '┌─┐ Öl & {€5} █' >sample.txt
	for size in 4x6 5x8 6x8; do
		text_picture "$1/fonts/$size.bdf" <sample.txt >"sample-$size.pbm"
	done
)

# in_guest WORK SCRIPT [VM-OPTION]...: NODES may name a file to add to the device tree.
in_guest() {
	local picture options=(--kernel "$KERNEL" --root "$1/root" --out "$1/out")
	[[ -z ${NODES-} ]] || options+=(--dtb-hook "$TOP/tests/rig/devicetree/add-nodes")
	for picture in "$1"/root/test/*.pbm; do
		[[ $picture == */negative-* ]] ||
			pnminvert "$picture" >"${picture%/*}/negative-${picture##*/}"
	done
	"$TOP/tests/rig/vm" "${options[@]}" "${@:3}" "$2"
}

# to_the_end NAME COMMAND...: a script that dies, or a kernel warning, is a failure too.
to_the_end() {
	local name=$1
	shift
	if "$@" </dev/null; then
		echo "ok - $name ran to the end"
	else
		echo "not ok - $name ran to the end"
	fi
}

# Fails if any test did.
number_tests() {
	local line count=0 failed=0
	while IFS= read -r line; do
		line=${line%$'\r'}
		case $line in
		'ok - '*) echo "ok $((++count)) ${line#ok - }" ;;
		'not ok - '*) echo "not ok $((++count)) ${line#not ok - }"; failed=1 ;;
		*) echo "# ${line#\# }" ;;
		esac
	done
	echo "1..$count"
	((count && !failed))
}
