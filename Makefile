# SPDX-License-Identifier: GPL-2.0-only

VERSION := 1.3.0

# Every path here is relative, since make would cut the checkout's name at a space.
ifeq ($(wildcard st7920fb.c),)
$(error run make in the checkout, or name the checkout with -C)
endif

# Names reach the scripts through the environment, unexpanded, and so as they were typed.
TYPED := BUILD BUS DEBIAN_MIRROR DEMO_OUT DESTDIR DOCDIR FIRMWAREDIR HOME KDIR KERNEL \
	MODPROBEDIR PARAMS PREFIX PYTHONDIR ST7920_CACHE TMPDIR UDEVDIR XDG_CACHE_HOME
BUILD := build
$(foreach name,$(TYPED),$(if $(findstring command,$(origin $(name))),\
	$(eval override $(name) := $$(value $(name)))$(eval export $(name))))

.PHONY: modules tool clean help
modules: ## Build the modules for the running kernel. This is the default.
	+@packaging/kbuild

tool: ## Build build/tools/st7920ctl and its fonts. It works from there.
	@$(MAKE) -s -C tools tool fonts

clean: ## Delete all that was built in this checkout
	rm -rf build
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name Module.symvers \
		-o -name modules.order \) -exec rm {} +

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-15s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

include packaging/install.mk
# The Debian source package has no tests.
-include tests/tests.mk
