"""Counterexamples, patterns, hints and notices."""

import json
import re
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest

import automata
from automata import Automaton
from automata.core.limits import Budget, Limits
from automata.finite.feedback.difference import Difference
from automata.finite.minimization import minimal_dfa
from benchmarks import mistakes
from tests.automata.grading.machines import ENDS_AB, EVEN_A, THIRD_FROM_RIGHT, codes, machine
from tests.automata.machines import words


def report_on(answer, reference, kind="any", **options):
    return automata.grade(answer, reference, kind, **options).as_dict()


def wrong_pairs(number):
    random = Random(1)
    for _ in range(number):
        reference = mistakes.random_nfa(random, random.randint(2, 4))
        answer = mistakes.slips(random, reference, 2, deterministic=False)
        wrong = [word for word in words("ab", 7) if answer.accepts(word) != reference.accepts(word)]
        if wrong:
            yield answer, reference, wrong


def test_counterexamples_are_the_first_misjudged_words_each_way():
    for answer, reference, wrong in wrong_pairs(40):
        report = report_on(answer, reference)
        examples = report["counterexamples"]
        assert examples[0]["word"] == report["witness"] == wrong[0]
        for side in (True, False):
            listed = [e["word"] for e in examples if e["reference_accepts"] == side and len(e["word"]) <= 7]
            assert listed == [word for word in wrong if reference.accepts(word) == side][:3]


def test_misjudged_words_are_counted_as_if_they_were_listed():
    for answer, reference, wrong in wrong_pairs(20):
        shares = []
        for length in range(8):
            everything = {word for word in words("ab", length) if len(word) == length}
            inside = set(filter(reference.accepts, everything))
            misjudged = everything.intersection(wrong)
            if telling := misjudged | min(inside, everything - inside, key=len):
                shares.append(Fraction(len(misjudged), len(telling)))
        difference = Difference(minimal_dfa(answer, Budget()), minimal_dfa(reference, Budget()), Budget())
        assert difference.misjudged_share(7, Budget()) == pytest.approx(sum(shares) / len(shares), abs=1e-6)


def test_a_run_lists_the_sets_of_the_students_own_states():
    answer = machine("s - t; s a s; t a u", "u")
    example = report_on(answer, "aaa*")["counterexamples"][0]
    assert example == {"word": "a", "reference_accepts": False, "run": [["s", "t"], ["s", "t", "u"]]}


@pytest.mark.parametrize(
    ("answer", "reference", "summary"),
    [
        (
            machine("p a q; q a p", "p"),
            "a*",
            "Your DFA rejects a, but it is in the language. It ends in q, which is not accepting.",
        ),
        (
            machine("p a p", "p"),
            "aa*",
            "Your DFA accepts the empty word, but it is not in the language. "
            "It ends in p, which is accepting.",
        ),
        (
            machine("p a q", "q"),
            "a+ab",
            "Your DFA rejects ab, but it is in the language. After a it is in q, which has no edge on b.",
        ),
        (
            machine("p a q; p a r", "p"),
            "ε+a",
            "Your NFA rejects a, but it is in the language. "
            "It can end in q and r, and none of them is accepting.",
        ),
        ("a", "a+b", "Your regular expression rejects b, but it is in the language."),
    ],
)
def test_the_summary_says_what_the_answer_does_with_the_witness(answer, reference, summary):
    assert report_on(answer, reference)["summary"] == summary


def test_named_symbols_are_written_with_spaces():
    def door(accepting):
        edges = [("shut", "open", "ajar"), ("ajar", "close", "shut")]
        return Automaton.build(
            states=["shut", "ajar"],
            alphabet=["open", "close"],
            starts=["shut"],
            accepting=accepting,
            transitions=edges,
        )

    report = report_on(door(["shut", "ajar"]), door(["shut"]))
    assert [example["word"] for example in report["counterexamples"]][:2] == ["open", "open close open"]
    assert codes(report["repair"]["edits"]) == ["flip_accepting"]


@pytest.mark.parametrize(
    ("answer", "reference", "expected"),
    [
        ("aa*", "a*", ["only_empty_word", "too_little"]),
        (replace(EVEN_A, accepting=frozenset("o")), EVEN_A, ["complement"]),
        ("ba(a+b)*", ENDS_AB, ["reversed"]),
        ("(a+b)*ab+b+bb", ENDS_AB, ["finite_difference", "too_much"]),
        ("a+bb", "a+b", ["finite_difference"]),
        ("(a+b)*b", ENDS_AB, ["too_much"]),
        ("a*ab", ENDS_AB, ["too_little"]),
        ("(a+b)*aa", ENDS_AB, []),
    ],
)
def test_a_pattern_is_named_just_when_it_is_exact(answer, reference, expected):
    assert codes(report_on(answer, reference)["patterns"]) == expected


def test_finitely_many_exceptions_are_listed_or_counted():
    assert report_on("(a+b)*ab+ε+bb", ENDS_AB)["patterns"][0]["message"].endswith("except ε and bb.")
    many = report_on("a" + "(a+b)" * 20, "a" + "(a+b)" * 19 + "a")["patterns"][0]["message"]
    assert many.endswith(f"and {2**19 - 6:,} more.")


def test_a_missing_state_is_explained_by_two_words_that_need_different_states():
    random, explained = Random(2), 0
    for reference in mistakes.textbook_dfas():
        answer = mistakes.with_states_merged(random, reference)
        for hint in report_on(answer, reference, "dfa")["hints"]:
            if hint["code"] == "missing_state" and "stuck" not in hint["message"]:
                sentence = (
                    r"(.+) and (.+) both lead to (.+), but (.+) is in the language and (.+) is not, so .*"
                )
                one, other, state, inside, outside = re.fullmatch(
                    sentence, hint["message"].replace("ε", "_")
                ).groups()
                one, other, inside, outside = (word.strip("_") for word in (one, other, inside, outside))
                assert answer.trace(one)[-1] == answer.trace(other)[-1] == (state,) == tuple(hint["states"])
                assert reference.accepts(inside) and not reference.accepts(outside)
                ending = min(inside, outside, key=len)[min(len(one), len(other)) :]
                assert {inside, outside} == {one + ending, other + ending}
                explained += 1
    assert explained >= 14


def test_a_missing_state_is_explained_when_the_machine_gets_stuck_instead():
    hint = report_on(machine("p a q; q b r", "r"), "ab+abbba", "dfa")["hints"][0]
    assert hint["message"] == (
        "Your machine is stuck in r at the last symbol of abb. "
        "But abbba is in the language, so abb needs a state to lead to."
    )


def test_a_hint_marks_the_wrong_edge_but_not_its_right_target():
    answer = machine("x a y; x b x; y a y; y b z; z a y; z b z", "z")
    assert report_on(answer, ENDS_AB, "dfa")["hints"] == [
        {
            "code": "check_edge",
            "message": "Look again at the edge from z on b to z.",
            "states": [],
            "edges": [["z", "b", "z"]],
        }
    ]


def test_unreachable_states_are_noticed_and_cost_nothing():
    report = report_on(machine("p a p; u a p", "p"), "a*")
    assert report["score"] == 1
    assert report["notices"] == [
        {"code": "unreachable_state", "message": "No word reaches u from the start."}
    ]


def test_having_no_accepting_state_is_noticed():
    assert codes(report_on(machine("p a p", ""), "a*")["notices"]) == ["no_accepting_state"]


def test_answers_wrong_in_the_same_way_share_a_fingerprint():
    first, same, other = (report_on(answer, ENDS_AB)["fingerprint"] for answer in ("a*ab", "aa*b", "ab"))
    assert first == same != other


def test_a_small_allowance_loses_feedback_before_it_loses_the_verdict():
    answer = replace(THIRD_FROM_RIGHT, accepting=frozenset("2"))
    reports = [report_on(answer, THIRD_FROM_RIGHT, limits=Limits(work=2**n)) for n in range(16)]
    verdicts = [report["verdict"] for report in reports]
    assert set(verdicts) == {"incorrect", "undecided"}
    assert verdicts == sorted(verdicts, reverse=True)
    decided = [report for report in reports if report["verdict"] == "incorrect"]
    assert {report["witness"] for report in decided} == {"aa"}
    assert not (decided[0]["repair"] or {}).get("smallest")
    assert decided[-1]["repair"]["smallest"]


def test_an_nfa_whose_dfa_is_too_large_gets_an_exact_verdict():
    def from_right(place):
        return automata.load("(a+b)*a" + "(a+b)" * (place - 1))

    report = report_on(from_right(20), from_right(21), limits=Limits(subsets=200))
    assert (report["verdict"], report["witness"], report["minimal_states"]) == ("incorrect", "a" * 20, None)


def test_the_report_on_a_large_machine_stays_small():
    def chain(size):
        return machine("; ".join(f"{n} a {n + 1}; {n} a 0" for n in range(size)), str(size))

    report = report_on(chain(600), chain(601), "dfa")
    assert report["witness"] == "a" * 600
    assert len(json.dumps({**report, "machine": None, "repair": None})) < 20_000


@pytest.mark.parametrize(("kind", "noun"), [("nfa", "NFA"), ("epsilon-free", "NFA"), ("dfa", "DFA")])
def test_a_drawing_without_choices_is_called_what_the_problem_asks_for(kind, noun):
    report = automata.grade(machine("p a p; p b q; q b q; q a p", "q"), "(a+b)*a", kind)
    assert report.summary.startswith(f"Your {noun} ")
    assert report.descriptions[0]["message"].startswith(f"Your {noun} ")


def test_swapped_accepting_states_are_not_blamed_on_the_start():
    report = automata.grade(machine("e a o; o a e; e b e; o b o", "o"), "(b+ab*a)*", "dfa")
    assert [(hint["message"], hint["states"]) for hint in report.hints] == [
        ("Look again at which states are accepting.", ["o"])
    ]
