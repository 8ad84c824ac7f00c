# SPDX-License-Identifier: GPL-2.0-only
# The demo, the tests and the benchmark, for the top Makefile. Each installs what it needs.

.PHONY: demo quick check lint check-all check-pi check-clients check-install
.PHONY: fuzz bench bench-mainline

# Through the environment and unexpanded, so that any file name arrives as it was typed.
override IMAGE := $(value IMAGE)
export IMAGE

demo: ## Show a picture, a console and text on an emulated panel
	@tests/system/demo/run

quick: ## Run the tests that need no guest
	@tests/run quick

check: ## Run the quick tests, and the main ones in guests
	@tests/run check quick

lint: ## Run the linters and the type checkers
check-all: check ## Run check, and then the other kernels and buses, faults and stress
check-pi: ## Test on emulated Raspberry Pis
check-clients: ## Test with Debian's own programs
check-install: ## Test installing, upgrading and booting, in scratch systems
lint check-all check-pi check-clients check-install:
	@tests/run $@

fuzz: ## Fuzz the readers of text, fonts and pictures
	@tests/driver/fuzz/run
	@tests/tool/fuzz/run

bench: ## Measure the driver on each bus
	@tests/driver/bench/run $${BUS:+"$$BUS"}

bench-mainline: ## Measure it beside mainline's driver
	@tests/driver/bench/run mainline
