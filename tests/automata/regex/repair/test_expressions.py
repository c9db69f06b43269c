"""A wrong expression is marked and repaired in the student's own text."""

import re
from itertools import product
from random import Random

import pytest

import automata
from automata.core.limits import Budget
from automata.finite.repair.samples import Samples
from automata.grading.exercise import Exercise
from automata.regex.repair.compact import Legend
from automata.regex.repair.edits import NARROWS, WIDENS, Vocabulary, edits_of
from automata.regex.repair.matching import Matcher
from benchmarks.misreadings import misreadings
from tests.automata.grading.machines import same_language


def report_on(text, reference, alphabet="ab", plus="union"):
    exercise = Exercise(automata.load(reference, alphabet=alphabet), "regex")
    report = exercise.grade_file(text, alphabet=alphabet, plus=plus).as_dict()
    check(report, exercise.reference, plus)
    return report


def check(report, reference, plus="union"):
    text = report["written"]
    for example in report["counterexamples"]:
        if "pieces" in example:
            assert "".join(p["text"] for p in example["pieces"]).replace(" ", "") == example["word"].replace(
                " ", ""
            )
            for piece in example["pieces"]:
                part = automata.load(
                    f"({text[slice(*piece['span'])]})", alphabet=reference.alphabet, plus=plus
                )
                assert part.accepts(piece["text"])
    if repair := report["expression_repair"]:
        for edit in repair["edits"]:
            text = text[: edit["span"][0]] + edit["replacement"] + text[edit["span"][1] :]
        assert text == repair["expression"]
        assert same_language(automata.load(text, alphabet=reference.alphabet, plus=plus), reference)


def marked(report):
    return [report["written"][slice(*hint["span"])] for hint in report["hints"]]


@pytest.mark.slow
def test_half_the_model_written_answers_are_repaired_and_all_have_a_place_to_look():
    answers, repaired = list(misreadings("regex"))[::2], 0
    for _, _, reference, answer in answers:
        report = automata.grade(answer, reference, "regex").as_dict()
        check(report, reference)
        assert marked(report)
        assert "DFA" not in str(report)
        repaired += bool(report["expression_repair"])
    assert repaired >= len(answers) / 2


@pytest.mark.parametrize(
    ("text", "reference", "repaired", "place"),
    [
        ("ab*", "(ab)*", "(ab)*", "ab*"),
        ("a+b*abb", "(a+b)*abb", "(a+b)*abb", "a+b*"),
        ("b*ab*a", "b*ab*ab*", "b*ab*ab*", "a"),
        ("ab(a+b)*ba", "aba+ab(a+b)*ba", "ab(a+b)*ba+aba", "ab(a+b)*ba"),
        ("(a+b)*abb(a+b)*", "(a+b)*abb", "(a+b)*abb", "(a+b)*"),
        ("(a ∪ ba)* b", "(a+ba)*(b+ε)", "(a ∪ ba)*(b ∪ ε)", "b"),
        ("(λ+b)(ab)*a", "(ε+b)(ab)*(ε+a)", "(λ+b)(ab)*(a+λ)", "a"),
        ("R = Σ*aa\n", "(a+b)*aa(a+b)*", "R = Σ*aaΣ*", "a"),
        ("$(a \\cup b)^* a b^*$", "(a+b)*ab", "$(a \\cup b)^* a b$", "b^*"),
        ("{a,b}*·a·a", "(a+b)*ab", "{a,b}*·a·b", "a"),
        ("a^{3}b", "aaab*", "a^{3}b*", "b"),
    ],
)
def test_one_edit_in_the_students_notation(text, reference, repaired, place):
    report = report_on(text, reference)
    repair = report["expression_repair"]
    assert (repair["expression"].replace("·", ""), len(repair["edits"])) == (repaired.replace("·", ""), 1)
    assert marked(report) == [place]


def test_the_programmers_notation_is_kept():
    assert report_on("[ab]*ab*", "(a+b)*abb*", plus="repeat")["expression_repair"]["expression"] == "[ab]*ab+"
    assert (
        report_on("(a|ba)*b", "(a+ba)*(b+ε)", plus="repeat")["expression_repair"]["expression"] == "(a|ba)*b?"
    )


def test_named_symbols_stay_apart():
    report = report_on("(open close)*", "(open read* close)*", ("open", "read", "close"))
    assert report["expression_repair"]["expression"] == "(open read* close)*"


def test_two_edits_are_each_marked_in_the_text_as_it_was():
    report = report_on("(01)*1101(01)*", "(0+1)*1101(0+1)*", "01")
    assert sorted(hint["span"] for hint in report["hints"]) == [[1, 3], [10, 12]]
    assert len(report["expression_repair"]["edits"]) == 2


@pytest.mark.parametrize("text", ["ε", "∅", "b"])
def test_writing_the_whole_solution_is_no_repair(text):
    assert report_on(text, "a*")["expression_repair"] is None


def test_a_wrongly_accepted_word_is_split_among_the_parts():
    report = report_on("(a+bb)*ab(a+b)", "aba+abb+aab(a+b)")
    example = next(example for example in report["counterexamples"] if example["word"] == "bbaba")
    pieces = [(piece["text"], report["written"][slice(*piece["span"])]) for piece in example["pieces"]]
    assert pieces == [("bb", "bb"), ("ab", "ab"), ("a", "(a+b)")]


@pytest.mark.parametrize("text", ["(" * 30 + "a" + ")*" * 30, "a" * 300 + "*", "(a{2,900})*b"])
def test_a_large_expression_still_gets_its_verdict(text):
    assert report_on(text, "a*b")["witness"] is not None


def test_matching_and_the_effects_of_edits_agree_with_pythons_own_expressions():
    random, legend, samples = Random(1), Legend(("a", "b")), Samples()
    a, b = legend.for_set("a"), legend.for_set("b")
    words = ["".join(word) for length in range(5) for word in product("ab", repeat=length)]
    for word in words:
        samples.add(word, in_language=False)
    ends = [place for place in range(samples.ends.bit_length()) if samples.ends >> place & 1]
    matcher = Matcher(legend, samples, Budget())

    def matched(expression):
        pattern = expression.translate({ord(a): "a", ord(b): "b", ord("e"): "()"})
        found = {
            word for word, end in zip(words, ends, strict=True) if matcher.misjudged(expression) >> end & 1
        }
        if not re.search(r"[*+?]{2}", pattern):
            assert found == set(filter(re.compile(pattern).fullmatch, words)), pattern
        return found

    for signs in ("*", "*+?") * 10:
        expression, vocabulary = f"({a}|{b}{a})*{b}", Vocabulary([a, b], f"({a}|{b})", [a, b + b], signs)
        for _ in range(4):
            before = matched(expression)
            for edit in random.sample(list(edits_of(expression, vocabulary)), 6):
                after = matched(edited := edit.applied_to(expression))
                assert {WIDENS: after >= before, NARROWS: after <= before, 0: True}[edit.effect]
            expression = edited


@pytest.mark.parametrize(
    ("text", "reference", "hint", "repaired"),
    [
        ("(a*ba*ba*)*", "a*ba*ba*", "what is repeated", "(a*ba*ba*)"),
        ("b(a+b)*a", "a+b(a+b)*a", "the cases that your expression covers", "b(a+b)*a+a"),
    ],
)
def test_a_fault_of_the_whole_expression_is_named(text, reference, hint, repaired):
    report = report_on(text, reference)
    assert hint in report["hints"][0]["message"]
    assert report["expression_repair"]["expression"] == repaired


@pytest.mark.parametrize(("text", "place"), [("(|a)", "after character 1"), ("|a", "at the start")])
def test_a_hint_names_an_alternative_that_has_no_characters(text, place):
    assert report_on(text, "a+b")["hints"][0]["message"] == f"Look again at the empty alternative ({place})."
