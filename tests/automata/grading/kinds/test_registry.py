import pkgutil
import re
from pathlib import Path

import pytest

import automata
from automata.core.options import Options
from automata.formalisms import from_document, to_document
from automata.grading import kinds
from automata.grading.kind import Source
from automata.grading.kinds import KINDS, kind_named
from automata.grading.reveal import LEVELS, OPEN_PROBLEMS

ROOT = Path(automata.__file__).parents[1]


def test_every_module_is_registered():
    modules = [module.name for module in pkgutil.iter_modules(kinds.__path__, f"{kinds.__name__}.")]
    assert sorted(KINDS.values()) == modules


@pytest.mark.parametrize("name", KINDS)
def test_a_kinds_templates_and_levels_exist(name):
    kind, templates = kind_named(name), ROOT / "grader/portal/templates/portal"
    assert (templates / f"inputs/{kind.input_template}.html").is_file()
    assert (templates / f"results/{kind.result_template}.html").is_file()
    assert {withheld.until for withheld in kind.withheld.values()} <= set(LEVELS)


def test_kinds_that_share_a_code_withhold_it_alike():
    """A report does not name its kind, so `redact` goes by the code alone."""
    declared = {item for name in KINDS for item in kind_named(name).withheld.items()}
    assert len(declared) == len(dict(declared)) > 0
    assert OPEN_PROBLEMS.isdisjoint(dict(declared))


@pytest.mark.parametrize("text", ["(a+b)*a", "start: p\naccept: q\np -a-> q"])
def test_a_reference_document_comes_back_both_as_data_and_as_its_source(text):
    kind, options = kind_named("any"), Options(("a", "b"))
    reference = kind.read_reference(Source("file", text), options)
    stored = to_document(reference)
    for again in (
        from_document(stored),
        kind.read_reference(Source.of_document(stored)._replace(stored=None), options),
    ):
        assert (again, again.expression) == (reference, reference.expression)


def test_nothing_compares_a_kinds_name():
    names = "|".join(KINDS)
    comparison = re.compile(rf"""kind(?:\.value)? *(?:[!=]==?|in|not in) *[(\[{{]?["'](?:{names})["']""")
    assert comparison.search('{% if revision.kind != "regex" %}')
    comparing = [
        str(path.relative_to(ROOT))
        for folder in (
            "automata/grading",
            "automata/finite/grading",
            "automata/grammar/grading",
            "submissions",
            "grader",
        )
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".py", ".html", ".js") and comparison.search(path.read_text(encoding="utf-8"))
    ]
    assert comparing == []
