# SPDX-License-Identifier: GPL-2.0-only
"""For pip: what pyproject.toml cannot say. To set up the driver, run "make setup"."""

import re
import tempfile
from pathlib import Path

from setuptools import setup

(version,) = re.findall(r"^VERSION := (\S+)", Path("Makefile").read_text("utf-8"), re.MULTILINE)

# setuptools would work in the checkout, and share build/ with make.
with tempfile.TemporaryDirectory() as work:
    setup(version=version, options={"build": {"build_base": work}, "egg_info": {"egg_base": work}})
