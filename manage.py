#!/usr/bin/env python
"""The same as `nerode manage`."""

import sys

from grader.cli.manage import run_django

if __name__ == "__main__":
    run_django(*sys.argv[1:])
