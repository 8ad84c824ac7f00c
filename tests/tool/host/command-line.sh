# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Options, the test card, the manual and installing. Needs no panel.
: "${TEST_JOB:?run this through tests/run}"

need_packages mandoc netpbm

check "--help" says 0 "^Usage" st7920ctl --help
check "help" says 0 "^  doctor" st7920ctl help
check "help on an unknown command" says 2 "unknown command 'shw'" st7920ctl help shw
check "--version" says 0 "^st7920ctl $VERSION$" st7920ctl --version

help_on_console() {
	says 0 "--font" st7920ctl "$@"
	did_not_say --fit --output
}
check "help on one command" help_on_console help console
check "--help after a command" help_on_console console --help

check "options may come first, and -- ends them" st7920ctl --size 16x16 -o a.pbm -- pattern
pbmmake 16 16 >./-a.pbm
check "a file after --" st7920ctl show -o b.pbm -- -a.pbm
check "--de is still --device" says 1 "not a framebuffer" st7920ctl pattern --de /dev/null
check "--v is still --vt" says 2 "from 1 to 63" st7920ctl console --v 64
check "no command" says 2 "no command" st7920ctl
check "an unknown command" says 2 "unknown command 'shw'" st7920ctl shw
check "an unknown option" says 2 "unrecognized option" st7920ctl show --bogus
check "show without a file" says 2 "needs the name of a file" st7920ctl show
check "show with two files" says 2 "unexpected argument 'b'" st7920ctl show a b
check "another command's option" says 2 "show does not take --font" st7920ctl show a --font 4x6
check "a bad keyword" says 2 "contain, cover, stretch, none; not 'co'" st7920ctl show a --fit co
check "a bad size" says 2 "WIDTHxHEIGHT" st7920ctl pattern -o a.png --size 128x0
check "a size for the panel" says 2 "needs --output" st7920ctl pattern --size 128x32
check "a bad terminal" says 2 "from 1 to 63" st7920ctl console --vt 64
check "a bad interval" says 2 "whole seconds, from 0" st7920ctl status --every 1.5
check "a bad depth" says 2 "1, 8, 16, 32; not '24'" st7920ctl console --depth 24
check "a bad console action" says 2 "'on' or 'off'" st7920ctl console back
check "autostart: no such choice" says 2 "run or off; not 'tune'" st7920ctl autostart tune
check "autostart: no picture" says 2 "show needs the name of a file" st7920ctl autostart show
check "run: a dither that the driver lacks" says 2 "ordered or none" \
	st7920ctl run --dither diffusion true
check "autostart: no program" says 2 "run needs the name of a program" st7920ctl autostart run
check "autostart: a word too many" says 2 "unexpected argument 'a'" st7920ctl autostart off a
check "autostart: a wrong option" says 2 "clear does not take --font" st7920ctl autostart clear --font 4x6
check "autostart: a file for the panel" says 2 "not take --output" st7920ctl autostart status -o a.png
check "autostart: console off" says 2 "'autostart clear' keeps" st7920ctl autostart console off
check "a device that is no framebuffer" says 1 "not a framebuffer" st7920ctl pattern -d /dev/null
check "an unknown output format" says 1 "must end in .png" st7920ctl pattern -o a.jpg
check "a missing output directory" says 1 "No such file" st7920ctl pattern -o missing/a.png

card_has_frame() {
	local width=${1%x*} height=${1#*x} all inner
	st7920ctl pattern --size "$1" -o card.pgm
	all=$(pamsumm -sum -brief card.pgm)
	inner=$(pamcut 1 1 $((width - 2)) $((height - 2)) card.pgm | pamsumm -sum -brief)
	equal $(((all - inner) / 255)) $((2 * (width + height) - 4))
}
for size in 128x64 122x32 256x32 32x256 192x64 256x64 64x256 3x3; do
	check "the $size test card marks every edge" card_has_frame $size
done

# With the real boot-config, which the tool finds under its own prefix
reports_config_txt() {
	mkdir -p prefix/{bin,libexec}
	cp "$TOOL/st7920ctl" prefix/bin
	ln -s "$TOP/packaging" prefix/libexec/st7920fb
	printf '%s\r\n' "# secret note" dtoverlay=other,key=secret dtparam=mac=secret \
		"core_freq_min=500 # secret" "include more.txt" >config.txt
	printf '%s\n' "dtoverlay=st7920-spi,halt-text=Call secret, secret,invert" \
		"dtparam=halt-text=$(printf 'secret %.0s' {1..20})" >more.txt
	ST7920_CONFIG_TXT=config.txt says 0 "dtoverlay=st7920-spi,.*invert" prefix/bin/st7920ctl report
	said "dtoverlay=other$" "core_freq_min=500$" "only 98 characters"
	did_not_say secret
}
check "report has config.txt and what it includes, and nothing personal" reports_config_txt

documents_options() {
	local option options
	options=$(sed -n '/Abbreviations/q; s/^\t{ "\([a-z-]*\)", [a-z]*_argument.*/--\1/p' \
		"$TOP/tools/commands/options.c")
	[[ $options ]]
	st7920ctl --help >help.txt
	for option in $options; do
		grep -qe "$option" help.txt || fail "--help lacks $option"
		grep -qF "${option//-/\\-}" "$TOP/tools/st7920ctl.1" || fail "the manual lacks $option"
	done
}
check "the help and the manual have every option" documents_options
check "the manual is well formed" mandoc -T lint -W warning "$TOP/tools/st7920ctl.1"

check "a missing font names its package" says 2 "apt install xfonts-base" \
	make -C "$TOP/tools" O="$PWD/unbuilt" X11_FONT_DIR=/nonexistent fonts

uninstalls() {
	local make=(make -C "$TOP/tools" O="$TOOL" DESTDIR="$PWD/a root" PREFIX=/usr)
	"${make[@]}" --old-file={tool,fonts} install
	equal "$(find "a root/usr" -type f | wc -l)" 5
	"${make[@]}" uninstall
	is_silent find "a root/usr" -type f
}
check "uninstall removes what install put in" uninstalls
