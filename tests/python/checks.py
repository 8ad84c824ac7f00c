# SPDX-License-Identifier: GPL-2.0-only
"""For the tests of the st7920 module, which print "ok - NAME" lines."""

import io
import subprocess

from PIL import Image, ImageChops


def glass():
    pbm = subprocess.check_output(["chroot", "/proc/1/root", "/usr/bin/glass"])
    return ImageChops.invert(Image.open(io.BytesIO(pbm)).convert("L"))


def report(name, passed):
    print("ok -" if passed else "not ok -", name, flush=True)


def check(name, wanted):
    report(name, glass().tobytes() == wanted.convert("L").tobytes())


def refused(name, kind, words, call):
    try:
        call()
        report(name, False)
    except kind as cause:
        report(name, words in str(cause))
