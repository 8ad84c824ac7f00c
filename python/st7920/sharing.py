# SPDX-License-Identifier: GPL-2.0-only
"""Tells st7920ctl that a script has the panel, by locks on bytes of the device file."""

import fcntl
import time

# As in tools/lib/sharing/claim.h
CLAIM_WANTED = 0
CLAIM_SCREEN = 1
CLAIM_SCRIPT = 2

POLL_SECONDS = 0.02
POLLS = 250


def claim_panel(descriptor: int) -> None:
    """End an animation, and keep the status screen away until the file is closed."""

    def take(claim: int) -> bool:
        try:
            fcntl.lockf(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB, 1, claim)
        except OSError:
            return False
        return True

    take(CLAIM_SCRIPT)
    take(CLAIM_WANTED)
    for _ in range(POLLS):
        if take(CLAIM_SCREEN):
            break
        time.sleep(POLL_SECONDS)
    for claim in CLAIM_SCREEN, CLAIM_WANTED:
        fcntl.lockf(descriptor, fcntl.LOCK_UN, 1, claim)
