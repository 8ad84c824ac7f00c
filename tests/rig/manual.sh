# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Takes examples out of Documentation/, so that the tests run what readers see.

# extract_recipes DIR: a file for each heading of recipes.md, such as now-playing.sh
extract_recipes() (
	mkdir "$1"
	cd "$1" || exit
	awk '/^```/ { inside = $0 == "```sh"; next }
	     inside { print >(name ".sh"); next }
	     /^#/ { sub(/^#+ /, ""); gsub(/ /, "-"); name = tolower($0) }' \
		"$TOP/Documentation/recipes.md"
)

# from_manual PAGE MARK: the block of code that follows <!-- MARK -->.
from_manual() {
	awk -v mark="<!-- $2 -->" '$0 == mark { found = 1 } found && /^```/ && ++fences { next }
		fences == 1' "$TOP/Documentation/$1" | grep '' ||
		die "$1 has no example marked '$2'"
}
