# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The one way in which these scripts change a file. Each prepare_*() writes a draft beside its
# target, and commit_drafts() renames them all. So a full disk changes nothing, a kill leaves
# each file old or new, and a link in a target's place is replaced, never followed.

# The end keeps udev and run-parts from reading a draft.
DRAFT_END=st7920fb-draft
drafts=() draft_targets=() draft_folders=() work_folder=''

die() { echo "error: $*" >&2; exit 1; }

# Sets $work to a temporary folder that goes when the script ends.
make_work_folder() {
	work=$(mktemp -d)
	work_folder=$work
	trap remove_temporaries EXIT
}

remove_temporaries() {
	rm -rf -- "${drafts[@]}" ${work_folder:+"$work_folder"}
	((${#draft_folders[@]} == 0)) || rmdir -- "${draft_folders[@]}" 2>/dev/null || true
}

cannot_write() { die "cannot write $1; the reason is above. It is as it was."; }

# sweep_drafts FOLDER: those that a killed script left.
sweep_drafts() {
	local left
	for left in "$1"/.*."$DRAFT_END"; do
		[[ $left =~ \.([0-9]+)-[0-9]+\.$DRAFT_END$ ]] || continue
		((BASH_REMATCH[1] != $$)) || continue
		# A process that is dead, but not yet reaped, has no command line.
		read -rd '' _ 2>/dev/null <"/proc/${BASH_REMATCH[1]}/cmdline" || rm -rf -- "$left" || true
	done
}

make_draft_folder() {
	[[ ! -d $1/ ]] || return 0
	make_draft_folder "${1%/*}" || return
	[[ -d $1/ ]] || { mkdir -m 755 -- "$1" && draft_folders=("$1" "${draft_folders[@]}"); }
}

# name_draft TARGET: sets $draft to a name that nobody can have guessed.
name_draft() {
	local target=$1
	[[ $target == /* ]] || target=$PWD/$target
	trap remove_temporaries EXIT
	make_draft_folder "${target%/*}" || cannot_write "$1"
	sweep_drafts "${target%/*}"
	draft=${target%/*}/.${target##*/}.$$-$SRANDOM.$DRAFT_END
	drafts+=("$draft") draft_targets+=("$target")
}

# set_access MODE|MODEL-FILE: of the file on descriptor 3, whatever has become of its name.
set_access() {
	local file=/proc/self/fd/3 complaint
	[[ -e $file ]] || { echo "a file's mode cannot be set unless /proc is mounted" >&2; return 1; }
	if [[ $1 != /* ]]; then
		# FAT has neither modes nor owners, and may refuse them.
		complaint=$(chmod "$1" $file 2>&1) || [[ $(stat -fc %T $file) =~ msdos|exfat ]] && return
	else
		cp --attributes-only --preserve=mode,ownership -- "$1" $file 2>/dev/null || true
		[[ $(stat -Lc %u:%g:%a $file) != $(stat -Lc %u:%g:%a "$1") ]] || return 0
		complaint="cannot keep the owner and mode of $1; run this with sudo"
	fi
	echo "$complaint" >&2
	return 1
}

# write_draft FILE MODE|MODEL-FILE: from standard input.
write_draft() (umask 077 && set -o noclobber && { cat >&3 && set_access "$2"; } 3>"$1")

# prepare_file TARGET MODE|MODEL-FILE COMMAND...: the command prints the content. A model,
# by its full path, lends its owner and mode.
prepare_file() {
	local draft
	[[ -L $1 || ! -d $1 ]] || die "cannot write $1: it is a folder"
	name_draft "$1"
	# The pipe tells the command's failure from the disk's, which dtc would not even notice.
	"${@:3}" | write_draft "$draft" "$2" && return
	((PIPESTATUS[1] == 0)) || cannot_write "$1"
	die "$3 failed; the reason is above. $1 is as it was."
}

# prepare_folder TARGET SOURCE: nothing of the old folder will stay.
prepare_folder() {
	local draft
	name_draft "$1"
	(umask 022 && mkdir -- "$draft" && cp -RT -- "$2" "$draft") || cannot_write "$1"
}

# remove_folder FOLDER: no half of it is ever left under its name.
remove_folder() {
	local draft drafts=() draft_targets=()
	name_draft "$1"
	mv -T -- "$1" "$draft" || cannot_write "$1"
	rm -rf -- "$draft"
}

# In the order in which they were prepared.
commit_drafts() {
	local i
	((${#drafts[@]})) || return 0
	find "${drafts[@]}" ! -type l -exec sync {} + || cannot_write "${draft_targets[0]}"

	trap '' HUP INT TERM
	for i in "${!drafts[@]}"; do
		if [[ -d ${drafts[i]} ]] && [[ -e ${draft_targets[i]} || -L ${draft_targets[i]} ]]; then
			remove_folder "${draft_targets[i]}"
		fi
		mv -fT -- "${drafts[i]}" "${draft_targets[i]}" ||
			die "cannot replace ${draft_targets[i]}; fix that, and run this again"
	done
	trap - HUP INT TERM

	printf '%s/\0' "${draft_targets[@]%/*}" | sort -zu | xargs -0 sync
	drafts=() draft_targets=() draft_folders=()
}
