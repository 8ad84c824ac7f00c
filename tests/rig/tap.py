# SPDX-License-Identifier: GPL-2.0-only
"""Tests in Python, on the host and in a guest. Each function prints one line of TAP."""

import os
import traceback


def report(name, passed, why=""):
    print("ok -" if passed else "\nnot ok -", name, flush=True)
    for line in [] if passed else why.splitlines():
        print("#", line, flush=True)


def equal(name, actual, expected):
    report(name, actual == expected, f"got {actual!r}, wanted {expected!r}")


def raises(name, kind, words, call):
    try:
        call()
        report(name, False, "it raised nothing")
    except kind as cause:
        report(name, words in str(cause), f"there is no {words!r} in: {cause}")


def check(name, test, *arguments):
    """Calls a function that asserts, unless $TEST_NAME names another test."""
    if (os.environ.get("TEST_NAME") or name) != name:
        print("# left out:", name)
        return
    try:
        test(*arguments)
        report(name, True)
    except Exception:
        report(name, False, traceback.format_exc(limit=-2))
