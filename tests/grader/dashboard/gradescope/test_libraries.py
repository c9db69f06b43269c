"""The exported autograder has every library that grading needs, whatever the kind and the format."""

import ast
import io
import subprocess
import sys
import zipfile
from importlib.metadata import distribution, packages_distributions

import pytest

from automata.grading.kind import Source
from benchmarks.kinds.inputs import CASES, Case
from grader.dashboard.gradescope.archive import CARRIED, INSTALLED, autograder_zip
from submissions.coursework import references
from submissions.coursework.problems import save_problem
from submissions.models import Problem
from submissions.permissions import report_for_student
from tests.support.gradescope import run_autograder
from tests.support.servers import ROOT
from tests.support.system_python import SYSTEM_PYTHON, require_system_python

ONLY_FOR_DRAWING = {"pygraphviz"}
IN_MARKDOWN = "# My answer\n\n- start: `p`\n- accept: **p**\n- p -> p: a\n"
IN_YAML = "blank: ' '\nstart state: p\ntable:\n  p:\n    a: R\n    ' ': {R: accept}\n  accept:\n"
OTHERS = [
    ("dfa", Case(Source("regex", "a*"), IN_MARKDOWN, "correct")),
    ("turing", Case(Source("regex", "a*"), IN_YAML, "correct")),
    # Only arithmetic finds that this also has words with more than 3,000 a's.
    ("grammar", Case(Source("language", "{a^n b^n | n <= 3000}"), "S -> aSb | ε")),
]


def imported_by_the_engine():
    for file in (ROOT / "automata").rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (alias.name.partition(".")[0] for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield node.module.partition(".")[0]


def test_each_library_that_the_engine_imports_is_carried_or_installed():
    libraries = set(imported_by_the_engine()) - sys.stdlib_module_names - {"automata"}
    names = packages_distributions()
    assert {names[each][0].lower() for each in libraries} - {*CARRIED, *INSTALLED} == ONLY_FOR_DRAWING


def test_a_zip_for_finite_automata_installs_nothing(school):
    assert "requirements.txt" not in zipfile.ZipFile(io.BytesIO(autograder_zip([school.problem]))).namelist()


def wheel_of(name, folder):
    """Packed again from what is installed, so that the test asks no registry."""
    installed = distribution(name)
    tag = installed.read_text("WHEEL").partition("Tag: ")[2].split()[0]
    with zipfile.ZipFile(folder / f"{name}-{installed.version}-{tag}.whl", "w") as wheel:
        for file in installed.files:
            if file.suffix != ".pyc" and ".." not in file.parts:
                wheel.write(file.locate(), str(file))


@pytest.mark.slow
def test_every_kind_gets_the_servers_score(school, tmp_path):
    require_system_python()
    if subprocess.run([SYSTEM_PYTHON, "-c", "import pip"], capture_output=True).returncode:
        pytest.skip("Install python3-pip.")
    cases = [(kind, make(1)) for kind, make in CASES.items() if kind != "written"] + OTHERS
    problems, files, expected = [], {}, []
    for number, (kind, case) in enumerate(cases, 1):
        rules = {"kind": kind, "settings": case.settings}
        written = references.Specification(
            case.reference, tuple(case.alphabet), show_reference=case.shows_reference, rules=rules
        )
        problem = Problem(assignment=school.assignment, title=f"Problem {number}")
        problems.append(save_problem(problem, references.build(written).revision, None))
        files[f"p{number}.txt"] = case.answer.encode()
        result = school.hand_in(case.answer.encode(), problem=problem).result
        assert result.verdict == case.verdict, kind
        expected.append((round(float(result.score * 10), 2), report_for_student(result, problem)["summary"]))
    wheel_of("islpy", tmp_path)
    environment = {"PATH": "/usr/bin:/bin", "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path)}
    tests = run_autograder(tmp_path, autograder_zip(problems), files, environment=environment)["tests"]
    for test, (score, summary) in zip(tests, expected, strict=True):
        assert test["score"] == pytest.approx(score, abs=0.011) and summary in test["output"], test
