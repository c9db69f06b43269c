"""Each reference against a predicate written from its statement alone, on every short word."""

import json
import re
from itertools import accumulate, combinations, product

import pytest

from automata.grading.kinds import KINDS, kind_named
from submissions.coursework import bank, review, variants
from submissions.work.evaluation import grade_answer
from tests.automata.notations import dump


def number(word):
    return int(word or "0", 2)


def matching(pattern):
    return lambda word: re.fullmatch(pattern, word) is not None


def balanced_within_three(word):
    depths = [0, *accumulate(1 if symbol == "a" else -1 for symbol in word)]
    return depths[-1] == 0 and min(depths) == 0 and max(depths) <= 3


def file_used_safely(word):
    is_open = False
    for action in word.split():
        if is_open == (action == "open"):
            return False
        is_open = action != "close"
    return not is_open


def ones_an_odd_distance_apart(word):
    places = [place for place, symbol in enumerate(word) if symbol == "1"]
    return any((second - first) % 2 for first, second in combinations(places, 2))


PREDICATES = {
    "third-symbol-from-the-right-is-1": lambda w: w[-3:-2] == "1",
    "third-symbol-from-the-left-is-1": lambda w: w[2:3] == "1",
    "ends-in-aa": lambda w: w.endswith("aa"),
    "contains-aa-or-bb": lambda w: "aa" in w or "bb" in w,
    "no-two-adjacent-b": lambda w: "bb" not in w,
    "length-a-multiple-of-2-or-3": lambda w: len(w) % 2 == 0 or len(w) % 3 == 0,
    "binary-numbers-greater-than-5": lambda w: number(w) > 5,
    "as-many-01-as-10": lambda w: w.count("01") == w.count("10"),
    "an-odd-number-of-1s": lambda w: w.count("1") % 2 == 1,
    "a-start-and-an-end-that-may-overlap": lambda w: w.startswith("ab") and w.endswith("ba"),
    "contains-a-pattern-of-four-symbols": lambda w: "1101" in w,
    "at-least-two-a-and-at-most-one-b": lambda w: w.count("a") >= 2 and w.count("b") <= 1,
    "two-remainders-at-once": lambda w: w.count("0") % 2 == 0 and w.count("1") % 3 == 0,
    "binary-numbers-divided-by-5": lambda w: number(w) % 5 == 0,
    "brackets-at-most-three-deep": balanced_within_three,
    "using-a-file-safely": file_used_safely,
    "ends-in-010-in-four-states": lambda w: w.endswith("010"),
    "fourth-symbol-from-the-right-in-five-states": lambda w: w[-4:-3] == "a",
    "some-symbol-is-missing": lambda w: len(set(w)) < 3,
    "the-last-symbol-has-come-before": lambda w: w != "" and w[-1] in w[:-1],
    "blocks-of-ab-and-abb-in-three-states": matching("(ab|abb)*"),
    "two-1s-an-odd-distance-apart": ones_an_odd_distance_apart,
    "exactly-two-b": lambda w: w.count("b") == 2,
    "odd-length": lambda w: len(w) % 2 == 1,
    "symbols-that-take-turns": lambda w: "aa" not in w and "bb" not in w,
    "does-not-end-in-01": lambda w: not w.endswith("01"),
    "an-even-number-of-a": lambda w: w.count("a") % 2 == 0,
    "a-pattern-that-never-occurs": lambda w: "110" not in w,
    "even-binary-numerals-without-leading-zeros": lambda w: f"{number(w):b}" == w and number(w) % 2 == 0,
    "a-first-subset-construction": lambda w: w.endswith("ba"),
    "subsets-with-a-dead-end": lambda w: w.startswith("1") and w.endswith("0"),
    "subsets-with-empty-moves": matching("a*(ab)*b*"),
    "subsets-that-all-turn-up": matching("(ab*(b|ab*[ab]))*"),
    "remove-the-empty-moves-from-a-chain": lambda w: list(w) == sorted(w, key="cab".index),
    "remove-the-empty-moves-from-a-loop": lambda w: len(w) > 1 and w[0] == w[-1] == "0" and "11" not in w,
    "from-an-expression-to-an-nfa": matching("(aa|b)*ab*"),
    "from-an-expression-to-a-dfa": lambda w: w[-2:] in ("00", "11"),
    "from-a-dfa-to-an-expression": lambda w: number(w) % 3 == 1,
    "the-complement-of-an-nfa": lambda w: not w.endswith("bab"),
    "the-reverse-of-a-language": lambda w: w.endswith("a") and "b" in w,
    "minimize-five-states": lambda w: "ab" in w,
    "minimize-a-ring": lambda w: w.count("1") % 3 == 2,
    "minimize-with-an-unreachable-state": lambda w: w.endswith("ba"),
    "the-smallest-dfa-for-multiples-of-6": lambda w: number(w) % 6 == 0,
    "the-smallest-dfa-for-a-finite-language": lambda w: w in ("ab", "bb", "aab", "bab"),
}
# What the statement asks of the given machine, where that is not to accept the same words.
ASKED = {
    "the-complement-of-an-nfa": lambda given, word: not given.accepts(word),
    "the-reverse-of-a-language": lambda given, word: given.accepts(word[::-1]),
}


def short_words(alphabet):
    gap = " " if len(alphabet[0]) > 1 else ""
    longest = {1: 30, 2: 10, 3: 6}[len(alphabet)]
    return [gap.join(word) for length in range(longest + 1) for word in product(alphabet, repeat=length)]


def subsets_by_hand(nfa):
    def after(states, symbol):
        return {target for source, label, target in nfa.transitions if source in states and label == symbol}

    def closure(states):
        return frozenset(states) if after(states, "") <= states else closure(states | after(states, ""))

    def name(states):
        return "{" + ",".join(sorted(states)) + "}"

    sets, edges = [closure(set(nfa.starts))], []
    for states in sets:
        for symbol in nfa.alphabet:
            reached = closure(after(states, symbol))
            sets += [reached] * (reached not in sets)
            edges.append([name(states), symbol, name(reached)])
    accepting = [name(states) for states in sets if states & nfa.accepting]
    return {
        "states": list(map(name, sets)),
        "start": name(sets[0]),
        "accepting": accepting,
        "transitions": edges,
    }


def test_the_bank_has_every_kind_and_a_predicate_for_each_problem():
    entries = bank.entries()
    assert [
        key
        for key, entry in entries.items()
        if entry.plan.revision.exercise_kind.formalism in ("finite", "regex")
        and entry.plan.revision.kind != "example"
    ] == list(PREDICATES)
    assert len(entries) >= 30
    assert {entry.plan.revision.kind for entry in entries.values()} == {
        name for name in KINDS if kind_named(name).needs_reference
    }


@pytest.mark.parametrize("key", PREDICATES)
def test_the_reference_accepts_just_the_words_that_the_statement_describes(key):
    revision = bank.entries()[key].plan.revision
    reference, given = revision.question().reference, revision.question().given
    words = short_words(revision.alphabet)
    expected = list(filter(PREDICATES[key], words))
    assert list(filter(reference.accepts, words)) == expected
    if given:
        asked = ASKED.get(key, type(given).accepts)
        assert [word for word in words if asked(given, word)] == expected


@pytest.mark.parametrize("key", PREDICATES)
def test_an_answer_of_the_kind_asked_for_is_graded_correct_and_the_given_is_not(key):
    revision = bank.entries()[key].plan.revision
    reference = revision.question().reference
    if revision.kind == "subset":
        assert revision.shows_reference
        answer = json.dumps(subsets_by_hand(reference))
    else:
        answer = reference.expression or dump(reference, "json")
    assert grade_answer(revision, answer.encode()).verdict == "correct"
    assert review.warnings(revision) == []


def test_the_worst_case_reaches_every_subset():
    revision = bank.entries()["subsets-that-all-turn-up"].plan.revision
    assert len(subsets_by_hand(revision.question().reference)["states"]) == 8


def test_a_problem_can_be_added_twice_and_the_bank_keeps_its_own(school):
    entry = bank.entries()["odd-length"]
    first, second = bank.add(school.assignment, [entry, entry], school.instructor)
    assert list(school.assignment.problems.all()) == [school.problem, first, second]
    assert first.revision != second.revision
    assert entry.plan.revision.pk is None


def test_a_bank_problem_reads_plus_as_the_course_does(school):
    school.add_problem("Some 0s", "00*", plus="repeat")
    (problem,) = bank.add(school.assignment, [bank.entries()["exactly-two-b"]], school.instructor)
    assert school.hand_in(b"(a+)?ba*ba*", problem=problem).result.verdict == "correct"


WITH_PARAMETERS = {
    "a-start-and-an-end-that-may-overlap": lambda w, u, v, both: w.startswith(u) and w.endswith(v),
    "contains-a-pattern-of-four-symbols": lambda word, w: w in word,
    "two-remainders-at-once": lambda w, parity, r, s: (
        (w.count("0") % 2 == 0) == (parity == "even") and w.count("1") % 3 == int(s)
    ),
    "binary-numbers-divided-by-5": lambda w, r: number(w) % 5 == int(r),
    "a-pattern-that-never-occurs": lambda word, w, answer: w not in word,
}


@pytest.mark.parametrize("key", WITH_PARAMETERS)
def test_each_variant_is_what_its_statement_says_and_none_stands_out(key):
    revision = variants.check_all(bank.entries()[key].problem.authors_revision)
    assert variants.warnings(revision.drafted) == []
    for variant in revision.drafted:
        reference, words = revision.as_variant(variant).question().reference, short_words(revision.alphabet)
        expected = [word for word in words if WITH_PARAMETERS[key](word, **variant.values)]
        assert list(filter(reference.accepts, words)) == expected


def test_at_least_half_of_the_bank_has_variants():
    varies = [entry.plan.revision.variation is not None for entry in bank.entries().values()]
    assert 2 * sum(varies) >= len(varies)
