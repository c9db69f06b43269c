import subprocess
import sys

import pytest

from tests.support.servers import ROOT


@pytest.mark.slow
def test_a_kind_needs_only_its_module_its_templates_and_its_line_in_the_registry():
    """In a process of its own, because the API and the command line list the kinds as they are imported."""
    runner = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", "-p", "tests.new_kind.register"]
    done = subprocess.run(
        [*runner, "--no-migrations", "tests/new_kind/walkthrough.py"],
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
