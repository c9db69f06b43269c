"""Descriptions are true, are simple, and keep the reference to themselves."""

from itertools import product
from random import Random

import pytest

import automata
from automata.core.options import Options
from automata.finite.descriptions.catalogue import catalogue_for
from automata.finite.descriptions.conditions import Formula
from automata.finite.descriptions.english import phrase
from automata.finite.operations import complement, difference, intersection
from automata.grading.exercise import Exercise
from automata.grading.headlines import headline
from automata.grading.kind import Source
from automata.grading.kinds import kind_named
from benchmarks import mistakes
from benchmarks.misreadings import misreadings
from tests.automata.grading.machines import machine, same_language


def described(answer, language, alphabet="ab", **rules):
    reference = kind_named("dfa").read_reference(Source("language", language), Options(tuple(alphabet)))
    answer = automata.minimize(automata.read_language(answer, alphabet))
    return Exercise(reference, "dfa", **rules).grade(answer).descriptions


def is_empty(language):
    return not language.reachable() & language.accepting


def check(description, answer, reference):
    """By the definitions in the manual, with nothing from the search."""
    language = automata.read_language(description["language"], reference.alphabet)
    assert not same_language(language, reference)
    assert not same_language(language, complement(reference))
    if description["code"] == "accepts_exactly":
        assert same_language(language, answer)
        return
    if description["code"] == "adds":
        answer, reference = complement(answer), complement(reference)
    family = intersection(language, reference)
    assert not is_empty(family)
    assert is_empty(intersection(family, answer))
    assert description["all"] == is_empty(difference(difference(reference, answer), language))


@pytest.mark.slow
def test_model_written_answers_are_mostly_described_and_always_truly():
    found = []
    for _, _, reference, answer in misreadings("dfa"):
        found.append(automata.grade(answer, reference, "dfa").descriptions)
        assert len(found[-1]) <= 2
        for description in found[-1]:
            check(description, answer, reference)
    assert sum(map(bool, found)) >= 0.8 * len(found)
    assert sum(any(d["code"] == "accepts_exactly" for d in each) for each in found) >= 0.35 * len(found)


@pytest.mark.slow
def test_descriptions_of_slips_are_true():
    random, checked = Random(1), 0
    for reference in mistakes.textbook_dfas():
        for answer in (mistakes.slips(random, reference, number) for number in (1, 2, 3)):
            for description in automata.grade(answer, reference, "dfa").descriptions:
                check(description, answer, reference)
                checked += 1
    assert checked > 40


@pytest.mark.parametrize("alphabet", [("0", "1"), ("a",), ("(", "and", "x'")])
def test_each_signature_is_that_of_its_expression(alphabet):
    catalogue = catalogue_for(alphabet)
    words = [word[::-1] for length in range(5) for word in product(alphabet, repeat=length)]
    for _, signature, condition in catalogue.entries[:: 1 + len(catalogue.entries) // 120]:
        language = automata.read_language(Formula((condition,)).expression(alphabet), alphabet)
        spelt = (" " * (len(alphabet) > 2)).join
        assert [signature >> n & 1 for n in range(len(words))] == [language.accepts(spelt(w)) for w in words]


def test_no_two_conditions_are_said_alike():
    entries = catalogue_for(("0", "1")).entries
    said = [phrase(entry.condition, ("0", "1")) for entry in entries if entry.condition.test != "everything"]
    assert len(set(said)) == len(said)


@pytest.mark.parametrize(
    ("answer", "language", "message"),
    [
        ("contains(ba)", "not contains(ab)", "Your DFA accepts exactly the words that contain ba."),
        (
            "not contains(bb) and not ends_with(b)",
            "not contains(bb)",
            "You miss the words of the language that end in b, and nothing else is wrong.",
        ),
        (
            "count(a) >= 2",
            "count(a) == 2",
            "Your DFA accepts exactly the words that have at least two a's. "
            "You counted 'at least two', where the problem says 'exactly two'.",
        ),
        (
            "contains(aabab) or length % 2 == 0",
            "contains(aabab) and length % 2 == 0",
            "Your DFA accepts exactly the words that contain aabab or have even length. "
            "You took 'or', where the problem says 'and'.",
        ),
        (
            "ends_with(ab) or length == 0",
            "ends_with(ab)",
            "You wrongly accept the empty word, and nothing else is wrong.",
        ),
        (
            'regex("(ab)*") and length < 30',
            'regex("(ab)*")',
            "You miss the words of the language that have at least 30 symbols, and nothing else is wrong.",
        ),
        ("nothing", "ends_with(ab)", "Your DFA accepts no word."),
    ],
)
def test_the_first_sentence(answer, language, message):
    assert described(answer, language)[0]["message"] == message


def test_agreeing_on_the_short_words_is_not_enough():
    found = described("contains(ba) and length != 14", "not contains(ab)")
    assert found and "accepts_exactly" not in [description["code"] for description in found]


def test_the_complement_is_not_named():
    assert {d["language"] for d in described("contains(ab)", "not contains(ab)")} == {"everything"}


def test_the_problem_is_not_quoted_when_it_gives_a_machine_instead_of_words():
    given = machine("p b p; p a q; q b q; q a r; r b r", "r")
    assert "problem says" not in str(described("count(a) >= 2", "count(a) == 2", given=given))


def test_named_symbols():
    alphabet = ("close", "open")
    (first, *_) = described('contains("open close")', 'not contains("close open")', alphabet)
    assert (first["language"], first["message"]) == (
        'contains("open close")',
        "Your DFA accepts exactly the words that contain open close.",
    )


def test_staff_read_of_answers_rather_than_to_a_student():
    assert [headline(description, "ab") for description in described("count(a) >= 2", "count(a) == 2")] == [
        "Accepts exactly the words that have at least two a's",
        "Accepts the words outside the language that have at least three a's",
    ]


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("count(aa) != 2 and count(aa) >= 2", "have at least three occurrences of aa"),
        ("contains(a) and count(a) <= 1", "have exactly one a"),
        ("length % 2 == 0 and length % 3 == 0", "have a length that is a multiple of 6"),
        ("count(a) == 0 or count(a) == 1", "have at most one a"),
        ("count(a) == 1 or count(a) == 3", "have exactly one a or have exactly three a's"),
        ("not star(word(ab))", "are not just ab repeated any number of times"),
        (
            "not (starts_with(a) and ends_with(a) or starts_with(b) and ends_with(b)) and contains(bb)",
            "do not start and end with the same symbol and contain bb",
        ),
    ],
)
def test_a_stored_description_is_simplified_before_it_is_shown(language, words):
    stored = {"code": "accepts_exactly", "language": language}
    assert headline(stored, "ab") == f"Accepts exactly the words that {words}"


def test_a_single_misjudged_word_is_named_and_not_described():
    language = "starts_with(ab) and ends_with(ba)"
    first, *_ = described(f"{language} and length >= 4", language)
    assert first["message"] == "You miss the word aba, and nothing else is wrong."
