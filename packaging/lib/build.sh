# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # the caller sets $work, $source_dir and $VERSION
# Sourced after modules.sh. Has DKMS build $source_dir in $work, which changes nothing installed.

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

is_current() {
	local release=$1 sums
	sums=$(cat "$STATE/$VERSION/$release"/*/sums 2>/dev/null) &&
		[[ $sums == "$(driver_sum "/lib/modules/$release/$MODULE_FOLDER")"* ]] &&
		{ ! has_headers "$release" || [[ $sums == *"$(headers_sum "$release")" ]]; } &&
		is_indexed "$release" &&
		[[ $(dkms status "st7920fb/$VERSION" -k "$release") == *": installed"* ]]
}

compile() {
	local release=$1 builds=$work/dkms/st7920fb/$VERSION built

	mkdir -p "$work/dkms" || return
	# DKMS leaves a "sleep" behind, which would hold a pipe or our lock for seconds.
	if ! dkms build "st7920fb/$VERSION" -k "$release" --dkmstree "$work/dkms" \
		--sourcetree "${source_dir%/*}" >"$work/dkms.log" 2>&1 8<&-; then
		# make.log goes with $work, so it is shown and not named. Its first errors matter most.
		grep -v make.log "$work/dkms.log" >&2
		grep -shvE '^ +(CC|LD) ' "$builds/build/make.log" | head -n 60 >&2
		rm -rf "$builds/build"
		return 1
	fi
	built=$(echo "$builds/$release"/*)
	# DKMS 3.0 does not notice when a full disk cuts a module short.
	if ! modinfo "$built"/module/*.ko* >/dev/null; then
		say "DKMS left a damaged module in $work; is that partition full?"
		return 1
	fi
	{ driver_sum "$built/module" && headers_sum "$release"; } >"$built/sums"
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

# Puts what was built in the place of what is installed, once the drafts are committed.
prepare_built_modules() {
	local release built

	copy_state
	for release in "${!outcome[@]}"; do
		[[ ${outcome[$release]} == built ]] || continue
		built=$(echo "$work/dkms/st7920fb/$VERSION/$release"/*)
		prepare_modules "$release" "$built/module"
		record_build "$release" "$built"
	done
	prepare_state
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
