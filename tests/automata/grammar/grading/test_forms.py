"""The setting `form` of the kind `grammar`."""

from functools import cache
from itertools import combinations, pairwise, product
from random import Random

import pytest

import automata
from automata.core.errors import InputError
from automata.core.limits import Budget
from automata.core.options import Options
from automata.grading.exercise import Exercise, review_reference
from automata.grading.kind import Question
from automata.grading.kinds import kind_named
from automata.grading.reveal import redact
from automata.grammar.forms import breaches
from automata.grammar.grammar import Grammar
from automata.grammar.groupings import find_misgrouped
from automata.grammar.transformations import steps_to_forms
from tests.automata.grading import fairness

read = automata.load_grammar
UNITS = "S -> A|B|C\nA -> aa|B\nB -> bb|C\nC -> cc|A"
SUMS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a"
FLAT = "E -> E + F | E * F | F\nF -> ( E ) | a"
AMBIGUOUS = "E -> E + E | E * E | ( E ) | a"
USELESS = "S -> aS | b | AC\nA -> a\nC -> cC\nD -> b"
WORDS = ["".join(word) for size in range(6) for word in product("ab", repeat=size)]


def grade(answer, reference, *forms, **rules):
    return automata.grade(answer, reference, "grammar", settings={"form": list(forms)}, **rules)


def random_grammar(random, lengths):
    def right():
        return random.choices("SABab", k=random.choice(lengths))

    rules = [(left, right()) for left in "SSAAB"] + [(left, random.choice("ab")) for left in "SAB"]
    return Grammar.build(start="S", rules=rules, alphabet="ab")


@pytest.mark.parametrize(
    ("forms", "reference", "right", "wrong", "said"),
    [
        ("right-linear", "S -> aS | ab", "S -> aS | aB\nB -> b", "S -> Ab\nA -> AA | a", "A must come last"),
        ("left-linear", "S -> aS | ab", "S -> Ab\nA -> Aa | a", "S -> aS | ab", "S → aS is not left-linear"),
        ("no-unit no-useless", UNITS, "S -> aa | bb | cc", UNITS, "S → A is a unit rule"),
        ("no-empty", "S -> aSb | ε", "Z -> S | ε\nS -> aSb | ab", "S -> aSb | ε", "on no right side"),
        ("no-useless", USELESS, "S -> aS | b", USELESS, "S → AC is useless: C derives no word"),
        ("greibach", "S -> aSb | ab", "S -> aSB | aB\nB -> b", "S -> aSb | ab", "only variables may follow"),
        ("ll1", "S -> aSb | ab", "S -> aT\nT -> Sb | b", "S -> aSb | ab", "next symbol is a"),
        ("ll1", "S -> Sa | b", "S -> bT\nT -> aT | ε", "S -> Sa | b", "left-recursive"),
        ("ll1", "S -> aa | a", "S -> aA\nA -> a | ε", "S -> Aa\nA -> a | ε", "between it and A → a"),
        ("ll1", "S -> a | ε", "S -> a | ε", "S -> A | ε\nA -> a | ε", "at the end of the word"),
        ("same-brackets", SUMS, "X -> X + Y | Y\nY -> Y * Z | Z\nZ -> a | ( X )", FLAT, "can group a word"),
    ],
)
def test_each_form_is_required_explained_and_solved(forms, reference, right, wrong, said):
    forms = forms.split()
    assert grade(right, reference, *forms).verdict == "correct"
    report = grade(wrong, reference, *forms)
    assert [problem.code for problem in report.problems] == ["not_in_form"]
    assert report.verdict == "incorrect" and said in redact(report.as_dict(), "verdict")["summary"]
    assert grade(wrong, reference, *forms, given=wrong).score == 0
    assert grade(reference, reference, *forms).score in (0, 1)
    kind, settings = kind_named("grammar"), {"form": forms}
    solution = kind.solution(Question(read(reference), settings=settings)).answer
    assert grade(solution, reference, *forms).verdict == "correct"
    assert not kind.visible_faults(read(right), None, Options(settings=settings))
    shown = kind.visible_faults(read(wrong), None, Options(settings=settings))
    assert shown == [] if forms == ["same-brackets"] else said in shown[0]


def test_two_groupings_are_shown_from_the_level_of_words_and_name_no_variable():
    report = grade(FLAT, SUMS, "same-brackets").as_dict()
    shown = redact(report, "counterexamples")["details"]["groupings"]
    assert (shown["answer"]["brackets"], shown["intended"]["brackets"]) == ("[a + a] * a", "a + [a * a]")
    assert {node["symbol"] for node in shown["intended"]["tree"]} == set("•a+*")
    assert "groupings" not in redact(report, "verdict")["details"]


def test_an_ambiguous_reference_allows_each_of_its_groupings():
    loose = "E -> E + E | T\nT -> T * T | ( E ) | a"
    assert grade(SUMS, loose, "same-brackets").verdict == "correct"
    assert grade(loose, SUMS, "same-brackets").verdict == "incorrect"


def test_grouping_needs_a_grammar_and_an_impossible_form_is_warned_of():
    (note,) = review_reference(automata.load("a*b"), "grammar", settings={"form": ["same-brackets"]})
    assert note.code == "unusable"
    notes = review_reference(read("S -> aSb | ε"), "grammar", settings={"form": ["right-linear"]})
    assert [note.code for note in notes] == ["no_model_answer"]
    with pytest.raises(InputError, match="a list from"):
        grade("S -> a", "S -> a", "linear")


def test_groupings_agree_with_listing_every_tree():
    def groupings_in(grammar):
        @cache
        def of(symbol, word, start):
            found = {frozenset()} if symbol == word else set()
            for right in grammar.alternatives.get(symbol, ()):
                for cuts in combinations(range(1, len(word)), len(right) - 1):
                    spans = pairwise((0, *cuts, len(word)))
                    parts = [of(s, word[i:j], start + i) for s, (i, j) in zip(right, spans, strict=True)]
                    own = [(start, start + len(word))] if word[1:] else []
                    found |= {frozenset(own).union(*choice) for choice in product(*parts)}
            return found

        return {(word, grouping) for word in WORDS[1:] for grouping in of("S", word, 0)}

    random, outcomes = Random(1), set()
    for _ in range(30):
        answer, other = random_grammar(random, (2, 2, 3)), random_grammar(random, (2, 2, 3))
        reference = answer.with_rules([*answer.rules[1:], *other.rules])
        extra = groupings_in(answer) - groupings_in(reference)
        found = find_misgrouped(answer, reference, Budget())
        outcomes.add(bool(found))
        assert found or not extra
        if found and len(found.symbols) < 6:
            assert ("".join(found.symbols), frozenset(found.ours)) in extra
    assert outcomes == {True, False}


@pytest.mark.parametrize("forms", ["no-unit", "no-empty no-unit no-useless", "greibach", "ll1"])
def test_transformations_keep_the_language(forms):
    random, forms = Random(2), forms.split()
    for _ in range(10):
        grammar = random_grammar(random, (1, 2, 2) if "ll1" in forms else (0, 1, 2))
        after = [grammar, *(step.grammar for step in steps_to_forms(grammar, forms, Budget()))][-1]
        assert list(filter(after.accepts, WORDS)) == list(filter(grammar.accepts, WORDS))
        assert "ll1" in forms or not breaches(after, forms, Budget())


@pytest.mark.parametrize(
    ("form", "reference", "given", "slips"),
    [
        ("same-brackets", SUMS, AMBIGUOUS, [SUMS.replace("E + T", "T + E"), SUMS.replace("T * F", "T * T")]),
        ("no-unit", UNITS, UNITS, ["S -> aa | bb", "S -> aa | bb | cc | S"]),
        ("right-linear", "S -> aS | bA\nA -> bA | ca", None, ["S -> aS | bA\nA -> Ab | ca"]),
        ("greibach", "S -> aSbb | c", None, ["S -> aSBb | c\nB -> b", "S -> aSB | c\nB -> b"]),
    ],
)
def test_credit_is_fair_and_a_repair_has_the_form(form, reference, given, slips):
    exercise = Exercise(read(reference), "grammar", given=given and read(given), settings={"form": [form]})
    reports = {slip: exercise.grade_file(slip) for slip in slips}
    fairness.assert_one_slip_earns_half(reports)
    for report in reports.values():
        assert exercise.grade_file(report.as_dict()["details"]["repair"]["text"]).verdict == "correct"
    blind = ["S -> a", "S -> aS | ε", *([given, f"{given}\nZ -> a"] if given else [])]
    fairness.assert_blind_answers_earn_little({text: exercise.grade_file(text) for text in blind})


def test_spoiling_the_language_does_not_hide_a_wrong_grouping():
    def report(answer):
        return grade(answer, SUMS, "same-brackets")

    for further in ("E -> E +", "F -> a a"):
        fairness.assert_a_further_slip_does_not_pay([(report(FLAT), report(f"{FLAT}\n{further}"))])


def test_removing_some_useless_rules_earns_some_credit():
    assert 0 < grade("S -> aS | b\nA -> a", USELESS, "no-useless").score < 1
