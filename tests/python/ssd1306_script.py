# SPDX-License-Identifier: GPL-2.0-only
"""A script as people write them for an OLED."""

from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1306
from PIL import Image

serial = i2c(port=1, address=0x3C)
device = ssd1306(serial, width=128, height=64, rotate=0)
device.persist = True
device.contrast(200)
with canvas(device) as draw:
    draw.bitmap((0, 0), Image.open("card.png"), fill="white")
