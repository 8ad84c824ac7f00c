# SPDX-License-Identifier: GPL-2.0-only
# The console fonts, for tools/Makefile. The rules run in its output folder; $(font_src) is here.

X11_FONT_DIR ?= /usr/share/fonts/X11/misc
BDF2PSF_DIR ?= /usr/share/bdf2psf

# What is installed from fonts/, and what else "clean" removes there.
fonts := st7920-4x6.psf st7920-5x8.psf st7920-6x8.psf
font_drafts := 4x6.bdf 5x8.bdf 6x8.bdf 4x6.x11 5x8.x11 6x8.x11 6x9.x11

fonts/%.x11:
	$(call need,command -v pcf2bdf,pcf2bdf)
	$(call need,test -e $(X11_FONT_DIR)/$*.pcf.gz,xfonts-base)
	@mkdir -p $(@D)
	pcf2bdf -o $@ $(X11_FONT_DIR)/$*.pcf.gz

fonts/%.bdf: $(font_src)/redraw.awk $(font_src)/%.dots fonts/%.x11
	awk -f $^ >$@

# X11's own 6x8 has only ASCII.
fonts/6x8.x11: $(font_src)/drop-row.awk fonts/6x9.x11
	awk -f $^ >$@

fonts/st7920-%.psf: $(font_src)/make-psf.awk fonts/%.bdf $(font_src)/characters
	$(call need,test -e $(BDF2PSF_DIR)/standard.equivalents,bdf2psf)
	LC_ALL=C awk -f $^ $(BDF2PSF_DIR)/standard.equivalents >$@
