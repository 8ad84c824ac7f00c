# SPDX-License-Identifier: GPL-2.0-only
"""Pillow images into the panel's framebuffer, at whatever depth and bit order are set."""

import fcntl
import os
import stat
import struct
import sys
import weakref
from pathlib import Path

from PIL import Image

from .sharing import close_panel, lock_panel

PANEL_NAME = "st7920fb"
GRAPHICS = Path("/sys/class/graphics")
FRAMEBUFFER_MAJOR = 29

# From linux/fb.h
FBIOBLANK = 0x4611
FBIO_WAITFORVSYNC = 0x40044620
FB_BLANK_UNBLANK = 0
FB_BLANK_POWERDOWN = 4


def is_panel(node: str | os.PathLike[str]) -> bool:
    """Tell whether a file is a framebuffer of the st7920fb driver."""
    try:
        status = os.stat(node)
        name = (GRAPHICS / f"fb{os.minor(status.st_rdev)}" / "name").read_text()
    except OSError:
        return False
    return (
        stat.S_ISCHR(status.st_mode)
        and os.major(status.st_rdev) == FRAMEBUFFER_MAJOR
        and name.strip() == PANEL_NAME
    )


def find_panel() -> str:
    """Return $FRAMEBUFFER if that is a panel, or else the only panel."""
    chosen = os.environ.get("FRAMEBUFFER", "")
    if is_panel(chosen):
        return chosen
    # A container may have only the stable name. Where both are there, fbN comes last and counts.
    nodes = [*Path("/dev").glob("st7920-[0-9]*"), *Path("/dev").glob("fb[0-9]*")]
    panels = sorted({node.stat().st_rdev: str(node) for node in nodes if is_panel(node)}.values())
    if not panels:
        raise FileNotFoundError("no ST7920 panel found; 'st7920ctl doctor' says why")
    if len(panels) > 1:
        raise FileNotFoundError(
            f"{' and '.join(panels)} are panels; choose with device= or FRAMEBUFFER"
        )
    return panels[0]


def to_dots(image: Image.Image) -> Image.Image:
    """Dither an image of any mode to mode "1", with transparent parts off."""
    if image.mode.startswith("I"):
        # 16-bit grey, which convert() would clip
        image = image.convert("I").point(lambda grey: grey * (1 / 257)).convert("L")
    elif image.mode in ("RGBA", "LA", "PA") or "transparency" in image.info:
        black = Image.new("RGBA", image.size, "black")
        image = Image.alpha_composite(black, image.convert("RGBA"))
    return image.convert("L").convert("1")


class Framebuffer:
    """An open panel."""

    def __init__(self, node: str | os.PathLike[str]) -> None:
        os.stat(node)  # A missing file gets its own error.
        if not is_panel(node):
            raise FileNotFoundError(f"{node} is not an ST7920 panel")
        try:
            self._file = open(node, "r+b", buffering=0)  # noqa: SIM115 (close() ends it)
        except PermissionError as cause:
            cause.strerror = "permission denied; join the group 'video' or use sudo"
            raise
        self._folder = GRAPHICS / f"fb{os.minor(os.fstat(self._file.fileno()).st_rdev)}"
        width, height = self._attribute("virtual_size").split(",")
        self.size = (int(width), int(height))
        lock_panel(self._file)
        self._close = weakref.finalize(self, close_panel, self._file)
        # luma still draws at exit.
        self._close.atexit = False
        if self._shows_text():
            advice = f"to remove it: st7920ctl clear -d {node}"
            print(f"st7920: text is mixed with this picture; {advice}", file=sys.stderr)

    def _attribute(self, name: str) -> str:
        return (self._folder / name).read_text().strip()

    def _shows_text(self) -> bool:
        text = (self._folder / "device/text").read_bytes().strip()
        cursor = self._attribute("device/cursor") != "off"
        return self._attribute("device/mode") == "mixed" and (bool(text) or cursor)

    def _encode(self, dots: Image.Image) -> bytes:
        # Read for each frame, as another program may have changed them.
        depth = int(self._attribute("bits_per_pixel"))
        stride = int(self._attribute("stride"))
        if depth == 1:
            msb_first = self._attribute("device/bit_order") == "msb"
            return bytes(dots.tobytes("raw", "1" if msb_first else "1;R", stride))
        # Black is all zeros and white all ones, so a pixel is one byte repeated.
        wide = dots.resize((dots.width * depth // 8, dots.height), Image.Resampling.NEAREST)
        return bytes(wide.convert("L").tobytes("raw", "L", stride))

    def fit(self, width: int | None, height: int | None) -> tuple[int, int]:
        """Return the size of a screen on this panel. None stands for all of a side."""
        full_width, full_height = self.size
        width = full_width if width is None else width
        height = full_height if height is None else height
        if not (0 < width <= full_width and 0 < height <= full_height):
            raise ValueError(f"{width}x{height} does not fit a panel of {full_width}x{full_height}")
        return width, height

    def show(self, dots: Image.Image) -> None:
        """Show a mode "1" image, centred, and return once it is on the glass."""
        whole = Image.new("1", self.size)
        whole.paste(dots, ((whole.width - dots.width) // 2, (whole.height - dots.height) // 2))
        os.pwrite(self._file.fileno(), self._encode(whole), 0)
        self._sync()

    def set_dark(self, dark: bool) -> None:
        """Darken or light the glass and the backlight. The picture is kept."""
        fcntl.ioctl(self._file, FBIOBLANK, FB_BLANK_POWERDOWN if dark else FB_BLANK_UNBLANK)
        self._sync()

    def _sync(self) -> None:
        fcntl.ioctl(self._file, FBIO_WAITFORVSYNC, struct.pack("I", 0))

    @property
    def closed(self) -> bool:
        return self._file.closed

    def close(self) -> None:
        self._close()
