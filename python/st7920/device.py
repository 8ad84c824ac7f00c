# SPDX-License-Identifier: GPL-2.0-only
"""The panel as a luma device."""

import os

from luma.core import error
from luma.core.device import device as luma_device
from luma.core.interface.serial import noop
from PIL import Image

from .framebuffer import Framebuffer, find_panel, to_dots


def no_bus(*_arguments: object, **_options: object) -> object:
    """Stand in for luma's i2c() and spi(), which would open a bus and drive its pins."""
    return noop()


class st7920(luma_device):
    """Takes the arguments of luma.oled's ssd1306, so that it can stand in for it.

    serial_interface is ignored, as the kernel has the bus. width and height default to
    the panel's, and a smaller screen is centred on it. rotate counts quarter turns
    clockwise. mode is that of luma's canvas. device, such as "/dev/st7920-1", chooses
    among several panels.
    """

    def __init__(
        self,
        serial_interface: object = None,
        width: int | None = None,
        height: int | None = None,
        rotate: int = 0,
        *,
        mode: str = "1",
        device: str | os.PathLike[str] | None = None,
        **_options_of_other_chips: object,
    ) -> None:
        try:
            self._framebuffer = Framebuffer(device or find_panel())
        except FileNotFoundError as cause:
            raise error.DeviceNotFoundError(str(cause)) from None
        except PermissionError as cause:
            raise error.DevicePermissionError(f"{cause.filename}: {cause.strerror}") from None

        try:
            width, height = self._framebuffer.fit(width, height)
        except ValueError as cause:
            self._framebuffer.close()
            raise error.DeviceDisplayModeError(str(cause)) from None
        self.capabilities(width, height, rotate, mode)
        super().__init__(serial_interface=noop())
        self.clear()
        self.show()

    def display(self, image: Image.Image) -> None:
        """Show an image of any mode, dithered, and return once it is on the glass."""
        if image.size != self.size:
            raise ValueError(f"the image is {image.size}, but the screen is {self.size}")
        self._framebuffer.show(self.preprocess(to_dots(image)))

    def show(self) -> None:
        """Light the glass and the backlight."""
        self._framebuffer.set_dark(False)

    def hide(self) -> None:
        """Darken the glass and the backlight, and keep the picture."""
        self._framebuffer.set_dark(True)

    def cleanup(self) -> None:
        """Clear the panel unless persist is set, and close it. luma calls this at exit."""
        if self._framebuffer.closed:
            return
        # luma also darkens an OLED, which here would hide the next program's text.
        try:
            if not self.persist:
                self.clear()
                self.show()
        finally:
            self._framebuffer.close()
