# SPDX-License-Identifier: GPL-2.0-only
"""Tells st7920ctl that a script has the panel, by locks on bytes of the device file."""

import fcntl
import io
import time

# As in tools/sharing/lock.h
LOCK_WANTED = 0
LOCK_SCREEN = 1
LOCK_SCRIPT = 2

POLL_SECONDS = 0.02
POLLS = 250

_locked: set[io.FileIO] = set()


def _take(file: io.FileIO, byte: int) -> bool:
    try:
        fcntl.lockf(file, fcntl.LOCK_SH | fcntl.LOCK_NB, 1, byte)
    except OSError:
        return False
    return True


def lock_panel(file: io.FileIO) -> None:
    """End an animation, and keep the status screen away until close_panel()."""
    _locked.add(file)
    _take(file, LOCK_SCRIPT)
    _take(file, LOCK_WANTED)
    for _ in range(POLLS):
        if _take(file, LOCK_SCREEN):
            break
        time.sleep(POLL_SECONDS)
    for byte in LOCK_SCREEN, LOCK_WANTED:
        fcntl.lockf(file, fcntl.LOCK_UN, 1, byte)


def close_panel(file: io.FileIO) -> None:
    """Close one file. That drops all the script's locks on the panel, so renew the others'."""
    _locked.discard(file)
    file.close()
    for other in _locked.copy():
        _take(other, LOCK_SCRIPT)
