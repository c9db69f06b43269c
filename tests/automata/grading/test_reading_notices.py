"""A reader never sees the reference, so its notices are safe. One left off the list is lost in an exam."""

import ast
from pathlib import Path

import automata
from automata.grading.reading_notices import READING_NOTICES

READERS = ("formats", "regex", "proofs")


def codes_in(folder):
    for path in (Path(automata.__file__).parent / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            match node:
                case ast.Call(
                    func=ast.Name(id="Note") | ast.Attribute(attr="notice"),
                    args=[ast.Constant(value=code), *_],
                ):
                    yield code


def test_every_readers_notice_is_listed_and_of_the_graders_only_those_about_the_drawing():
    of_readers = {code for folder in READERS for code in codes_in(folder)}
    assert of_readers - READING_NOTICES == set()
    assert (READING_NOTICES & set(codes_in("grading"))) - of_readers == {
        "unreachable_state",
        "no_accepting_state",
    }
