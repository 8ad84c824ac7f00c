# SPDX-License-Identifier: GPL-2.0-only
"""The panels of the st7920fb driver, for scripts that were written for small OLEDs and LCDs.

A luma script changes its import from luma.oled.device to

    from st7920 import i2c, spi, ssd1306

and an Adafruit script changes "import adafruit_ssd1306" to

    import st7920 as adafruit_ssd1306
"""

from .adafruit import (
    SET_COM_OUT_DIR,
    SET_CONTRAST,
    SET_DISP,
    SET_DISP_START_LINE,
    SET_NORM_INV,
    SET_SEG_REMAP,
    SSD1306_I2C,
    SSD1306_SPI,
)

__all__ = [
    "SET_COM_OUT_DIR",
    "SET_CONTRAST",
    "SET_DISP",
    "SET_DISP_START_LINE",
    "SET_NORM_INV",
    "SET_SEG_REMAP",
    "SSD1306_I2C",
    "SSD1306_SPI",
    "ch1115",
    "i2c",
    "pcd8544",
    "sh1106",
    "sh1107",
    "spi",
    "ssd1305",
    "ssd1306",
    "ssd1309",
    "ssd1315",
    "ssd1316",
    "st7567",
    "st7920",
    "uc1701x",
]

try:
    from .device import no_bus, st7920
    from .stand_ins import pcd8544, sh1107, ssd1305, st7567
except ModuleNotFoundError as missing:
    if missing.name not in ("luma", "luma.core"):
        raise

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'st7920' has no attribute '{name}'")
        raise ModuleNotFoundError(
            f"st7920.{name} needs luma.core: 'sudo apt install python3-luma.core', "
            "or in a virtual environment 'pip install luma.core'",
            name="luma.core",
        )
else:
    ssd1306 = ssd1309 = ssd1315 = sh1106 = ch1115 = st7920
    ssd1316 = ssd1305
    uc1701x = st7567
    i2c = spi = no_bus
