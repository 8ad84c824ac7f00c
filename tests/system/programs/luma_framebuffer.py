# SPDX-License-Identifier: GPL-2.0-only
import signal

from luma.core.device import linux_framebuffer
from PIL import Image

linux_framebuffer().display(Image.open("card.png").convert("RGB"))
signal.pause()
