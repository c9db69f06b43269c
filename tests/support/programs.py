"""Programs that some tests need and a developer's machine may lack."""

import glob
import shutil

import pytest


def need(*names, install):
    """The path of the first of these programs that is installed. Without one, the test is skipped."""
    for name in names:
        if path := shutil.which(name) or max(glob.glob(name) if "/" in name else [], default=None):
            return path
    pytest.skip(f"{names[0]} is not installed: install {install}")
