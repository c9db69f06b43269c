"""A reader never sees the reference, so its notices are safe. One left off the list is lost in an exam."""

import ast
from pathlib import Path

import automata
from automata.grading.reading_notices import reading_notices

READERS = (
    "core/options.py",
    "files/**/*.py",
    "*/notation/**/*.py",
    "regex/*.py",
    "arguments/*.py",
    "constructions/building.py",
)


def codes_in(pattern):
    for path in Path(automata.__file__).parent.glob(pattern):
        for node in ast.walk(ast.parse(path.read_text())):
            match node:
                case ast.Call(
                    func=ast.Name(id="Note") | ast.Attribute(attr="notice"),
                    args=[ast.Constant(value=code), *_],
                ):
                    yield code


def test_every_readers_notice_is_listed_and_of_the_graders_only_those_about_the_drawing():
    of_readers = {code for pattern in READERS for code in codes_in(pattern)}
    assert of_readers - reading_notices() == set()
    assert (reading_notices() & set(codes_in("**/*.py"))) - of_readers == {
        "unreachable_state",
        "no_accepting_state",
    }
