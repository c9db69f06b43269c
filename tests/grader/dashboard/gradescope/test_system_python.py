"""The exported autograder on the distribution's Python, as Gradescope runs it."""

import io
import json
import subprocess
import zipfile
from pathlib import Path

import pytest

from automata import load
from tests.automata.notations import dump
from tests.support.school import RIGHT
from tests.support.system_python import SYSTEM_PYTHON, require_system_python


@pytest.mark.slow
def test_the_autograder_grades_each_format_on_the_systems_python(school, client, tmp_path):
    require_system_python()
    targets = ("dot", "tikz", "table", "jff", "regex")
    for target in targets[1:]:
        school.add_problem(f"As {target}", RIGHT)
    client.force_login(school.instructor)
    exported = client.get(f"/teach/assignments/{school.assignment.pk}/gradescope.zip").content
    zipfile.ZipFile(io.BytesIO(exported)).extractall(tmp_path / "source")
    (tmp_path / "submission").mkdir()
    for number, target in enumerate(targets, 1):
        (tmp_path / "submission" / f"{number}.txt").write_text(dump(load(RIGHT), target), encoding="utf-8")

    for script in ("setup.sh", "run_autograder"):
        command = ["bash", "-c", 'ulimit -t 120 && exec bash "$0"', tmp_path / "source" / script]
        subprocess.run(command, env={"PATH": "/usr/bin:/bin"}, cwd="/", check=True)

    assert (tmp_path / "source" / "python").resolve() == Path(SYSTEM_PYTHON).resolve()
    results = json.loads((tmp_path / "results" / "results.json").read_text())
    assert [test["score"] for test in results["tests"]] == [10] * len(targets), results
