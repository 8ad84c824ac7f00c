# SPDX-License-Identifier: GPL-2.0-only
"""Those of luma's monochrome devices whose size or arguments differ from the ssd1306's."""

from typing import Any

from .device import st7920


class ssd1305(st7920):
    """128x32 by default."""

    def __init__(
        self,
        serial_interface: object = None,
        width: int = 128,
        height: int = 32,
        rotate: int = 0,
        **options: Any,
    ) -> None:
        super().__init__(serial_interface, width, height, rotate, **options)


class sh1107(st7920):
    """64x128 by default. Such a screen lies on its side, so that rotate=1 is upright."""

    def __init__(
        self,
        serial_interface: object = None,
        width: int = 64,
        height: int = 128,
        rotate: int = 0,
        **options: Any,
    ) -> None:
        if height > width:
            width, height, rotate = height, width, (rotate - 1) % 4
        super().__init__(serial_interface, width, height, rotate, **options)


class st7567(st7920):
    """As in luma.lcd, where a chip has one size."""

    _SIZE = (128, 64)

    def __init__(self, serial_interface: object = None, rotate: int = 0, **options: Any) -> None:
        options["width"], options["height"] = self._SIZE
        super().__init__(serial_interface, rotate=rotate, **options)

    def backlight(self, _level: object) -> None:
        """Do nothing: the kernel has the backlight, which follows hide() and show()."""


class pcd8544(st7567):
    """84x48."""

    _SIZE = (84, 48)
