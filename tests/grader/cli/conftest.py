import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.cli import main


def native(accepting="q", on_zero="p", name="q"):
    """By default, the words that end in 1."""
    edges = [["p", "0", "p"], ["p", "1", name], [name, "0", on_zero], [name, "1", name]]
    fields = {
        "format": 1,
        "alphabet": ["0", "1"],
        "states": ["p", name],
        "start": "p",
        "accepting": [accepting],
    }
    return json.dumps({**fields, "transitions": edges})


@pytest.fixture
def nerode(tmp_path, monkeypatch):
    """Runs the command in a folder that holds a reference and some sample answers."""
    monkeypatch.chdir(tmp_path)
    samples = {
        "reference.txt": "(0+1)*1",
        "right.json": native(),
        "wrong.json": native(on_zero="q"),
        "broken.txt": "(0+1",
    }
    for name, text in samples.items():
        Path(name).write_text(text)

    def invoke(*arguments, stdin=None):
        return CliRunner().invoke(main, arguments, input=stdin, catch_exceptions=False, color=True)

    return invoke


def reports(result):
    return [json.loads(line) for line in result.stdout.splitlines()]
