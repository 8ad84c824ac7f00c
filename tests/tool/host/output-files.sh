# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Output files: links, modes, failures and kills. What needs root is in root-files.sh.
: "${TEST_JOB:?run this through tests/run}"

need_packages strace acl attr
st7920ctl pattern -o - >new.pgm

# A folder that holds only an old card.pgm
start() {
	rm -rf place
	mkdir place
	echo old >place/card.pgm
}

save() { st7920ctl pattern -o "$1"; }
is_new() { cmp new.pgm "$1"; }
is_untouched() { equal "$(ls -A place) $(cat place/card.pgm)" "card.pgm old"; }

# upset CALL HOW: saves, with strace's fault or signal at that system call.
upset() { strace -o /dev/null -e "inject=$1:$2" st7920ctl pattern -o "${3-place/card.pgm}"; }

# ends_with STATUS COMMAND...
ends_with() {
	local status=0
	"${@:2}" || status=$?
	equal "status $status" "status $1"
}

follows_links() {
	start
	ln -s card.pgm place/near.pgm
	ln -s place by-link
	ln -s by-link/near.pgm far.pgm
	save far.pgm
	is_new place/card.pgm
	[[ -L far.pgm && -L place/near.pgm ]]
}
check "a chain of one's own links is followed, and stays" follows_links

dangling_link() {
	start
	ln -s place/absent.pgm dangling.pgm
	says 1 "dangling.pgm: No space" upset write error=ENOSPC:when=1 dangling.pgm
	is_untouched
	save dangling.pgm
	is_new place/absent.pgm
	[[ -L dangling.pgm ]]
}
check "a dangling link gets its file, unless the write fails" dangling_link

link_loop() {
	ln -s loop.pgm loop.pgm
	says 1 "Too many levels" save loop.pgm
	[[ -L loop.pgm ]]
}
check "a loop of links is refused" link_loop

hard_link() {
	start
	ln place/card.pgm twin
	save place/card.pgm
	is_new place/card.pgm
	equal "$(cat twin)" old
}
check "another hard link keeps the old content" hard_link

streams() {
	ln -s /dev/stdout stdout.pgm
	ln -s /dev/fd/5 five.pgm
	save stdout.pgm | is_new -
	seq 9999 | tee held >nameless
	{ save stdout.pgm >&5; is_new /dev/fd/5; } 5<>held
	{ rm nameless; save five.pgm; is_new /dev/fd/5; } 5<>nameless
	mkfifo pipe.pgm
	save pipe.pgm &
	timeout 60 cmp new.pgm pipe.pgm
	wait $!
}
check "pipes, and files that the caller holds open" streams

appends() {
	ln -s /dev/stdout appended.pgm
	echo old >log
	save appended.pgm >>log
	{ echo old; cat new.pgm; } | cmp - log
}
check "a link to standard output keeps what >> had" appends

long_name() {
	save "$(printf %0251d 0).pgm"
	says 1 "name too long" save "$(printf %0252d 0).pgm"
}
check "the longest name" long_name

rights() { getfacl -n place/card.pgm && getfattr -d place/card.pgm; }

# keeps_rights COMMAND...: what that does to the file
keeps_rights() {
	start
	"$@"
	rights >before.txt
	save place/card.pgm
	is_new place/card.pgm
	rights | diff before.txt -
}
check "the mode stays" keeps_rights chmod 604 place/card.pgm
check "the access list stays" keeps_rights setfacl -m "u:$UID:rw,g::-" place/card.pgm
check "the folder's access list is not added" keeps_rights setfacl -dm "u:$UID:rw" place
check "extended attributes stay" keeps_rights setfattr -n user.note -v kept place/card.pgm

new_mode() {
	umask 027
	save fresh.pgm
	equal "$(stat -c %a fresh.pgm)" 640
}
check "a new file follows the umask" new_mode

too_large() {
	start
	trap '' XFSZ
	ulimit -f 1
	says 1 "File too large" save place/card.pgm
	is_untouched
}
check "a write that is cut short keeps the old file" too_large

fails_at() {
	start
	says 1 "card.pgm: Input/output error" upset "$1" error=EIO:when=1
	is_untouched
}
for call in write fchmod fsync linkat /^rename; do
	check "an error in ${call#/^} keeps the old file" fails_at $call
done

# killed_at CALL [FILE]
killed_at() {
	start
	ends_with 137 upset "$1" signal=KILL "${@:2}"
	is_untouched
}
for call in write fchmod fsync linkat; do
	check "a kill at $call leaves the old file, and no other" killed_at $call
done
check "a kill leaves no empty new file" killed_at write place/absent.pgm

killed_at_rename() {
	start
	ends_with 137 upset /^rename signal=KILL
	equal "$(cat place/card.pgm)" old
}
check "a kill at rename leaves the old file" killed_at_rename

interrupted() {
	start
	says 143 "killed by SIGTERM" \
		strace -e inject=linkat:signal=TERM -e trace=linkat st7920ctl pattern -o place/card.pgm
	equal "$(ls -A place)" card.pgm
	is_new place/card.pgm
}
check "any other signal waits until the file is whole" interrupted

at_once() {
	local job jobs=()
	start
	ln -s place/card.pgm shared.pgm
	for _ in {1..8}; do
		save shared.pgm &
		jobs+=($!)
	done
	for job in "${jobs[@]}"; do
		wait "$job"
	done
	equal "$(ls -A place)" card.pgm
	is_new place/card.pgm
}
check "several writers at once" at_once

link_changes() {
	start
	echo other >place/other.pgm
	chmod 600 place/other.pgm
	ln -s place/card.pgm changing.pgm
	: >trace.txt
	strace -D -o trace.txt -P changing.pgm -e inject=openat:signal=STOP:when=1 \
		st7920ctl pattern -o changing.pgm &
	timeout 60 sh -c 'until grep -q "stopped by" trace.txt; do sleep 0.05; done'
	ln -sf place/other.pgm changing.pgm
	kill -CONT $!
	wait $!
	is_new place/other.pgm
	equal "$(stat -c %a place/other.pgm) $(cat place/card.pgm)" "600 old"
}
check "a link that changes after the open is opened again" link_changes

to_full_disk() { st7920ctl "$@" >/dev/full; }
for words in report doctor --help --version 'pattern -o -'; do
	# shellcheck disable=SC2086
	check "$words: output that is lost is an error" says 1 "standard output" to_full_disk $words
done

closed_streams() {
	start
	ends_with 1 strace -o /dev/null -e inject=fsync:error=EIO \
		sh -c 'exec st7920ctl pattern -o place/card.pgm >&- 2>&-'
	is_untouched
}
check "with no standard error, a message does not land in the file" closed_streams

closed_output() { st7920ctl --version >&-; }
check "a standard output that was closed is no error" closed_output

one_writer() {
	local calls='creat|mk[a-z]*temps?|tmpfile|mkdir|mknod|rename|(sym)?link|f?truncate|[fl]?ch(mod|own)'
	cd "$TOP/tools" || return
	equal "$(grep -rlE --include='*.[ch]' -e "\b($calls)(at2?)?\(" -e 'O_(CREAT|TRUNC|APPEND|TMPFILE)' \
		-e '\bf(re)?open\(.*, "([wa]|rb?\+)' | sort | xargs)" "base/destination.c base/replace.c sharing/record.c"
}
check "nothing but replace_file() and the undo log makes or changes a file" one_writer
