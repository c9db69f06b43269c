"""The command line with grammars, pushdown automata, proofs and language expressions."""

import subprocess
import sys
from pathlib import Path

import pytest

import automata
from automata.grading.kinds import KINDS, kind_named
from tests.grader.cli.conftest import reports

MATCHED = "{a^n b^n | n >= 0}"
MACHINE = (
    "start: p\nstack: Z\nδ(p, a, ε) = (p, A)\nδ(p, ε, ε) = (q, ε)\nδ(q, b, A) = (q, ε)\nδ(q, ε, Z) = (r, ε)\n"
)


@pytest.fixture(autouse=True)
def _samples(nerode):
    samples = {
        "grammar.txt": "S -> aSb | ε",
        "slip.txt": "S -> aSb | a | ε",
        "ambiguous.txt": "S -> aSb | ab | ε",
        "final.txt": MACHINE + "accept: r",
        "empty.txt": MACHINE,
        "early.txt": MACHINE + "accept: q",
        "language.txt": MATCHED,
        "pumping.txt": "w = a^p b^p\nk = 1",
        "fooling.txt": "x = a^i\nz = a",
        "words.txt": "ab, aabb",
    }
    for name, text in samples.items():
        Path(name).write_text(text)


@pytest.mark.parametrize(
    ("kind", "answer", "shown"),
    [
        ("grammar", "slip.txt", ["Wrongly accepted:", "S ⇒ aSb ⇒ aab", "A repair:"]),
        ("grammar", "ambiguous.txt", ["correct"]),
        ("unambiguous", "ambiguous.txt", ["Two leftmost derivations:", "S ⇒ ab", "S ⇒ aSb ⇒ ab"]),
        ("cnf", "grammar.txt", ["Not in Chomsky normal form:", "S → aSb: "]),
        ("pda", "early.txt", ["(p, a, Z) ⊢ (p, ε, AZ) ⊢ (q, ε, AZ)"]),
        ("pumping", "pumping.txt", ["The split for p = 1:", "y = a", "x y^1 z = ab"]),
        ("fooling-set", "fooling.txt", ["x(1) = a", "x(2) = aa", "z = a"]),
    ],
)
def test_a_report_shows_its_details(nerode, kind, answer, shown):
    output = nerode("grade", "--language", MATCHED, answer, "--kind", kind).stdout
    assert all(words in output for words in shown), output


def test_a_level_withholds_the_details(nerode):
    output = nerode("grade", "grammar.txt", "slip.txt", "--kind", "grammar", "--reveal", "verdict").stdout
    assert "incorrect" in output and "⇒" not in output and "repair" not in output


def test_a_kinds_settings_are_options(nerode):
    usage = nerode("grade", "--help").stdout
    for setting in (setting for name in KINDS for setting in kind_named(name).settings):
        assert setting.secret or f"--{setting.name.replace('_', '-')} " in usage
    words = ("grade", "language.txt", "words.txt", "--kind", "word")
    assert nerode(*words, "--words", "2").exit_code == 0
    assert nerode(*words, "--words", "3").exit_code == 1
    assert "✗ aabb" in nerode(*words, "--words", "2", "--shortest").stdout
    machine = ("grade", "grammar.txt", "empty.txt", "--kind", "pda")
    assert (nerode(*machine).exit_code, nerode(*machine, "--accept-by", "final").exit_code) == (0, 1)
    misplaced = nerode(*machine, "--shortest")
    assert misplaced.exit_code == 2 and "--shortest does not go with --kind pda" in misplaced.stderr


def test_a_reference_of_another_kind_is_refused_with_the_kinds_that_take_it(nerode):
    result = nerode("grade", "grammar.txt", "slip.txt")
    assert (
        result.exit_code == 2 and "This is a grammar" in result.stderr and "--kind grammar" in result.stderr
    )


def test_a_batch_in_two_processes(nerode):
    files = ("empty.txt", "grammar.txt", "broken.txt")
    result = nerode(
        "grade", "final.txt", *files, "--kind", "pda", "--accept-by", "empty", "--jobs", "2", "--json"
    )
    assert [report["verdict"] for report in reports(result)] == ["correct", "incorrect", "invalid"]


def test_run_shows_a_derivation_a_stack_or_a_reason(nerode):
    derived = nerode("run", "grammar.txt", "aabb", "aba", "c").stdout
    assert "aabb: accepted  S ⇒ aSb ⇒ aaSbb ⇒ aabb" in derived
    assert "No derived word starts with aba." in derived and "holds c" in derived
    for machine in ("final.txt", "empty.txt"):
        assert "ε: accepted  (p, ε, Z) ⊢ (q, ε, Z) ⊢ (r, ε, ε)" in nerode("run", machine, "ε").stdout
    assert "rejected" in nerode("run", "empty.txt", "ab", "--accept-by", "final").stdout
    for source in (["language.txt"], ["--language", MATCHED], ["final.txt"], ["grammar.txt"]):
        assert [line["accepted"] for line in reports(nerode("run", *source, "ab", "ba", "--json"))] == [
            True,
            False,
        ]
    assert nerode("run", "missing.txt", "a").exit_code == 2


@pytest.mark.parametrize(
    ("source", "options", "kind"),
    [
        ("grammar.txt", ["--to", "jff"], "grammar"),
        ("grammar.txt", ["--to", "text", "--cnf"], "cnf"),
        ("grammar.txt", ["--to", "jff", "--pushdown"], "pda"),
        ("final.txt", ["--to", "json"], "pda"),
        ("empty.txt", ["--to", "text", "--grammar"], "grammar"),
        ("reference.txt", ["--to", "text", "--grammar"], "grammar"),
    ],
)
def test_a_conversion_keeps_the_language(nerode, source, options, kind):
    converted = nerode("convert", source, *options).stdout
    assert automata.grade(converted, Path(source).read_text(), kind).verdict == "correct"


def test_chomsky_normal_form_with_its_steps(nerode):
    result = nerode("convert", "grammar.txt", "--to", "text", "--cnf", "--steps", "-o", "cnf.txt")
    assert "Add a new start variable" in result.stdout and "S0 → S\n" in result.stdout
    assert automata.load_grammar(Path("cnf.txt").read_text()).accepts("aabb")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["grammar.txt", "--to", "dot"], "text, jff, not as dot"),
        (["final.txt", "--to", "text", "--minimize"], "Only a finite automaton"),
        (["language.txt", "--to", "text"], "not regular"),
        (["right.json", "--to", "text"], "table, dot, regex, not as text"),
    ],
)
def test_a_conversion_that_cannot_be_made_says_why(nerode, arguments, cause):
    result = nerode("convert", *arguments)
    assert result.exit_code == 2 and cause in result.stderr


@pytest.mark.slow
def test_grading_a_dfa_loads_no_grammar_code():
    script = (
        "import sys\nfrom grader.cli import main\n"
        "try: main(['grade', 'reference.txt', 'wrong.json', 'broken.txt'])\n"
        "except SystemExit: print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout.split()
    assert "automata.finite.notation.native" in loaded
    assert not [name for name in loaded if name.startswith(("automata.grammar", "automata.grammar.notation"))]
