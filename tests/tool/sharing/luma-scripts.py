# SPDX-License-Identifier: GPL-2.0-only
"""Forks a luma script for each name on standard input, as Python takes seconds to start.

Each writes NAME.pid once it has drawn, and ends normally on SIGUSR1.
"""

import os
import signal
import sys
import time
from pathlib import Path

from PIL import Image
from st7920 import st7920

PICTURE = Image.open("script.pbm").convert("1")


def script(name):
    os.setpgid(0, 0)
    os.dup2(os.open(f"{name}.err", os.O_WRONLY | os.O_CREAT | os.O_APPEND), 2)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGUSR1, lambda *_: sys.exit())
    device = st7920()
    device.display(PICTURE)
    Path(f"{name}.pid").write_text(f"{os.getpid()}\n")
    time.sleep(3600)


signal.signal(signal.SIGCHLD, signal.SIG_IGN)
for line in sys.stdin:
    if not os.fork():
        # Ctrl-C's traceback is Python's own, and slow.
        sys.excepthook = lambda kind, *_: kind is KeyboardInterrupt or print(kind, file=sys.stderr)
        script(line.strip())
        break
