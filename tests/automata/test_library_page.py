import doctest
import re
from pathlib import Path

import pytest

import automata

PAGE = Path(automata.__file__).parent.parent / "docs" / "library.md"


@pytest.mark.parametrize("name", ["library.md", "languages.md", "constructions.md"])
def test_the_examples_give_the_results_shown(name):
    failed, attempted = doctest.testfile(str(PAGE.with_name(name)), module_relative=False, encoding="utf-8")
    assert attempted and not failed


def test_every_public_name_exists_and_is_described():
    text = PAGE.read_text(encoding="utf-8")
    for name in set(automata.__all__) - {"__version__"}:
        assert callable(getattr(automata, name))
        assert re.search(rf"`(automata\.)?{name}\b", text), name
