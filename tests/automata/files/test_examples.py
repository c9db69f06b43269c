"""The examples in the manual and in examples/ are what they are said to be."""

import re
from pathlib import Path

from automata import compare, load
from tests.automata.files.support import assert_language

ROOT = Path(__file__).parents[3]


def test_every_example_in_the_manual_is_a_machine_for_its_language():
    pages = [
        (ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("formats.md", "finite-automata.md")
    ]
    examples = re.findall(r"(?s)```\w+\n(.*?)```", "".join(pages))
    assert len(examples) > 10
    for example in examples:
        assert_language(example, "a*b*")
        assert_language(example, "a*b*", alphabet="ab")


def test_of_the_example_files_only_the_wrong_answer_differs_from_the_reference():
    def read(name):
        return load((ROOT / "examples" / name).read_bytes())

    answers = ("correct.jff", "table.md", "regex.txt", "wrong.jff")
    assert [compare(read(name), read("reference.jff")).witness for name in answers] == [
        None,
        None,
        None,
        "001",
    ]
