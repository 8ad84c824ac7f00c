# SPDX-License-Identifier: GPL-2.0-only
# The demo, the tests and the benchmark, for the top Makefile. Each installs what it needs.

.PHONY: demo check lint check-all check-pi check-clients check-install fuzz bench bench-mainline

# Through the environment and unexpanded, so that any file name arrives as it was typed.
override IMAGE := $(value IMAGE)
export IMAGE

demo:
	@tests/system/demo/run

lint check check-all check-pi check-clients check-install:
	@tests/run $@

check-all: check

fuzz:
	@tests/driver/fuzz/run
	@tests/tool/fuzz/run

bench:
	@tests/driver/bench/run $${BUS:+"$$BUS"}

bench-mainline:
	@tests/driver/bench/run mainline
