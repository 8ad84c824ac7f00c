# SPDX-License-Identifier: GPL-2.0-only
# The tests' programs, for the host or a guest. build_programs in rig/lib.sh sets
# O, CC, LDFLAGS, ROM, KSELFTEST and SANITIZERS.

FONT := $(O)/firmware/st7920fb-font.bin

ifeq ($(LDFLAGS),-static)
CFLAGS := -O2 -DROM_PATH='"/etc/rom"' -DFONT_PATH='"/lib/firmware/$(notdir $(FONT))"'
else
CFLAGS := -O2 -g -DROM_PATH='"$(ROM)"' -DFONT_PATH='"$(FONT)"'
sanitize := -fsanitize=$(SANITIZERS) -fno-sanitize-recover=all
endif
CFLAGS += -std=gnu11 -D_GNU_SOURCE -Wall -Werror -Wno-unused-result -Wno-pointer-sign -funsigned-char -MMD \
	-iquote . -I$(O)/include $(addprefix -isystem ,$(KSELFTEST))

objects = $(patsubst %.c,$(O)/obj/%.o,$(1))
# With no sanitizer, for what the demo runs: ASan cannot start on every machine.
plain = $(patsubst $(O)/obj/%,$(O)/obj/plain/%,$(1))
programs = $(patsubst %.c,$(O)/%,$(wildcard $(1)/*.c))

headers := $(patsubst %,$(O)/include/linux/%.h,\
	bitmap bitops bitrev bits bug build_bug crc32 kernel limits math minmax nls sched string types)
support := $(call objects,$(addprefix support/,check.c changes.c font.c glass.c optimum.c \
	reference.c rom.c typist.c) $(addprefix emu/,chip.c parallel.c pins.c serial.c))
guest := $(call objects,$(filter-out guest/glass.c,$(wildcard guest/*.c)))
text_sources := $(wildcard ../text/pure/*.c) support/desk.c support/nls.c
core_sources := $(addprefix ../core/,compose.c pixels.c chip/plan.c chip/shadow.c) $(text_sources)
core := $(call objects,$(core_sources:../%=%))

.PHONY: rom glass unit selftests bench demo vsync fuzz pi look shut-down
.DELETE_ON_ERROR:
.SECONDARY:

rom: $(O)/rom
glass: $(O)/glass
unit: $(call programs,unit) $(O)/rom
selftests: $(call programs,selftests)
bench: $(O)/bench/bench
demo: $(call programs,demo)
pi: $(call programs,pi)
look: $(O)/halt/look $(O)/rom
shut-down: $(O)/halt/shut-down
vsync: $(O)/selftests/compat/vsync
fuzz: $(O)/fuzz/text $(O)/rom

link_plain = mkdir -p $(@D) && $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lm
link = $(link_plain) $(sanitize)

$(FONT): ../fonts/make_font.py
	$(MAKE) -C ../fonts O=$(abspath $(@D))

$(O)/rom: $(O)/make-rom $(FONT)
	$< >$@

$(O)/make-rom: $(call plain,$(call objects,support/make-rom.c support/check.c support/font.c))
	$(link_plain)

$(O)/glass: $(call objects,guest/glass.c) $(guest) $(support)
	$(link)

$(O)/unit/%: $(O)/obj/unit/%.o $(call objects,fuzz/text.c) $(core) $(support)
	$(link)

$(O)/selftests/%: $(O)/obj/selftests/%.o $(guest) $(support)
	$(link)

$(O)/bench/bench: $(call objects,$(wildcard bench/*.c)) $(guest) $(support)
	$(link)

$(O)/demo/%: $(call plain,$(O)/obj/demo/%.o $(support))
	$(link_plain)

$(O)/pi/%: $(O)/obj/pi/%.o $(support)
	$(link)

$(O)/halt/%: $(O)/obj/halt/%.o $(guest) $(support)
	$(link)

$(O)/selftests/compat/vsync: $(O)/obj/selftests/compat/vsync.o
	$(link)

$(O)/fuzz/text: fuzz/text.c $(text_sources) support/check.c support/font.c | $(headers)
	mkdir -p $(@D) && clang $(filter-out -MMD,$(CFLAGS)) $(sanitize) -fsanitize=fuzzer \
		-o $@ $^ -Dcheck_text=LLVMFuzzerTestOneInput

$(O)/obj/core/%.o: ../core/%.c Makefile | $(headers)
	mkdir -p $(@D) && $(CC) $(CFLAGS) $(sanitize) -c -o $@ $<

$(O)/obj/text/%.o: ../text/%.c Makefile | $(headers)
	mkdir -p $(@D) && $(CC) $(CFLAGS) $(sanitize) -c -o $@ $<

$(O)/obj/plain/%.o: %.c Makefile | $(headers)
	mkdir -p $(@D) && $(CC) $(CFLAGS) -c -o $@ $<

$(O)/obj/%.o: %.c Makefile | $(headers)
	mkdir -p $(@D) && $(CC) $(CFLAGS) $(sanitize) -c -o $@ $<

# Each of these kernel headers stands for support/kernel-api.h. The C library needs two real ones.
$(O)/include/linux/%.h: Makefile
	mkdir -p $(@D)
	{ $(if $(filter types limits,$*),echo '#include_next <linux/$*.h>';) \
	  $(if $(filter types,$*),echo '#include "support/kernel-api.h"';,\
	  $(if $(filter limits,$*),,echo '#include <linux/types.h>';)) } >$@

# An older build may name a header that is gone.
%.h: ;

-include $(shell find $(O)/obj -name '*.d' 2>/dev/null)
