# SPDX-License-Identifier: GPL-2.0-only
"""The panel in place of the displays of adafruit_ssd1306."""

import os

from PIL import Image, ImageChops

from .canvas import Canvas
from .framebuffer import Framebuffer, find_panel

# The SSD1306's commands that write_cmd() follows
SET_DISP_START_LINE = 0x40
SET_CONTRAST = 0x81
SET_SEG_REMAP = 0xA0
SET_NORM_INV = 0xA6
SET_DISP = 0xAE
SET_COM_OUT_DIR = 0xC0

# The start line rolls through this many, however few are in view.
RAM_ROWS = 64


class SSD1306_I2C(Canvas):
    """Draw, then call show(). The picture stays when the script ends.

    width and height default to the panel's, and a smaller screen is centred on it. The bus,
    its pins and its options are ignored, as the kernel has them. device, such as
    "/dev/st7920-1", chooses among several panels.
    """

    def __init__(
        self,
        width: int | None = None,
        height: int | None = None,
        *_bus_and_pins: object,
        device: str | os.PathLike[str] | None = None,
        **_options_of_the_bus: object,
    ) -> None:
        self._framebuffer = Framebuffer(device or find_panel())
        try:
            super().__init__(*self._framebuffer.fit(width, height))
        except ValueError:
            self._framebuffer.close()
            raise
        self.pages = self.height // 8
        self._contrast_follows = False
        self.init_display()

    def init_display(self) -> None:
        """Clear and light the screen, and undo invert(), rotate() and write_cmd()."""
        self._inverted = self._mirrored = self._flipped = False
        self._start_line = 0
        self.fill(0)
        self.show()
        self.poweron()

    def show(self) -> None:
        """Show what was drawn, and return once it is on the glass."""
        self._shown = self._picture()
        self._refresh()

    def _refresh(self) -> None:
        ram = self._shown.crop((0, 0, self.width, max(self.height, RAM_ROWS)))
        dots = ImageChops.offset(ram, 0, -self._start_line).crop((0, 0, self.width, self.height))
        if self._mirrored:
            dots = dots.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
        if self._flipped:
            dots = dots.transpose(Image.Transpose.FLIP_TOP_BOTTOM)
        self._framebuffer.show(ImageChops.invert(dots) if self._inverted else dots)

    def invert(self, invert: bool) -> None:
        """Swap on and off, at once."""
        self._inverted = bool(invert)
        self._refresh()

    def rotate(self, rotate: bool) -> None:
        """Turn the screen, at once. As with Adafruit's, True is upright and False upside down."""
        self._mirrored = self._flipped = not rotate & 1
        self._refresh()

    def contrast(self, contrast: int) -> None:
        """Do nothing: the module's potentiometer sets the contrast."""

    @property
    def power(self) -> bool:
        return self._power

    def poweron(self) -> None:
        """Light the glass and the backlight."""
        self._framebuffer.set_dark(False)
        self._power = True

    def poweroff(self) -> None:
        """Darken the glass and the backlight, and keep the picture."""
        self._framebuffer.set_dark(True)
        self._power = False

    def write_cmd(self, cmd: int) -> None:
        """Do what an SSD1306 does for one of the SET_ commands of this module."""
        if self._contrast_follows or cmd == SET_CONTRAST:
            self._contrast_follows = not self._contrast_follows
        elif cmd == SET_DISP:
            self.poweroff()
        elif cmd == SET_DISP | 1:
            self.poweron()
        elif cmd & ~1 == SET_NORM_INV:
            self.invert(cmd != SET_NORM_INV)
        elif cmd & ~1 == SET_SEG_REMAP:
            self._mirrored = cmd == SET_SEG_REMAP
            self._refresh()
        elif cmd & ~8 == SET_COM_OUT_DIR:
            self._flipped = cmd == SET_COM_OUT_DIR
            self._refresh()
        elif cmd - SET_DISP_START_LINE in range(RAM_ROWS):
            self._start_line = cmd - SET_DISP_START_LINE
            self._refresh()
        else:
            raise NotImplementedError(f"an ST7920 has nothing for the SSD1306's command {cmd:#04x}")


SSD1306_SPI = SSD1306_I2C
