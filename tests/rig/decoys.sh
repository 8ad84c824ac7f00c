# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# A folder's name that make or a shell would cut or expand, and folders where that would lead.

# However it is split, no part is absolute or a pattern, so a fault stays among the decoys.
AWKWARD="Projects 2026/it's \"my\" a\$x1,b=c:%#液晶"

# plant_decoys DIR
plant_decoys() {
	local dir
	mkdir -p "$1/$AWKWARD"
	for dir in Projects "Projects 2026/it" "${AWKWARD/\$x1/}" "${AWKWARD/\$x/}"; do
		mkdir -p "$1/$dir/build/deb"
		touch "$1/$dir"/{main.o,build/deb/mine}
	done
}
