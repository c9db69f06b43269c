"""The engine on the oldest Pythons that the project accepts."""

import os
import re
import subprocess
import sysconfig
from pathlib import Path

import pytest

from tests.support.system_python import SYSTEM_PYTHON, require_system_python

ROOT = Path(__file__).parents[2]
PARSING_TESTS = (
    "files",
    "finite/notation",
    "grammar/notation",
    "pushdown/notation",
    "regex",
    "languages",
    "grading/kinds",
    "grading/test_cases.py",
)

_ESCAPE_OR_CLASS = re.compile(r"\\.|\[\^?\]?(?:\\.|[^]\\])*\]")
_POSSESSIVE_GROUP = re.compile(r"(?:\)|\{[A-Za-z_]\w*\})(?:[*+?]|\{+[\d,]+\}+)\+")


def has_possessive_group(line):
    return bool(_POSSESSIVE_GROUP.search(_ESCAPE_OR_CLASS.sub("x", line)))


@pytest.mark.parametrize("line", ["(?:a|b)++", "(ab)*+c", "(?:a)?+", "(?:a){0,4}+", 'rf"{QUOTED}*+"'])
def test_a_possessive_quantifier_on_a_group_is_found(line):
    assert has_possessive_group(line)


@pytest.mark.parametrize("line", ["(?>(?:a|b)+)", r"\s*+", r"\)++", "[()*+]", "[^)]*+"])
def test_other_quantifiers_are_allowed(line):
    assert not has_possessive_group(line)


def test_no_pattern_has_a_possessive_quantifier_on_a_group():
    """Early 3.11s match one wrongly (CPython pull request 106515). Write `(?>(?:a|b)+)` instead."""
    paths = [path for name in ("automata", "submissions", "grader") for path in (ROOT / name).rglob("*.py")]
    found = [
        f"{path.relative_to(ROOT)}:{number}"
        for path in paths
        if re.search(r"(?m)^\s*import re$|\br[fb]?[\"']", source := path.read_text(encoding="utf-8"))
        for number, line in enumerate(source.split("\n"), 1)
        if "+" in line and has_possessive_group(line)
    ]
    assert paths and found == []


@pytest.mark.slow
def test_the_tests_of_everything_that_parses_pass_on_the_systems_python():
    require_system_python()
    result = subprocess.run(
        [
            *("bash", "-c", 'ulimit -t 300 && exec "$@"', "bash"),  # A hang ends by CPU time, not the clock.
            *(SYSTEM_PYTHON, "-S", "-m", "pytest", "-q", "-x", "-p", "no:cacheprovider"),
            *(f"tests/automata/{name}" for name in PARSING_TESTS),
            *("-k", "not test_mutations and not hostile"),  # They would double the time.
        ],
        cwd=ROOT,
        env={key: value for key, value in os.environ.items() if not key.startswith("PYTEST_")}
        | {"PYTHONPATH": sysconfig.get_path("purelib"), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stdout[-5000:] + result.stderr[-2000:]
