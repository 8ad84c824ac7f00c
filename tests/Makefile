# SPDX-License-Identifier: GPL-2.0-only
# The tests' programs, for the host or a guest. build_programs in rig/lib.sh sets
# O, CC, LDFLAGS, ROM and SANITIZERS.

FONT := $(O)/firmware/st7920fb-font.bin

ifeq ($(LDFLAGS),-static)
CFLAGS := -O2 -DROM_PATH='"/etc/rom"' -DFONT_PATH='"/lib/firmware/$(notdir $(FONT))"'
else
CFLAGS := -O2 -g -DROM_PATH='"$(ROM)"' -DFONT_PATH='"$(FONT)"'
sanitize := -fsanitize=$(SANITIZERS) -fno-sanitize-recover=all
endif
CFLAGS += -std=gnu11 -D_GNU_SOURCE -Wall -Werror -Wno-unused-result -Wno-pointer-sign -funsigned-char -MMD \
	-iquote . -iquote .. -I$(O)/include

objects = $(patsubst %.c,$(O)/obj/%.o,$(1))
# With no sanitizer, for what the demo runs: ASan cannot start on every machine.
plain = $(patsubst $(O)/obj/%,$(O)/obj/plain/%,$(1))
programs = $(patsubst %.c,$(O)/%,$(wildcard $(1)/*.c))

headers := $(patsubst %,$(O)/include/linux/%.h,\
	bitmap bitops bitrev bits bug build_bug crc32 kernel limits math minmax nls sched string types)
support := $(call objects,$(addprefix rig/support/,check.c changes.c font.c glass.c optimum.c \
	reference.c rom.c typist.c) $(addprefix rig/emu/,chip.c parallel.c pins.c serial.c))
guest := $(call objects,$(filter-out %/glass.c,$(wildcard rig/guest/*.c)))
tap := $(call objects,rig/tap.c)
text_sources := $(wildcard ../text/pure/*.c) rig/support/desk.c rig/support/nls.c
core_sources := $(addprefix ../core/,compose.c pixels.c chip/plan.c chip/shadow.c) $(text_sources)
core := $(call objects,$(core_sources:../%=%))

.PHONY: rom glass unit selftests bench demo vsync fuzz pi look shut-down
.DELETE_ON_ERROR:
.SECONDARY:

rom: $(O)/rom
glass: $(O)/glass
unit: $(call programs,driver/unit) $(O)/rom
selftests: $(call programs,driver/selftests) $(O)/driver/selftests/helpers/light-up
vsync: $(O)/driver/selftests/helpers/vsync
bench: $(O)/driver/bench/bench
fuzz: $(O)/driver/fuzz/text $(O)/rom
shut-down: $(O)/driver/halt/shut-down
look: $(O)/rig/support/look $(O)/rom
demo: $(call programs,system/demo)
pi: $(call programs,system/pi)

link_plain = mkdir -p $(@D) && $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lm
link = $(link_plain) $(sanitize)

$(FONT): ../fonts/make_font.py
	$(MAKE) -C ../fonts O=$(abspath $(@D))

$(O)/rom: $(O)/make-rom $(FONT)
	$< >$@

$(O)/make-rom: $(call plain,$(call objects,$(addprefix rig/support/,make-rom.c check.c font.c)))
	$(link_plain)

$(O)/glass: $(call objects,rig/guest/glass.c) $(guest) $(support)
	$(link)

$(call programs,driver/unit): $(O)/%: $(O)/obj/%.o $(call objects,driver/fuzz/text.c) $(core) \
		$(tap) $(support)
	$(link)

$(call programs,driver/selftests): $(O)/%: $(O)/obj/%.o $(tap) $(guest) $(support)
	$(link)

$(addprefix $(O)/,driver/selftests/helpers/light-up driver/halt/shut-down rig/support/look): \
		$(O)/%: $(O)/obj/%.o $(guest) $(support)
	$(link)

$(O)/driver/selftests/helpers/vsync: $(O)/%: $(O)/obj/%.o
	$(link)

$(O)/driver/bench/bench: $(call objects,$(wildcard driver/bench/*.c)) $(guest) $(support)
	$(link)

$(call programs,system/demo): $(O)/%: $(call plain,$(O)/obj/%.o $(support))
	$(link_plain)

$(call programs,system/pi): $(O)/%: $(O)/obj/%.o $(support)
	$(link)

$(O)/driver/fuzz/text: driver/fuzz/text.c $(text_sources) $(addprefix rig/support/,check.c font.c) \
		| $(headers)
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

# Each of these kernel headers stands for rig/support/kernel-api.h. The C library needs two real ones.
$(O)/include/linux/%.h: Makefile
	mkdir -p $(@D)
	{ $(if $(filter types limits,$*),echo '#include_next <linux/$*.h>';) \
	  $(if $(filter types,$*),echo '#include "rig/support/kernel-api.h"';,\
	  $(if $(filter limits,$*),,echo '#include <linux/types.h>';)) } >$@

# An older build may name a header that is gone.
%.h: ;

-include $(shell find $(O)/obj -name '*.d' 2>/dev/null)
