import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import automata
from automata.core.limits import Limits
from automata.grading.reveal import LEVELS, redact
from tests.automata.grammar.grading.reports import (
    ANBN,
    DYCK,
    MACHINE,
    PALINDROMES,
    codes,
    exercise,
    graded,
    lines,
)

EQUAL_COUNTS = "count(a)^2 == count(b)^2"
"""Written so that no proof applies."""


@pytest.mark.skipif("NERODE_CORPUS" not in os.environ, reason="NERODE_CORPUS names no folder of cases")
def test_the_shared_cases_hold():
    cases = json.loads((Path(os.environ["NERODE_CORPUS"]).parent / "context-free.json").read_text())
    for case in cases:
        report = automata.grade(case["answer"], case["reference"], case["kind"]).as_dict()
        assert (report["verdict"], report["witness"]) == (case["verdict"], case.get("witness")), case
        assert codes(report) == ([case["problem"]] if "problem" in case else []), case
        if case["verdict"] == "correct":
            assert report["checked_up_to"] in ((None,) if case.get("proved") else (None, *range(15, 31))), (
                case
            )
    assert cases


def test_a_correct_answer_says_whether_it_is_proved():
    proved, checked = graded("S -> aaSbb | ab | ε"), graded("S -> aSbS | bSaS | ε", EQUAL_COUNTS)
    assert (proved["score"], proved["checked_up_to"], proved["details"]["proof"]) == (1, None, "bounded")
    assert "is proved" in proved["summary"]
    assert (checked["score"], checked["checked_up_to"], checked["details"]["proof"]) == (1, 15, None)
    assert "up to length 15" in checked["summary"]
    assert "not a proof" in checked["summary"]


def counting_to(bound):
    """Equal counts of a and b, as long as neither is ever ahead by more than the bound."""
    rules = ["S -> a P1 | b N1 | ε"]
    for name, up, down in ("Pab", "Nba"):
        rules += [f"{name}{n} -> {up} {name}{n + 1}" for n in range(1, bound)]
        rules += [f"{name}{n} -> {down} {f'{name}{n - 1}' if n > 1 else 'S'}" for n in range(1, bound + 1)]
    return "; ".join(rules)


@pytest.mark.parametrize(
    ("answer", "reference", "in_language"),
    [
        ("S -> ε | " + " | ".join("a" * n + "b" * n for n in range(1, 30)), ANBN, True),
        ("S -> ε | " + " | ".join("a" * n + "b" * n for n in range(1, 30)), "{a^n b^n | n >= 0}", True),
        (counting_to(14), EQUAL_COUNTS, True),
        (counting_to(14), "S -> aSbS | bSaS | ε", True),
        (ANBN, "{a^n b^n | n < 40}", False),
        (f"{ANBN} | AAAA; A -> BBBB; B -> CCCC; C -> aaaaa", ANBN, False),
    ],
    ids=["listed", "listed, expression", "counter, expression", "counter", "bounded reference", "one word"],
)
def test_an_answer_that_is_right_only_on_short_words_is_wrong(answer, reference, in_language):
    report = graded(answer, reference, brief=True)
    assert (report["verdict"], report["reference_accepts"]) == ("incorrect", in_language)


def test_unambiguous_is_proved_only_if_both_parts_are():
    assert graded("S -> S(S) | ε", DYCK, "unambiguous")["checked_up_to"] is None
    assert graded(PALINDROMES, PALINDROMES, "unambiguous")["checked_up_to"] is None
    both = "S -> P | N; P -> aPa | bPb | a | b | ε; N -> aNa | bNb | aTb | bTa; T -> aT | bT | ε"
    report = graded(both, both, "unambiguous")
    assert report["details"]["proof"] == "same"
    assert report["checked_up_to"] == report["details"]["ambiguity_checked_up_to"] >= 15
    assert f"No word up to length {report['checked_up_to']} has two parse trees" in report["summary"]


def test_ambiguity_that_starts_late_is_found():
    word = "a" * 20 + "b" * 20
    report = graded(f"{ANBN} | {word}", ANBN, "unambiguous")
    assert (codes(report), report["details"]["ambiguity"]["word"]) == (["ambiguous"], word)


@pytest.mark.parametrize(("kind", "answer"), [("grammar", DYCK), ("unambiguous", DYCK)])
def test_running_out_of_work_is_undecided(kind, answer):
    report = graded(answer, "S -> SS | (S) | ε", kind, limits=Limits(work=60))
    assert (report["verdict"], report["score_basis"]) == ("undecided", "unscored")
    assert len(report["details"]["grammar"]["rules"]) == 2


@pytest.mark.parametrize("work", [30, 300, 3_000, 30_000])
@pytest.mark.parametrize(("kind", "answer"), [("grammar", "S -> aaSbb | ab | ε"), ("pda", MACHINE)])
def test_no_allowance_makes_a_right_answer_wrong_or_a_wrong_one_right(work, kind, answer):
    assert graded(answer, ANBN, kind, limits=Limits(work=work))["verdict"] in ("correct", "undecided")
    assert graded(answer, f"{ANBN} | aab", kind, limits=Limits(work=work))["verdict"] in (
        "incorrect",
        "undecided",
    )


def test_a_broken_form_is_wrong_even_when_the_language_is_undecided():
    report = graded(DYCK, "S -> SS | (S) | ε", "cnf", limits=Limits(work=60))
    assert (report["verdict"], codes(report), report["score"]) == ("incorrect", ["not_cnf"], 0)


@pytest.mark.parametrize(
    ("kind", "answer", "handed_in"),
    [
        ("grammar", MACHINE, "a pushdown automaton"),
        ("cnf", "a*b*", "a regular expression"),
        ("pda", ANBN, "a grammar"),
        ("pda", "start: p; accept: q; p -a-> q", "a finite automaton"),
    ],
)
def test_another_sort_of_answer_has_the_wrong_form(kind, answer, handed_in):
    report = graded(answer, ANBN, kind)
    assert (codes(report), report["score"]) == (["wrong_form"], 0)
    assert report["summary"].endswith(f"your answer is {handed_in}.")


@pytest.mark.parametrize("kind", ["grammar", "pda"])
@pytest.mark.parametrize("answer", ["", "I do not know.", "\0\1"])
def test_what_is_no_answer_is_unreadable(kind, answer):
    assert graded(answer, ANBN, kind)["verdict"] == "invalid"


def test_symbols_that_the_reference_lacks_get_a_notice():
    report = automata.grade("S -> aSb, ε", ANBN, "grammar")
    assert [notice.code for notice in report.notices] == ["foreign_symbols"]
    assert "Separate alternatives with |" in report.notices[0].message


def test_the_problem_says_how_a_machine_accepts():
    emptying = MACHINE.replace("accept: r; ", "").replace("(r, Z)", "(r, ε)")
    by_empty = {"settings": {"accept_by": "empty"}}
    report = graded(emptying, ANBN, "pda", **by_empty)
    assert (report["verdict"], report["notices"]) == ("correct", [])
    assert graded(emptying, ANBN, "pda", settings={"accept_by": "final"})["witness"] == ""
    assert "empty stack" in graded(MACHINE, ANBN, "pda", **by_empty)["summary"]
    machine = automata.load_pushdown(lines(emptying))
    assert exercise(ANBN, "pda", **by_empty).grade(machine).verdict == "correct"


def test_wrong_answers_are_grouped_by_language():
    first, same, other = (
        graded(answer)["fingerprint"] for answer in ("S -> aSb | ab", "T -> aU; U -> Tb | b", "S -> aSb | a")
    )
    assert first == same != other
    late = [graded(f"{ANBN} | {'a' * length}")["fingerprint"] for length in (20, 21)]
    assert len({*late, graded(ANBN)["fingerprint"]}) == 3


def test_answers_that_are_not_proved_are_grouped_by_grammar():
    answers = ("S -> aSbS | bSaS | ε", "T -> ε | bTaT | aTbT; U -> a", "S -> aSb | bSa | SS | ε")
    first, same, other = (graded(answer, EQUAL_COUNTS)["fingerprint"] for answer in answers)
    assert first == same != other


def test_brief_has_the_same_verdict_and_no_higher_score():
    full, brief = (graded("S -> aSa | bSb | a | ε", PALINDROMES, brief=brief) for brief in (False, True))
    assert [brief[key] for key in ("witness", "fingerprint")] == [full["witness"], full["fingerprint"]]
    assert ("repair" in brief["details"], brief["hints"], brief["descriptions"]) == (False, [], [])
    assert [notice["code"] for notice in brief["notices"]] == ["brief"]
    assert brief["score"] < full["score"]


def test_each_level_shows_its_own_part():
    report = graded("S -> aSb | aSbb | ε")
    shown = {level: redact(report, level) for level in LEVELS}
    assert [list(shown[level]["details"]) for level in LEVELS] == [
        ["grammar"],
        ["grammar", "examples"],
        ["grammar", "examples", "marked"],
        list(report["details"]),
    ]
    assert "abb" not in json.dumps(shown["verdict"])
    assert "Remove" not in json.dumps(shown["location"])
    assert "rule or move" in shown["location"]["score_reason"]
    ambiguous = graded("S -> SS | (S) | ()", "S -> (S)S | ()S | (S) | ()", "unambiguous")
    assert redact(ambiguous, "verdict")["summary"] == "Your grammar is ambiguous."
    assert "()()()" in redact(ambiguous, "counterexamples")["summary"]
    assert "exactly" not in redact(ambiguous, "counterexamples")["score_reason"]


@pytest.mark.parametrize("reference", [ANBN, MACHINE, "{a^n b^n}"])
def test_a_prepared_exercise_can_go_to_another_process(reference):
    prepared = exercise(reference)
    before = prepared.grade_file("S -> aSb | ab").as_dict()
    assert pickle.loads(pickle.dumps(prepared)).grade_file("S -> aSb | ab").as_dict() == before


def test_grading_a_dfa_loads_none_of_this():
    script = (
        "import sys, automata\n"
        "report = automata.grade('start: p\\naccept: p\\np -a-> q\\nq -a-> q', '(aa)*', 'dfa')\n"
        "others = ('automata.grammar', 'automata.pushdown', 'automata.turing', 'automata.constructions')\n"
        "print(report.verdict, [name for name in sys.modules if name.startswith(others)])"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout == "incorrect []\n"
