# SPDX-License-Identifier: GPL-2.0-only
"""Drawing in memory, with the methods and argument names of Adafruit's FrameBuffer."""

import os

from PIL import Image, ImageDraw

from .fonts import ADAFRUIT_FONT, Font, load_font
from .framebuffer import to_dots


def ink(color: int) -> int:
    return 255 if color else 0


def turned(image: Image.Image, clockwise_quarters: int) -> Image.Image:
    return image.rotate(-90 * clockwise_quarters, expand=True)


class Canvas:
    """Any color but 0 is a dot that is on. What falls outside is left out."""

    def __init__(self, width: int, height: int) -> None:
        self.width = width
        self.height = height
        self._rotation = 0
        # As the script sees it, which is before the rotation
        self._dots = Image.new("1", (width, height))
        self._fonts: dict[str | os.PathLike[str], Font] = {}

    def _picture(self) -> Image.Image:
        """Return a copy of what was drawn, as the screen has it."""
        return turned(self._dots, self._rotation)

    @property
    def rotation(self) -> int:
        """Quarter turns clockwise, for what is drawn from now on. width and height stay."""
        return self._rotation

    @rotation.setter
    def rotation(self, quarters: int) -> None:
        if quarters not in range(4):
            raise RuntimeError(f"rotation must be 0, 1, 2 or 3, not {quarters!r}")
        self._dots = turned(self._picture(), -quarters)
        self._rotation = quarters

    def fill(self, color: int) -> None:
        self.fill_rect(0, 0, self._dots.width, self._dots.height, color)

    def pixel(self, x: int, y: int, color: int | None = None) -> int | None:
        """Set a dot or, with no color, return it."""
        if not (0 <= x < self._dots.width and 0 <= y < self._dots.height):
            return None
        if color is None:
            return 1 if self._dots.getpixel((x, y)) else 0
        self._dots.putpixel((x, y), ink(color))
        return None

    def fill_rect(self, x: int, y: int, width: int, height: int, color: int) -> None:
        self.rect(x, y, width, height, color, fill=True)

    def hline(self, x: int, y: int, width: int, color: int) -> None:
        self.fill_rect(x, y, width, 1, color)

    def vline(self, x: int, y: int, height: int, color: int) -> None:
        self.fill_rect(x, y, 1, height, color)

    def rect(
        self, x: int, y: int, width: int, height: int, color: int, *, fill: bool = False
    ) -> None:
        """Draw a rectangle. As with Adafruit's, an outline goes around the part in view."""
        left, right = max(x, 0), min(x + width, self._dots.width)
        top, bottom = max(y, 0), min(y + height, self._dots.height)
        if left >= right or top >= bottom:
            return
        inside = self._dots.crop((left, top, right, bottom))
        self._dots.paste(ink(color), (left, top, right, bottom))
        if not fill and min(inside.size) > 2:
            inside = inside.crop((1, 1, inside.width - 1, inside.height - 1))
            self._dots.paste(inside, (left + 1, top + 1))

    def line(self, x_0: int, y_0: int, x_1: int, y_1: int, color: int) -> None:
        ImageDraw.Draw(self._dots).line((x_0, y_0, x_1, y_1), fill=ink(color))

    def circle(self, center_x: int, center_y: int, radius: int, color: int) -> None:
        """Draw an outline. As with Adafruit's, the radius counts the dot in the centre."""
        reach = radius - 1
        if reach == 0:
            self.pixel(center_x, center_y, color)
        elif reach > 0:
            box = (center_x - reach, center_y - reach, center_x + reach, center_y + reach)
            ImageDraw.Draw(self._dots).ellipse(box, outline=ink(color))

    def scroll(self, delta_x: int, delta_y: int) -> None:
        """Move the picture, whatever the rotation. The strip that it leaves keeps its dots."""
        picture = self._picture()
        picture.paste(picture.copy(), (delta_x, delta_y))
        self._dots = turned(picture, -self._rotation)

    def text(
        self,
        string: str,
        x: int,
        y: int,
        color: int,
        *,
        font_name: str | os.PathLike[str] = ADAFRUIT_FONT,
        size: int = 1,
    ) -> None:
        """Draw text from its top left corner, with each dot size times as large."""
        if font_name not in self._fonts:
            self._fonts[font_name] = load_font(font_name)
        font = self._fonts[font_name]
        size = max(size, 1)
        across, down = (side * size for side in font.cell)
        for row, line in enumerate(string.split("\n")):
            for column, character in enumerate(line):
                glyph = font.glyph(character)
                glyph = glyph.resize((glyph.width * size, glyph.height * size))
                self._dots.paste(ink(color), (x + column * across, y + row * down), glyph)

    def image(self, img: Image.Image) -> None:
        """Replace everything with an image of the same size. Any mode is dithered."""
        if img.size != self._dots.size:
            raise ValueError(f"the image is {img.size}, but the screen is {self._dots.size}")
        self._dots = to_dots(img)
