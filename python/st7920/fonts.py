# SPDX-License-Identifier: GPL-2.0-only
"""Bitmap fonts for Canvas.text()."""

import os
import shutil
import struct
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

ADAFRUIT_FONT = "font5x8.bin"
CONSOLE_FONT = "share/consolefonts/st7920-6x8.psf"


@dataclass
class Font:
    """Glyphs as mode "1" images. The cell includes the gap between letters."""

    cell: tuple[int, int]
    glyphs: dict[str, Image.Image]

    def glyph(self, character: str) -> Image.Image:
        return self.glyphs[character if character in self.glyphs else "?"]


def read_adafruit_font(path: Path) -> Font:
    """Read a width, a height, and 256 glyphs with a byte for each column, top dot lowest."""
    data = path.read_bytes()
    if len(data) <= 2 or len(data) != 2 + 256 * data[0]:
        raise RuntimeError(f"{path} is not a font in the format of {ADAFRUIT_FONT}")
    width, height = data[:2]
    strip = Image.frombytes("1", (8, 256 * width), data[2:], "raw", "1;R")
    strip = strip.transpose(Image.Transpose.TRANSPOSE)
    glyphs = {chr(n): strip.crop((n * width, 0, (n + 1) * width, height)) for n in range(256)}
    return Font((width + 1, height), glyphs)


def read_console_font(path: Path) -> Font:
    """Read one of our own PSF files: version 2, with a table of single characters."""
    data = path.read_bytes()
    start, _, count, size, height, width = struct.unpack_from("<6I", data, 8)
    table = data[start + count * size :].split(b"\xff")
    glyphs = {}
    for number in range(count):
        glyph = Image.frombytes("1", (width, height), data[start + number * size :][:size])
        for character in table[number].decode():
            glyphs[character] = glyph
    return Font((width, height), glyphs)


def load_font(name: str | os.PathLike[str]) -> Font:
    """Read a font file. Where Adafruit's own is missing, the console's has the same cell."""
    if name != ADAFRUIT_FONT or Path(name).exists():
        return read_adafruit_font(Path(name))
    tool = shutil.which("st7920ctl")
    prefixes = [Path(tool).resolve().parent.parent] if tool else []
    for prefix in *prefixes, Path("/usr/local"), Path("/usr"):
        if (prefix / CONSOLE_FONT).exists():
            return read_console_font(prefix / CONSOLE_FONT)
    raise FileNotFoundError(
        f"text() needs {ADAFRUIT_FONT} in this folder, or st7920ctl's /usr/{CONSOLE_FONT}"
    )
