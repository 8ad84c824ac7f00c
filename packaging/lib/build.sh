# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the caller sets $work, $source_dir and $VERSION
# Sourced after modules.sh. DKMS first builds $source_dir in $work, which changes nothing
# installed. Only a build that worked is then handed to the system's DKMS.

# By release: current, built, unfit or failed.
declare -A outcome=()

has_option() { grep -q "^$2=[ym]" "/lib/modules/$1/build/.config"; }

# setting NAME: its value in dkms.conf.
setting() (
	set +u
	# shellcheck source=/dev/null
	. "$source_dir/dkms.conf"
	echo "${!1}"
)

explain_missing_headers() {
	say "skipping Linux $1: its headers are missing."
	if [[ $1 =~ -(v8|2712) && $(getconf LONG_BIT) == 32 ]]; then
		say "a 32-bit Raspberry Pi OS cannot build for this 64-bit kernel:" \
			"use the 64-bit OS. Only some boards have a 32-bit kernel to boot instead; see install.md."
	else
		say "install linux-headers-$1, and the modules are built then."
	fi
}

is_fit() {
	local release=$1 option missing=()

	if [[ ! $release =~ $(setting BUILD_EXCLUSIVE_KERNEL) ]]; then
		say "skipping Linux $release: the driver needs 6.1 or later."
		return 1
	fi
	if ! has_headers "$release"; then
		explain_missing_headers "$release"
		return 1
	fi
	for option in $(setting BUILD_EXCLUSIVE_CONFIG); do
		has_option "$release" "$option" || missing+=("$option")
	done
	if ((${#missing[@]})); then
		say "skipping Linux $release: it lacks ${missing[*]}."
		return 1
	fi
}

# driver_sum MODULE-FOLDER: of the source, and of the modules there.
driver_sum() {
	{
		(cd "$source_dir" && find . -type f -exec sha256sum {} +)
		modules_in "$1" | xargs -rd '\n' sha256sum | sed 's| /.*/| |'
	} | LC_ALL=C sort | sha256sum
}

# A kernel can be built anew under the same release.
headers_sum() { cat "/lib/modules/$1/build"/{.config,Module.symvers} 2>/dev/null | sha256sum || true; }

# has_build RELEASE SUMS-FILE: whether its modules are the ones that were summed there.
has_build() {
	local release=$1 sums
	sums=$(cat "$2" 2>/dev/null) &&
		[[ $sums == "$(driver_sum "/lib/modules/$release/$MODULE_FOLDER")"* ]] &&
		{ ! has_headers "$release" || [[ $sums == *"$(headers_sum "$release")" ]]; }
}

is_current() {
	has_build "$1" "$KEPT/$1.sums" &&
		{ ! has_index "$1" || [[ $(indexed_modules "$1") ]]; } &&
		[[ $(run_dkms status -m st7920fb -v "$VERSION" -k "$1") == *": installed"* ]]
}

# Leaves RELEASE.tar and RELEASE.sums in $work.
compile() {
	local release=$1 builds=$work/dkms/st7920fb/$VERSION built
	local trial=(-m st7920fb -v "$VERSION" -k "$release" --dkmstree "$work/dkms"
		--sourcetree "${source_dir%/*}")

	has_room "$release" 8 && mkdir -p "$work/dkms" || return
	if ! { run_dkms build "${trial[@]}" &&
		run_dkms mktarball "${trial[@]}" --archive="$work/$release.tar"; } &>"$work/dkms.log"; then
		# make.log goes with $work, so it is shown and not named. Its first errors matter most.
		grep -v make.log "$work/dkms.log" >&2
		grep -shvE '^ +(CC|LD) ' "$builds/build/make.log" | head -n 60 >&2
		rm -rf "$builds/build"
		return 1
	fi
	built=$(echo "$builds/$release"/*/module)
	# DKMS 3.0 does not notice when a full disk cuts a module short.
	if ! modinfo "$built"/*.ko* >/dev/null; then
		say "DKMS left a damaged module in $work; is that partition full?"
		return 1
	fi
	{ driver_sum "$built" && headers_sum "$release"; } >"$work/$release.sums"
}

# build_for RELEASE: sets its outcome, and says why if it gets no modules.
build_for() {
	local release=$1

	if is_current "$release"; then
		say "the modules for Linux $release are up to date"
		outcome[$release]=current
		return
	fi
	outcome[$release]=unfit
	is_fit "$release" || return 0
	has_option "$release" CONFIG_OF ||
		say "Linux $release lacks CONFIG_OF, so no device tree can describe a panel to it."
	has_option "$release" CONFIG_SPI_MASTER ||
		say "Linux $release lacks CONFIG_SPI_MASTER, so it gets the parallel driver only."

	say "building the modules for Linux $release"
	outcome[$release]=built
	compile "$release" && return
	outcome[$release]=failed
	say "the build for Linux $release failed."
}

build_for_the_rest() {
	local release
	for release in $(kernels); do
		[[ ${outcome[$release]-} ]] || build_for "$release"
	done
}

is_ready() { [[ ${outcome[$1]-} =~ current|built ]]; }

any_is_ready() { [[ ${outcome[*]} =~ current|built ]]; }

replace_modules() {
	local release=$1

	rm -f "$KEPT/$release.sums"
	# Status 3 says that DKMS knew this version already. It has loaded the tarball even so.
	run_dkms ldtarball --archive="$work/$release.tar" --sourcetree "$KEPT" --force ||
		(($? == 3)) || return
	# DKMS would keep modules that it does not recognise, and put them back at a removal.
	delete_modules "$release" || return
	forget_versions "$VERSION" || say "DKMS still lists an old version for Linux $release."
	run_dkms install -m st7920fb -v "$VERSION" -k "$release" --force --no-depmod &&
		update_index "$release" &&
		has_build "$release" "$work/$release.sums" &&
		cp "$work/$release.sums" "$KEPT"
}

# The last step. After kill -9 or on a full disk, a kernel can have no driver until the next run.
install_built_modules() {
	local release source

	drop_broken_versions
	trap '' HUP INT TERM
	for release in "${!outcome[@]}"; do
		[[ ${outcome[$release]} == built ]] || continue
		replace_modules "$release" &>"$work/dkms.log" && continue
		cat "$work/dkms.log" >&2
		die "the modules for Linux $release were built, but could not be installed." \
			"Is a disk full? Fix that, and run this again before you reboot."
	done
	trap - HUP INT TERM
	for source in "$KEPT"/st7920fb-*; do
		dkms_needs "$source" || rm -rf "$source"
	done
}

# Fails if the outcomes leave nothing to boot with.
report_left_out() {
	local release running

	for release in "${!outcome[@]}"; do
		if is_ready "$release"; then
			warn_of_other_copies "$release"
		elif has_modules "$release"; then
			say "Linux $release keeps its old modules."
		elif [[ ${outcome[$release]} == failed ]]; then
			say "the panel stays dark under Linux $release."
		fi
	done
	running=$(uname -r)
	if ((${#outcome[@]} == 0)); then
		say "there is no kernel in /lib/modules."
		return 1
	elif [[ ${outcome[$running]-} ]] && ! is_ready "$running"; then
		say "the running kernel, $running, does not have the new modules."
		return 1
	fi
	any_is_ready
}
