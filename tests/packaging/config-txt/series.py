# SPDX-License-Identifier: GPL-2.0-only
"""Usage: series.py BOOT-CONFIG

Random series of setup, set and remove, on random files that their user goes on editing. After each
command, every line of the user's must apply to the same boards, and speak to the same overlay.
SEED picks the series, and SERIES says how many.
"""

import itertools
import os
import random
import re
import subprocess
import sys
from pathlib import Path

from tap import check

BOARDS = {"pi3": "3 Model B", "pi4": "4 Model B", "pi5": "5 Model B"}
FILTERS = ["[all]", "[all]", "[none]", "[HDMI:1]", *(f"[{board}]" for board in BOARDS)]
# Each line of the user's has "mine" and a number in it.
SETTINGS = [
    "arm_freq_mine{}=3000",
    "# mine{}",
    "dtoverlay=mine{}",
    "dtparam=mine{}=on",
    "dtparam=mine{}=on",
    "  gpu_mem_mine{}=16 # why",
    "dtoverlay=st7920-gpio,serial,panel-name=mine{}",
]
COMMANDS = [
    ["setup"],
    ["setup", "gpio4", "invert"],
    ["setup", "spi", "halt-text=It is now safe to unplug the power,rotation=180,depth=16"],
    ["--driver", "st7920-spi", "set", "write-time-ns=30000", "update-mode=rolling"],
    ["remove"],
    ["remove"],
]


def lines_of(path):
    return path.read_text().splitlines()


def read_as(board, boot, second_monitor):
    """The user's settings that the firmware reads, and the overlay that each dtparam is for."""
    read, hidden, overlay = [], set(), None

    def follow(path):
        nonlocal overlay
        for line in map(str.strip, lines_of(path)):
            if line == "[all]":
                hidden.clear()
            elif line.startswith("["):
                kind = line[1:3]
                passes = line == f"[{board}]" or kind == "HD" and second_monitor
                (hidden.discard if passes else hidden.add)(kind)
            elif hidden or line.startswith("#"):
                continue
            elif line.startswith("include "):
                follow(boot / line.split()[1])
            else:
                if line.startswith("dtoverlay="):
                    # Ours has none of the user's parameters, and so leaves them to the board.
                    overlay = line if line.startswith("dtoverlay=mine") else None
                if "mine" in line:
                    read.append((line, line.startswith("dtparam") and overlay))

    follow(boot / "config.txt")
    return read


def users_view(boot):
    words = sorted(re.findall(r"mine\d+", "".join(path.read_text() for path in boot.glob("*.txt"))))
    return words, [read_as(board, boot, monitor) for board in BOARDS for monitor in (False, True)]


class Series:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.numbers = itertools.count()
        self.boot = Path(f"boot-{seed}")
        self.config = self.boot / "config.txt"
        self.line_end = self.random.choice(["\n", "\r\n"])
        (self.boot / "tree").mkdir(parents=True)
        self.write(self.config, self.some_lines(self.random.randrange(6)))

    def write(self, path, lines):
        path.write_bytes("".join(line + self.line_end for line in lines).encode())

    def some_lines(self, count, may_include=True):
        lines = []
        for _ in range(count):
            kind, number = self.random.random(), next(self.numbers)
            if kind < 0.35:
                lines.append(self.random.choice(FILTERS))
            elif kind < 0.45 and may_include:
                self.write(self.boot / f"more{number}.txt", self.some_lines(3, False))
                lines.append(f"include more{number}.txt")
            else:
                setting = self.random.choice(SETTINGS)
                # On this board a panel of the user's own would keep setup from doing anything.
                lines += ["[pi2]"] * ("st7920" in setting) + [setting.format(number)]
                lines += ["[all]"] * ("st7920" in setting)
        return lines

    def edit(self):
        """In the block and around it, but not between our overlay and its own dtparams."""
        lines = lines_of(self.config)
        ours = [at for at, line in enumerate(lines) if "st7920fb" in line]
        for _ in range(2):
            at = self.random.randint(*(ours[0], ours[1] + 1) if ours else (0, len(lines)))
            while re.match("dtparam=(?!mine)|dtoverlay=st7920.*mine", "".join(lines[at : at + 1])):
                at += 1
            lines[at:at] = self.some_lines(self.random.randrange(4))
        self.write(self.config, lines)

    def run(self, command):
        board = self.random.choice(["pi4", "pi4", "pi5"])
        (self.boot / "tree/model").write_text(f"Raspberry Pi {BOARDS[board]}")
        before, text = users_view(self.boot), self.config.read_text()
        places = {"ST7920_DEVICE_TREE": str(self.boot / "tree"), "ST7920_SYSFS": "none"}
        done = subprocess.run([sys.argv[1], "--file", self.config, *command], check=False,
                              env=os.environ | places, capture_output=True, text=True)
        after = self.config.read_bytes()
        story = f"{command} on {board}:\n{text}--- became ---\n{after.decode()}{done.stderr}"
        assert not done.returncode or re.search("has no dtoverlay|both load a", done.stderr), story
        assert users_view(self.boot) == before, story
        assert set(re.findall(rb"\r?\n", after)) <= {self.line_end.encode()}, story
        if command == ["remove"] and not done.returncode:
            assert not re.search("st7920(?!.*mine)", after.decode()), story


def try_series(seed):
    series = Series(seed)
    # An empty file has no line end to follow.
    series.write(series.config, ["# mine0000", *lines_of(series.config)])
    for command in [COMMANDS[0], *series.random.choices(COMMANDS, k=3), ["remove"]]:
        series.run(command)
        series.edit()


first = 1000 * int(os.environ.get("SEED", 1))
for seed in range(first, first + int(os.environ.get("SERIES", 15))):
    check(f"series {seed} leaves the user's lines to the same boards", try_series, seed)
