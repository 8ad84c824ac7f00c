# SPDX-License-Identifier: GPL-2.0-only
# The targets that package and install, for the top Makefile.

.PHONY: dtbs firmware setup install uninstall deb

export BUILD

dtbs: ## Compile the overlays into build/
	@packaging/build-overlays "$$BUILD"

firmware: ## Build the driver's font file in build/firmware/
	@$(MAKE) -s -C fonts O=../build/firmware

setup: ## On a Pi, as root: install all, and add the panel to config.txt
install: ## As root: install the driver and the tool, and leave config.txt alone
uninstall: ## As root: remove what setup or install put in
deb: ## Build the Debian packages in build/deb/
setup install uninstall deb:
	@packaging/$@
