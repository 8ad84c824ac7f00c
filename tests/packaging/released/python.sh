#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: version 1.2.0's tests of its Python module, on today's. A monitor is fb0.
# shellcheck source=tests/rig/guest/debian.sh
. /test/debian.sh

debian python3 module.py || exit
debian python3 without_luma.py || exit
check "its other names" debian python3 -c 'from st7920 import i2c, sh1106, spi, ssd1306, st7920
from st7920.device import no_bus
assert ssd1306 is sh1106 is st7920 and i2c is spi is no_bus'
