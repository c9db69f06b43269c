import json
import os
import pickle
from pathlib import Path
from random import Random

import pytest

from automata import InputError, grade, read_language
from automata.arguments import pumping
from automata.grading.exercise import Exercise, review_reference
from automata.grading.reveal import redact

EQUAL, UNEQUAL, SQUARES = "{0^n 1^n | n >= 0}", "{0^i 1^j | i != j}", "{1^(n*n)}"


def graded(answer, language=EQUAL, kind="pumping", alphabet="01", **options):
    return grade(answer, read_language(language, alphabet), kind, **options).as_dict()


def codes(report):
    return [problem["code"] for problem in report["problems"]]


@pytest.mark.skipif("NERODE_CORPUS" not in os.environ, reason="NERODE_CORPUS names no folder of cases")
def test_the_shared_cases_hold():
    cases = json.loads((Path(os.environ["NERODE_CORPUS"]).parent / "proofs.json").read_text())
    for case in cases:
        report = graded(case["answer"], case["language"], case["kind"], case["alphabet"])
        assert report["verdict"] == case["verdict"], case
        reach = report["checked_up_to"]
        assert case["problem"] in codes(report) if "problem" in case else reach is None or reach >= 30, case
    assert cases


@pytest.mark.parametrize(
    "answer",
    [
        "w = 0^p 1^p\nk = 2",
        "Let s = 0^p1^p, and take i = 0.",
        "$w = 0^{p}1^{p}$\r\n$k=2$",
        "k: 3; w: 0ᵖ⁺¹1ᵖ⁺¹",
        "w = 0^n 1^n\nk = n + 1",
        "w = (00)^p 1^2p\nk = |x| + |y| + 1",
    ],
)
def test_a_pumping_argument_is_read_as_it_is_written(answer):
    report = graded(answer)
    assert (report["verdict"], report["checked_up_to"]) == ("correct", None)


def test_the_split_shown_is_for_the_smallest_p_and_survives():
    report = graded("w = (01)^p\nk = 2", "count(0) == count(1)")
    assert report["details"] == {"split": {"p": 2, "x": "", "y": "01", "z": "01", "k": 2, "pumped": "010101"}}
    assert "x = ε, y = 01 and z = 01" in report["summary"]


def test_skipped_splits_pump_to_the_same_words_as_those_tried():
    random = Random(1)
    for _ in range(200):
        word, p, k = "".join(random.choices("0001", k=9)), random.randint(1, 9), random.choice([0, 2, 3])
        every = [(start, size) for size in range(1, p + 1) for start in range(p - size + 1)]
        assert list(pumping.splits(word, p, every=True)) == every
        spelt = [
            {word[:a] + word[a : a + n] * k + word[a + n :] for a, n in s}
            for s in (every, pumping.splits(word, p))
        ]
        assert spelt[0] == spelt[1]


@pytest.mark.parametrize(
    ("language", "answer", "code", "score"),
    [
        (EQUAL, "w = 0^p 1^(p+1)\nk = 2", "not_in_language", 0),
        (EQUAL, "w = 0^(p/2) 1^(p/2)\nk = 2", "not_in_language", 0),
        (EQUAL, "w = 0^(500) 1^(500)\nk = 2", "too_short", 0.1),
        (UNEQUAL, "w = 0^p 1^(p+1)\nk = 2", "split_survives", 0.2),
        (EQUAL, "w = 0^p 1^p\nk = 1", "split_survives", 0.2),
        ("{0^n 1 0^n}", "w = 0^p 1 0^p\nk = 1", "split_survives", 0.4),
        ("{0^n 1 0^n}", "w = 0^p 1 0^p\nk = |y|/|y|", "split_survives", 0.4),
        ("{0^i 1^j | i > j}", "w = 0^(p+2) 1^p\nk = 0", "split_survives", 0.5),
        (UNEQUAL, "w = 0^p 1^(p+p!)\nk = p!/|y|", "split_survives", 0.7),
        ("{0^n 1^m | n != 5m}", "w = 0^(5p) 1^(p+p!)\nk = 1 + p!/|y|", "split_survives", 0.7),
        (EQUAL, "w = 0^(10^6) 1^(10^6)\nk = 2", "too_short", 0.1),
        (EQUAL, "w = 0^p 1^p\nk = 2/|y|", "split_survives", 0.7),
        ("{0^n 1^n | n >= 3}", "w = 0^p 1^p\nk = 2", "not_in_language", 0.9),
        (EQUAL + " or length > 5*20", "w = 0^p 1^p\nk = 2", "split_survives", 0.2),
        (EQUAL, "w = 0^p 1^p\nk = abs(p - 40) + 1", "split_survives", 0.9),
    ],
)
def test_a_pumping_argument_earns_credit_for_the_steps_that_hold(language, answer, code, score):
    report = graded(answer, language)
    assert (report["verdict"], codes(report)[0], report["score"]) == ("incorrect", code, score)
    assert graded(answer, language, partial_credit=False)["score"] == 0


@pytest.mark.parametrize(
    ("language", "answer"),
    [
        ("{1^(2^n)}", "w = 1^(2^(p+1))\nk = 2"),
        (UNEQUAL, "w = 0^p 1^(p + p!)\nk = p!/|y| + 1"),
        ("{0^n 1^m | n != 5m}", "w = 0^(5p) 1^(p+p!)\nk = 1+5*p!/|y|"),
        ("count(0) != 5count(1) and not contains(10)", "w = 0^(5p) 1^(p+p!)\nk = 1+5*p!/|y|"),
        ("{0^n 1^m 0^k | n != k, m > 0}", "w = 0^p 1 0^(p+p!)\nk = 1 + p!/|y|"),
        ("not palindrome", "w = 0^p 1 0^(p+p!)\nk = 1 + p!/|y|"),
        ("not {w w}", "w = 0^p 1 0^(p+p!) 1\nk = 1 + p!/|y|"),
    ],
)
def test_a_word_that_grows_fast_is_checked_by_its_exponents(language, answer):
    report = graded(answer, language)
    assert (report["verdict"], report["checked_up_to"], report["notices"]) == ("correct", 30, [])


def test_a_word_that_must_be_spelt_out_is_checked_as_far_as_it_can_be():
    report = graded("w = 1^(2^(p+1))\nk = 2", "prime(runs(1, length > 1) + 1) and {1^(2^n)}")
    assert (report["verdict"], report["checked_up_to"]) == ("correct", 15)
    assert "100,000 symbols" in report["notices"][0]["message"]


@pytest.mark.parametrize(
    ("kind", "answer", "mentions"),
    [
        ("pumping", "", "w is missing"),
        ("pumping", "w = 0^p 1^p", "k is missing"),
        ("pumping", "0^p 1^p", "w is missing"),
        ("pumping", "w = a^p b^p\nk = 2", "a is not a symbol"),
        ("pumping", "w = 0^p 1^q\nk = 2", "q has no meaning here. Use p"),
        ("pumping", "w = 0* 1^p\nk = 2", "no star"),
        ("pumping", "w = 0^p 1^p\nk = y", "Its length is |y|"),
        ("pumping", "w = 0^p 1^p\nk = 2\nk = 0", "gives k as 2 and as 0"),
        ("pumping", "w = 0^p 1^p\nk > 1", "k is missing"),
        ("pumping", "w = 0^(p^p^p) 1^(p^p^p)\nk = 2", "grow too fast"),
        ("fooling-set", "x = 0^j\nz = 1^j", "j has no meaning here"),
        ("fooling-set", "x = 0^i\nz = 1^i\ni = 3", "i >= 3"),
    ],
)
def test_what_cannot_be_checked_is_unreadable_and_says_why(kind, answer, mentions):
    report = graded(answer, kind=kind)
    assert report["verdict"] == "invalid"
    assert mentions in report["summary"]


@pytest.mark.parametrize(
    ("language", "answer", "pair", "score"),
    [
        (EQUAL, "x = 0^i\nz = 1", (2, 3), 0.2),
        (EQUAL, "x = 0^i\nz = 1^(i+1)", (1, 3), 0.6),
        ("palindrome", "x = 0^i 1\nz = 1^(3i)", (1, 2), 0.2),
        (EQUAL, "x = 0^(2i)\nz = 1^(2i + 2floor(i/3))", (3, 5), 0.5),
        (EQUAL, "x = 1^i\nz = 0^i", (1, 2), 0),
        (EQUAL, "x = 00\nz = 1^i", (1, 2), 0),
        ("{0^n 1^n | n > 2}", "x = 0^i\nz = 1^i", (1, 2), 0.9),
    ],
)
def test_a_fooling_set_is_shown_its_first_pair_that_is_not_told_apart(language, answer, pair, score):
    report = graded(answer, language, "fooling-set")
    shown = report["details"]["pair"]
    assert (codes(report), (shown["i"], shown["j"]), report["score"]) == (["pair_not_separated"], pair, score)


def test_a_fooling_set_may_start_later_and_is_checked_well_past_its_start():
    report = graded("x = 0^i\nz = 1^i\ni ≥ 40", "{0^n 1^n | n * n > 4}", "fooling-set")
    assert (report["verdict"], report["checked_up_to"]) == ("correct", 90)


def test_named_symbols_are_shown_by_name():
    report = graded("w = open^p close^(p+1)\nk = 2", "{open^n close^n}", alphabet=["open", "close"])
    assert "w is open close close, which is not in the language" in report["summary"]


def test_the_lowest_level_shows_no_case_that_fails():
    shown = redact(graded("w = 0^p 1^p\nk = 1"), "verdict")
    assert (shown["details"], shown["answer"]) == ({}, "w = 0^p 1^p\nk = 1")
    assert "split" not in shown["summary"] + shown["problems"][0]["message"]
    assert "exponent" not in shown["score_reason"]


def test_text_is_read_as_a_language_expression_and_a_regular_one_is_refused():
    assert grade("w = a^p b^p\nk = 0", "{a^n b^n | n >= 0}", "pumping").verdict == "correct"
    for reference in ("0*1*", "{0^n 1^m}"):
        with pytest.raises(InputError, match="is regular"):
            grade("w = 0^p 1^p\nk = 0", reference, "pumping")


@pytest.mark.parametrize(
    ("kind", "right", "wrong"),
    [
        ("pumping", "w = 0^p 1^p\nk = 2", "w = 0^p 1^p\nk = 1"),
        ("fooling-set", "x = 0^i\nz = 1^i", "x = 0^i\nz = 1"),
    ],
)
def test_the_model_answer_is_checked_and_written_out(kind, right, wrong):
    language = read_language(EQUAL, "01")
    reviews = [
        review_reference(language, kind, settings={"model_answer": text}) for text in (right, wrong, "")
    ]
    assert [[note.code for note in notes] for notes in reviews] == [[], ["unusable"], ["no_model_answer"]]
    exercise = Exercise(language, kind, settings={"model_answer": right})
    proof = exercise.kind.solution(exercise.question).answer
    assert "{0}^{p}" in proof or "{0}^{i}" in proof
    assert proof.endswith("$L$ is not regular.")
    assert pickle.loads(pickle.dumps(exercise)).grade_file(right).verdict == "correct"
