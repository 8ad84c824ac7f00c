# SPDX-License-Identifier: GPL-2.0-only
"""The st7920 module's luma devices against the glass."""

import os
from pathlib import Path

import st7920 as module
from glass import check, glass
from luma.core import error
from luma.core.virtual import viewport
from PIL import Image, ImageChops
from st7920 import st7920
from tap import raises, report

FB = Path("/sys/class/graphics/fb1")
CARD = Image.open("card.png").convert("1")
BLACK = Image.new("1", CARD.size)

device = st7920()
for depth, order in (32, "lsb"), (16, "msb"), (8, "lsb"), (1, "msb"), (1, "lsb"):
    device.clear()
    (FB / "bits_per_pixel").write_text(str(depth))
    (FB / "device/bit_order").write_text(order)
    device.display(CARD)
    check(f"{depth} bpp and {order}, set under an open device", CARD)

for mode in "L", "P", "RGB", "RGBA", "CMYK":
    device.clear()
    device.display(CARD.convert(mode))
    check(f"an image of mode {mode}", CARD)

veiled = Image.new("RGBA", CARD.size, "white")
veiled.putalpha(ImageChops.invert(CARD.convert("L")))
device.display(veiled)
check("transparent parts are off", ImageChops.invert(CARD.convert("L")))

for mode, quarter in ("L", 0x40), ("I;16", 0x4040):
    device.display(Image.new(mode, CARD.size, quarter))
    report(f"grey of mode {mode} is dithered", 0.23 < glass().histogram()[255] / 8192 < 0.27)

device.display(CARD)
device.hide()
check("hide", BLACK)
device.show()
check("show", CARD)

wide = Image.new("1", (200, 64))
wide.paste(CARD, (50, 0))
device.clear()
window = viewport(device, *wide.size)
window.display(wide)
window.set_position((50, 0))
check("luma's viewport", CARD)

st7920(rotate=1, device="/dev/st7920-0").display(CARD.transpose(Image.Transpose.ROTATE_90))
check("rotate=1 turns clockwise", CARD)

strip = CARD.crop((0, 0, 128, 32))
st7920(None, 128, 32).display(strip)
check("a 128x32 screen is centred", strip.crop((0, -16, 128, 48)))

for name in "ssd1309", "ssd1315", "sh1106", "ch1115", "st7567", "uc1701x":
    getattr(module, name)(module.spi(port=0, device=0)).display(CARD)
    check(f"luma's {name}", CARD)
for name in "ssd1305", "ssd1316":
    getattr(module, name)(module.i2c()).display(strip)
    check(f"luma's {name} is 128x32", strip.crop((0, -16, 128, 48)))
module.sh1107(module.i2c(), rotate=1).display(CARD)
check("luma's sh1107 is upright at rotate=1", CARD)
module.sh1107().display(CARD.transpose(Image.Transpose.ROTATE_270))
check("luma's sh1107 is on its side at rotate=0", CARD)
phone = CARD.crop((0, 0, 84, 48))
module.pcd8544(module.spi(), 2, gpio_LIGHT=18).display(phone.rotate(180))
check("luma's pcd8544 is 84x48, and takes rotate second", phone.crop((-22, -8, 106, 56)))

raises("an image of another size", ValueError, "(128, 32)", lambda: device.display(strip))
raises("too large a screen", error.DeviceDisplayModeError, "fit", lambda: st7920(height=128))
raises("the monitor", error.DeviceNotFoundError, "not an ST", lambda: st7920(device="/dev/fb0"))
raises("no such file", error.DeviceNotFoundError, "No such", lambda: st7920(device="/dev/fb9"))
os.seteuid(65534)
raises("a user without rights", error.DevicePermissionError, "'video'", st7920)
os.seteuid(0)
