from itertools import combinations

import pytest

import automata
from automata import InputError
from automata.grading.reveal import redact
from tests.automata.grading import fairness

TRUTH = {"options": ["True", "False"], "answer": ["False"]}
WITNESSED = TRUTH | {"witness_for": ["False"]}


def grade(answer, settings=TRUTH, reference=None):
    return automata.grade(answer, reference, "choice", settings=settings)


@pytest.mark.parametrize(
    "answer",
    ["False", " false.\r\n", '["False"]', "- [ ] True\n- [x] False", "Answer: False", b"\xef\xbb\xbfFalse"],
)
def test_an_option_is_named_by_its_text(answer):
    report = grade(answer)
    assert (report.verdict, report.score, report.answer) == ("correct", 1, "False")


@pytest.mark.parametrize("answer", ["", "Maybe", "b", "False\nperhaps", "[1]"])
def test_what_is_no_option_is_not_guessed_at(answer):
    assert grade(answer).verdict == "invalid"


def test_options_that_differ_only_in_case_or_hold_a_comma_stay_apart():
    settings = {"options": ["a", "A", "a, A"], "answer": ["a, A"]}
    assert [grade(each, settings).answer for each in ("a", "A", "a, A", "A; a")] == ["a", "A", "a, A", "a\nA"]


@pytest.mark.parametrize("size", range(2, 7))
def test_ticking_everything_earns_nothing_and_only_the_right_set_is_correct(size):
    options = [f"option {number}" for number in range(size)]
    subsets = [each for count in range(1, size + 1) for each in combinations(options, count)]
    for right in range(1, size):
        settings = {"options": options, "answer": options[:right], "several": True}
        reports = {each: grade("\n".join(each), settings) for each in subsets}
        assert [each for each, report in reports.items() if report.verdict == "correct"] == [
            tuple(options[:right])
        ]
        assert reports[tuple(options)].score == 0
        wrong = options[-1]
        fairness.assert_a_further_slip_does_not_pay(
            [(reports[each], reports[(*each, wrong)]) for each in subsets if wrong not in each]
        )


def test_hedging_earns_nothing_where_one_option_is_asked_for():
    assert grade("a\nb", {"options": list("abcde"), "answer": ["a"]}).score == 0


@pytest.mark.parametrize("level", ["verdict", "counterexamples", "location"])
def test_only_the_full_repair_names_the_right_option(level):
    report = grade("True").as_dict()
    assert "False" not in str(redact(report, level))
    assert "False" in redact(report, "repair")["summary"]


@pytest.mark.parametrize(
    "answer", ["False\nWitness:\nbba", "False\nbba", "False: bba", "False\ncounterexample: bba"]
)
def test_a_witness_is_graded_by_its_own_kind(answer):
    assert grade(answer, WITNESSED, "b*a*").verdict == "correct"
    report = grade(answer.replace("bba", "ab"), WITNESSED, "b*a*")
    assert (report.verdict, report.score) == ("incorrect", 0) and "not in the language" in report.summary


def test_a_witness_takes_its_kind_and_settings():
    assert (
        grade("False\nba", WITNESSED | {"witness_settings": ["shortest: true"]}, "b*a").verdict == "incorrect"
    )
    machine = "False\nstart: p\naccept: p\np -a-> p"
    assert grade(machine, WITNESSED | {"witness": "dfa"}, "a*").verdict == "correct"


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"options": ["Only"], "answer": ["Only"]}, "from 2 to"),
        ({"options": ["a", " a"], "answer": ["a"]}, "the same"),
        ({"options": ["a", "b"]}, "which options are right"),
        ({"options": ["a", "b"], "answer": ["c"]}, "not one of the options"),
        ({"options": [True, False], "answer": [False]}, "list of texts"),
        (WITNESSED, "give the reference"),
    ],
)
def test_a_choice_that_cannot_be_graded_is_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        grade("a", settings)


def test_other_kinds_still_need_a_reference():
    with pytest.raises(InputError, match="reference is missing"):
        automata.grade("a*", None, "regex")
