# SPDX-License-Identifier: GPL-2.0-only
"""Tells st7920ctl that a script has the panel, by locks on bytes of the device file."""

import fcntl
import time

# As in tools/sharing/lock.h
LOCK_WANTED = 0
LOCK_SCREEN = 1
LOCK_SCRIPT = 2

POLL_SECONDS = 0.02
POLLS = 250


def lock_panel(descriptor: int) -> None:
    """End an animation, and keep the status screen away until the file is closed."""

    def take(byte: int) -> bool:
        try:
            fcntl.lockf(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB, 1, byte)
        except OSError:
            return False
        return True

    take(LOCK_SCRIPT)
    take(LOCK_WANTED)
    for _ in range(POLLS):
        if take(LOCK_SCREEN):
            break
        time.sleep(POLL_SECONDS)
    for byte in LOCK_SCREEN, LOCK_WANTED:
        fcntl.lockf(descriptor, fcntl.LOCK_UN, 1, byte)
