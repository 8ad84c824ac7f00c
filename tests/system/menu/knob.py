# SPDX-License-Identifier: GPL-2.0-only
"""In the guest: works examples/menu.py through uinput."""

import fcntl
import os
import signal
import struct
import subprocess
import sys
import time
from pathlib import Path

from tap import equal

MENU = [sys.executable, "/test/menu.py"]
TEXT = Path("/run/st7920/0/text")
EV_SYN, EV_KEY, EV_REL = 0, 1, 2
REL_X, KEY_POWER, KEY_OK = 0, 116, 352
UI_DEV_CREATE, UI_DEV_SETUP, UI_SET_EVBIT = 0x5501, 0x405C5503, 0x40045564


class Device:
    def __init__(self, name, kind, code):
        self.kind, self.code = kind, code
        self.file = os.open("/dev/uinput", os.O_WRONLY)
        fcntl.ioctl(self.file, UI_SET_EVBIT, kind)
        # UI_SET_KEYBIT and UI_SET_RELBIT follow it, in the order of the event types.
        fcntl.ioctl(self.file, UI_SET_EVBIT + kind, code)
        fcntl.ioctl(self.file, UI_DEV_SETUP, struct.pack("8x80s4x", name.encode()))
        fcntl.ioctl(self.file, UI_DEV_CREATE)

    def send(self, *values):
        for value in values:
            for event in (self.kind, self.code, value), (EV_SYN, 0, 0):
                os.write(self.file, struct.pack("llHHi", 0, 0, *event))


def reads(name, *lines):
    """The guest's clock is virtual, so the wait ends only once the menu is idle."""
    time.sleep(3)
    equal(name, TEXT.read_text().rstrip("\n").splitlines(), list(lines))


alone = subprocess.run(MENU, capture_output=True, text=True, check=False)
equal("with no knob it names the overlay", (alone.returncode, "overlay" in alone.stderr), (1, True))

knob = Device("rotary@11", EV_REL, REL_X)
button = Device("button@16", EV_KEY, KEY_OK)
power = Device("button@3", EV_KEY, KEY_POWER)
mouse = Device("USB mouse", EV_REL, REL_X)
FIRST = "►Host name", " IP address", " Date", " Temperature"
LAST = " IP address", " Date", " Temperature", "►Kernel"

menu = subprocess.Popen(MENU)
reads("it starts on the first item", *FIRST)
Path("/out/menu.pbm").write_bytes(subprocess.check_output("glass"))
mouse.send(1)
power.send(1, 0)
reads("a mouse and another button do nothing", *FIRST)
knob.send(-1)
reads("it stops at the top", *FIRST)
knob.send(1)
reads("a turn moves the mark", " Host name", "►IP address", " Date", " Temperature")
knob.send(*[1] * 9)
reads("a fast spin scrolls, and stops at the end", *LAST)
button.send(1, 2, 0)
release = os.uname().release
output = [release[start : start + 16] for start in range(0, len(release), 16)]
reads("a press, though held, runs the item once", *output)
knob.send(-1)
reads("a turn leaves its output up", *output)
button.send(1, 0)
reads("the next press goes back", *LAST)
knob.send(-1)
reads("turning back does not scroll yet", " IP address", " Date", "►Temperature", " Kernel")
button.send(1, 0)
reads("a missing command is named", "vcgencmd failed")
menu.send_signal(signal.SIGINT)
reads("Ctrl-C clears the panel")
equal("Ctrl-C ends the menu", menu.poll(), 0)
