# SPDX-License-Identifier: GPL-2.0-only
"""The drawing methods of the Adafruit classes, which need no panel. Writes in this folder."""

from pathlib import Path

from PIL import Image
from st7920.canvas import Canvas
from tap import equal, raises


def draws(name, wanted, *calls, rotation=0):
    """wanted is the rows of a 5x3 screen."""
    canvas = Canvas(5, 3)
    canvas.rotation = rotation
    for method, *arguments in calls:
        options = arguments.pop() if isinstance(arguments[-1], dict) else {}
        getattr(canvas, method)(*arguments, **options)
    canvas.rotation = 0
    rows = ["".join(".X"[canvas.pixel(x, y)] for x in range(5)) for y in range(3)]
    equal(f"drawing: {name}", rows, wanted.split())


draws("fill, and a dot off", "XXXXX X.XXX XXXXX", ("fill", 255), ("pixel", 1, 1, 0))
draws("dots outside", "..... ..... .....", ("pixel", -1, 0, 1), ("pixel", 0, 3, 1))
draws("hline and vline", "...X. XX.X. .....", ("hline", -1, 1, 3, 1), ("vline", 3, 0, 2, 1))
draws("rect keeps its inside", "XXXXX XX..X XXXXX", ("pixel", 1, 1, 1), ("rect", 0, 0, 5, 3, 1))
draws("rect, partly in view", "..XXX ..X.X ..XXX", ("rect", 2, -4, 9, 9, 1))
draws("flat and empty rects", "XXX.. ..... .....", ("rect", 0, 0, 3, 1, 1), ("rect", 4, 2, 0, 1, 1))
draws("fill_rect", "..... .XXX. .XXX.", ("fill_rect", 1, 1, 3, 7, 1))
draws("line, with both ends", "...X. ..X.. .X...", ("line", 3, 0, 1, 2, 1))
draws("circles", ".X... X.X.X .X...", ("circle", 1, 1, 2, 1), ("circle", 4, 1, 1, 1))
draws("scroll", "XX... ..XX. .....", ("hline", 0, 0, 2, 1), ("scroll", 2, 1))
for rotation, wanted in enumerate(
    ["XX... ..... .....", "....X ....X .....", "..... ..... ...XX", "..... X.... X...."]
):
    draws(f"rotation {rotation}", wanted, ("hline", 0, 0, 2, 1), rotation=rotation)

upright = Image.new("1", (3, 5))
upright.putpixel((0, 0), 1)
draws("image replaces all", "....X ..... .....", ("fill", 1), ("image", upright), rotation=1)
raises("drawing: an image's size", ValueError, "(3, 5)", lambda: Canvas(5, 3).image(upright))
raises("drawing: rotation 90", RuntimeError, "90", lambda: setattr(Canvas(5, 3), "rotation", 90))

# Glyphs of 2x2, of which only L and ? have dots
columns = bytearray(512)
columns[2 * ord("L") : 2 * ord("M")] = 0b11, 0b10
columns[2 * ord("?")] = 0b01
Path("font5x8.bin").write_bytes(b"\2\2" + columns)
Path("short.bin").write_bytes(b"\2\2" + columns[1:])
draws("text in the folder's font", "X..X. XX.XX X....", ("text", "LL\nΩ", 0, 0, 1))
draws("text twice as large", "XX... XXXX. XXXX.", ("text", "L", 0, -1, 1, {"size": 2}))
draws("dark text", ".XXXX ..XXX XXXXX", ("fill", 1), ("text", "L", 0, 0, 0))
for name, kind in ("short.bin", RuntimeError), ("none.bin", FileNotFoundError):
    raises(
        f"drawing: the font {name}",
        kind,
        name,
        lambda name=name: Canvas(5, 3).text("L", 0, 0, 1, font_name=name),
    )
