# SPDX-License-Identifier: GPL-2.0-only
"""The st7920 module's Adafruit classes against the glass, where luma cannot be imported."""

import contextlib
import io
import os
import subprocess
import sys
from pathlib import Path

from glass import check
from PIL import Image, ImageChops
from tap import raises, report

sys.modules["luma"] = None
import st7920  # noqa: E402

CARD = Image.open("card.png").convert("1")
BLACK = Image.new("1", CARD.size)
BUS = PIN = object()

oled = st7920.SSD1306_I2C(128, 64, BUS, addr=0x3C, reset=PIN)
oled.image(CARD)
check("Adafruit: nothing shows before show()", BLACK)
oled.show()
oled.contrast(10)
check("Adafruit: image() and show()", CARD)

oled.fill(1)
oled.invert(True)
check("Adafruit: invert() acts at once, on what was shown", ImageChops.invert(CARD))
oled.invert(False)
oled.rotate(False)
check("Adafruit: rotate(False) is upside down", CARD.rotate(180))
oled.rotate(True)
oled.poweroff()
check("Adafruit: poweroff()", BLACK)
was_on = oled.power
oled.poweron()
check("Adafruit: poweron() and rotate(True)", CARD)
report("Adafruit: power", (was_on, oled.power) == (False, True))

for command in st7920.SET_CONTRAST, st7920.SET_DISP, st7920.SET_DISP_START_LINE | 5:
    oled.write_cmd(command)
check("Adafruit: a start line, after a contrast of 0xae", ImageChops.offset(CARD, 0, -5))
for command in st7920.SET_DISP_START_LINE, st7920.SET_SEG_REMAP, st7920.SET_NORM_INV | 1:
    oled.write_cmd(command)
check("Adafruit: mirrored and inverted", ImageChops.invert(CARD.transpose(Image.FLIP_LEFT_RIGHT)))
raises("Adafruit: an unknown command", NotImplementedError, "0x2f", lambda: oled.write_cmd(0x2F))

oled.poweroff()
oled = st7920.SSD1306_SPI(128, 32, BUS, PIN, PIN, PIN, baudrate=1000000)
oled.invert(True)
band = BLACK.copy()
band.paste(255, (0, 16, 128, 48))
check("Adafruit: a new 128x32 screen is empty, lit and centred", band)

oled = st7920.SSD1306_I2C(device="/dev/st7920-0")
oled.text("Quick fox: 21°C\n┌─┐ Öl & {€5} █", 0, 0, 1)
oled.show()
check("Adafruit: text() with no font file", Image.open("sample-6x8.pbm"))


def is_claimed():
    doctor = subprocess.run(["st7920ctl", "doctor"], stdout=subprocess.PIPE, check=False)
    return b"A Python script has the panel" in doctor.stdout


def remark_on_opening(attribute, value, default):
    file = Path("/sys/class/graphics/fb1/device") / attribute
    file.write_text(f"{value}\n")
    with contextlib.redirect_stderr(io.StringIO()) as said:
        st7920.SSD1306_I2C()
    file.write_text(f"{default}\n")
    return said.getvalue()


report("Adafruit: a script keeps its claim when it drops an earlier screen", is_claimed())
report("Adafruit: text draws a remark", "st7920ctl clear" in remark_on_opening("text", "Hi", ""))
report("Adafruit: so does a cursor", "st7920ctl clear" in remark_on_opening("cursor", "0 0", "off"))
report("Adafruit: an empty panel draws none", not remark_on_opening("text", "", ""))
oled = None
report("Adafruit: the claim goes with the last screen", not is_claimed())

raises("Adafruit: too large a screen", ValueError, "fit", lambda: st7920.SSD1306_I2C(128, 128))
raises("a luma device names its package", ImportError, "python3-luma.core", lambda: st7920.ssd1306)
os.seteuid(65534)
raises("Adafruit: a user without rights", PermissionError, "'video'", st7920.SSD1306_I2C)
os.seteuid(0)
