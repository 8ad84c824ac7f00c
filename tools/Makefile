# SPDX-License-Identifier: GPL-2.0-only
# st7920ctl and the console fonts. build-depends lists the packages they need.
#
# Make cannot name a file that has a space or a "$" in its path. So "tool" and "fonts"
# run make again inside $(O), where a link leads back here and every name is a plain one.

O ?= ../build/tools
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
LDLIBS := -lgif -ljpeg -lpng -lwebpdemux -lwebp -lz -lm -pthread

# Users' paths reach the shell as they were typed, through the environment.
override O := $(value O)
override PREFIX := $(value PREFIX)
override DESTDIR := $(value DESTDIR)
export O PREFIX DESTDIR
unexport CDPATH
$(if $(O),,$(error O is empty: it must name the folder to build in))
$(foreach name,O PREFIX DESTDIR,$(if $(filter ~%,$(firstword $($(name)))), \
	$(error $(name) starts with a ~ that the shell did not expand: write $$HOME)))

bindir := "$$DESTDIR$$PREFIX/bin"
mandir := "$$DESTDIR$$PREFIX/share/man/man1"
fontdir := "$$DESTDIR$$PREFIX/share/consolefonts"

src := .
font_src := $(src)/../fonts/console
link := st7920ctl.src
obj := st7920ctl.obj
inside_output = --no-print-directory -C "$$O" -f $(link)/Makefile src=$(link)

VERSION := $(shell sed -n 's/^VERSION *:= *\([[:graph:]]*\).*/\1/p' $(src)/../Makefile)
objects := $(patsubst $(src)/%.c,$(obj)/%.o,$(wildcard $(addprefix $(src)/,*.c */*.c */*/*.c)))

# Debian's hardening, however the tool is built: it reads files from anywhere.
hardening := -fstack-protector-strong -fstack-clash-protection -Wformat -Werror=format-security \
	$(if $(findstring _FORTIFY_SOURCE,$(CPPFLAGS) $(CFLAGS)),,-U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2)
link_hardening := -Wl,-z,relro,-z,now
compile := $(CC) -std=gnu11 -Wall -Wextra -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -iquote $(src) \
	-DST7920_VERSION='"$(VERSION)"' $(hardening) $(CPPFLAGS) $(CFLAGS)

# $(call need,TEST,PACKAGE)
need = @$(1) >/dev/null || \
	{ echo "error: the package $(2) is missing: sudo apt install $(2)" >&2; exit 1; }
need_header = $(call need,$(compile) -M -include $(1) -x c /dev/null,$(2))

.PHONY: tool fonts output built-tool built-fonts install uninstall clean FORCE
.DELETE_ON_ERROR:
.SECONDARY:
.DEFAULT_GOAL := tool

include $(font_src)/fonts.mk

tool fonts: output
	@$(MAKE) $(inside_output) built-$@

output:
	@mkdir -p -- "$$O" && ln -sfT -- "$$(pwd)" "$$O/$(link)"

install: tool fonts
	install -D -m 755 -t $(bindir) -- "$$O/st7920ctl"
	install -D -m 644 -t $(mandir) st7920ctl.1
	install -D -m 644 -t $(fontdir) -- $(addprefix "$$O"/fonts/,$(fonts))

uninstall:
	rm -f -- $(bindir)/st7920ctl $(mandir)/st7920ctl.1 $(addprefix $(fontdir)/,$(fonts))

clean:
	rm -rf -- "$$O/$(obj)"
	rm -f -- $(addprefix "$$O"/,st7920ctl $(link) $(addprefix fonts/,$(fonts) $(font_drafts)))

# The rest runs inside $(O).

built-tool: st7920ctl
	@:
built-fonts: $(addprefix fonts/,$(fonts))
	@:

st7920ctl: $(objects)
	$(CC) $(CFLAGS) $(link_hardening) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(obj)/%.o: $(src)/%.c $(obj)/command
	@mkdir -p $(@D)
	$(compile) -MMD -MP -c -o $@ $<

# Starts afresh when the compiler, its flags or the list of files change.
$(obj)/command: export command := $(compile) $(LDFLAGS) $(realpath $(src)) $(objects)
$(obj)/command: FORCE
	$(call need,command -v $(firstword $(CC)),gcc)
	$(call need_header,gif_lib.h,libgif-dev)
	$(call need_header,jconfig.h,libjpeg-dev)
	$(call need_header,zlib.h,zlib1g-dev)
	$(call need_header,png.h,libpng-dev)
	$(call need_header,webp/demux.h,libwebp-dev)
	@printenv command | cmp -s - $@ || { rm -rf $(@D) && mkdir $(@D) && printenv command >$@; }

-include $(wildcard $(objects:.o=.d))
