# SPDX-License-Identifier: GPL-2.0-only
"""Usage: console-fonts.py TOOL-FOLDER. The built console fonts against their BDF sources."""

import itertools
import re
import struct
import sys
from pathlib import Path

from tap import equal

RANGES = (0x20, 0x7E), (0xA0, 0x17F), (0x218, 0x21B), (0x391, 0x3A1), (0x3A3, 0x3CE), (0x400, 0x45F)
PROMISED = [chr(code) for first, last in RANGES for code in range(first, last + 1)]
PROMISED += "ΆΈΉΊΌΎΏҐґ€…–—‘’“”─│┌┐└┘├┤┬┴┼▁▂▃▄▅▆▇█░▒▽△"
# The last to find room, and so the first to go when something is added
LAST = {"6x8": "ƒˆˉ˜▓◆ẀẁẂẃẄẅỲỳ", "5x8": "ẀẁẂẃẄẅỲỳҒғҖҗҚқүҰұҲҳһө", "4x6": "ṡṫ"}
SIGNS = "✓✔✅", "✗✘✕✖❌", "↖⇖⬉", "↗⇗⬈", "↘⇘⬊", "↙⇙⬋"


def read_psf(path):
    data = path.read_bytes()
    start, _, count, size = struct.unpack_from("<4I", data, 8)
    table = data[start + count * size :].split(b"\xff")
    return {
        character: data[start + glyph * size :][:size]
        for glyph in range(count)
        for character in table[glyph].decode()
    }


def read_bdf(path):
    glyphs = re.findall(r"\nENCODING (\d+).*?BITMAP(.*?)ENDCHAR", path.read_text(), re.DOTALL)
    return {chr(int(code)): bytes.fromhex(rows) for code, rows in glyphs}


folder = Path(sys.argv[1], "fonts")
for name in "6x8", "5x8", "4x6":
    font = read_psf(folder / f"st7920-{name}.psf")
    source = read_bdf(folder / f"{name}.bdf")
    equal(
        f"{name} has the dots of each promised character",
        [
            c
            for c in [*PROMISED, *LAST[name], *"".join(SIGNS)]
            if font.get(c) != source[c] or not (any(font[c]) or c.isspace())
        ],
        [],
    )
    equal(f"at {name}, a full stop is a colon's lower dot", font["."], bytes(4) + font[":"][4:])
    top = next(row for row in font["?"] if row)
    equal(f"at {name}, a question mark has an unbroken top", len(re.findall("1+", f"{top:b}")), 1)
    others = "←↑→↓vxX\ufffd" + "".join(kind[0] for kind in SIGNS)
    equal(
        f"at {name}, ticks, crosses and diagonal arrows look like their own kind, and no other",
        [
            sign
            for kind in SIGNS
            for sign in kind
            if [c for c in others if font.get(c) == font.get(sign)] != [kind[0]]
        ],
        [],
    )

dots = {letter: int.from_bytes(font[letter]) for letter in "mwMNWHnuU"}
equal(
    "at 4x6, m, w, M, N and W are at least 2 dots from each other and from H, n, u and U",
    [
        a + b
        for a, b in itertools.combinations(dots, 2)
        if a in "mwMNW" and (dots[a] ^ dots[b]).bit_count() < 2
    ],
    [],
)
