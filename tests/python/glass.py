# SPDX-License-Identifier: GPL-2.0-only
"""The emulated panel's glass, from inside the guest's Debian."""

import io
import subprocess

from PIL import Image, ImageChops
from tap import report


def glass():
    pbm = subprocess.check_output(["chroot", "/proc/1/root", "/usr/bin/glass"])
    return ImageChops.invert(Image.open(io.BytesIO(pbm)).convert("L"))


def check(name, wanted):
    report(name, glass().tobytes() == wanted.convert("L").tobytes())
