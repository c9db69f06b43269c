import subprocess
import sys

import pytest

from tests.support.servers import ROOT


@pytest.mark.slow
@pytest.mark.parametrize("sample", ["new_kind", "new_formalism"])
def test_it_needs_only_its_own_files_and_its_lines_in_the_registries(sample):
    """In a process of its own, because the API and the command line list the kinds as they are imported."""
    runner = [
        sys.executable,
        "-m",
        "pytest",
        "-q",
        "-p",
        "no:cacheprovider",
        "-p",
        f"tests.{sample}.register",
    ]
    done = subprocess.run(
        [*runner, "--no-migrations", f"tests/{sample}/walkthrough.py"],
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
