"""Differences and ambiguities that lie beyond the length to which all words are compared."""

from dataclasses import replace
from itertools import product
from random import Random

import pytest

import automata
from automata.core.limits import Budget
from automata.finite.two_paths import word_with_two_paths
from automata.grammar.ambiguity import AmbiguousWords, find_ambiguity
from automata.grammar.batches import in_batches
from automata.grammar.comparison import Reference
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.long_words import misjudged
from automata.grammar.parsing import Chart
from automata.grammar.words import BitSets, WordTable
from automata.pushdown.from_grammar import to_pushdown
from automata.pushdown.triples import by_triples
from benchmarks import hidden_faults
from benchmarks.depth import settings
from tests.automata.grammar.grammars import grammar, language, random_grammar, random_pushdown, simulate

WORDS = ["".join(word) for length in range(6) for word in product("ab", repeat=length)]
BALANCED = "S>aSb|bSa|US|SU|DS|SD|cS|Sc|; U>aUb|cU|Uc|; D>bDa|cD|Dc|"
TWICE = "S>SXXY|SXYX|SYXX|XSXY|XSYX|XXSY|XXYS|XYSX|XYXS|YSXX|YXSX|YXXS|SS|; X>a|b; Y>c|d"


def side(of):
    return Reference(of).side


def test_a_batch_is_parsed_as_its_words_are_one_by_one():
    random = Random(1)
    (batch,) = in_batches(word.translate({97: 0, 98: 1}) for word in WORDS)
    for each in (random_grammar(random).over("ab") for _ in range(60)):
        found = map(side(each).spell, side(each).accepted(batch, Budget()))
        assert set(found) == language(each, 5) - {""}


def test_the_grammar_of_triples_has_the_machines_language():
    random = Random(2)
    for machine in (random_pushdown(random) for _ in range(80)):
        assert language(by_triples(machine, Budget()), 5) == {w for w in WORDS if simulate(machine, w)[0]}


@pytest.mark.parametrize("as_answer", [lambda each: each, to_pushdown], ids=["grammar", "machine"])
@pytest.mark.parametrize(
    ("reference", "answer", "length"),
    [
        (grammar("S>aSbS|bSaS|cS|"), BALANCED, 12),
        (automata.read_language("count(a) == count(b)", "abc"), BALANCED, 12),
        (automata.read_language("count(a) + count(b) == 2 * (count(c) + count(d))", "abcd"), TWICE, 9),
    ],
)
def test_a_word_over_two_of_the_symbols_is_found(reference, answer, length, as_answer):
    outcome = Reference(reference).compare(as_answer(grammar(answer)))
    assert reference.accepts(outcome.witness) and not grammar(answer).accepts(outcome.witness)
    assert outcome.reference_accepts and len(outcome.witness) == length


def test_a_word_over_two_symbols_is_not_called_the_shortest():
    """A shorter one, which has all three, is just too long for every word to have been compared."""
    reference = grammar("S>aSbS|bSaS|cS|")
    answer = grammar("Z>S|aaaaaaaaaaaa|abcabcabcaa; S>aSbS|bSaS|cS|")
    outcome = Reference(reference).compare(replace(answer, start="Z"))
    assert not outcome.reference_accepts and (outcome.witness == "abcabcabcaa" or not outcome.shortest)


def test_symbols_that_both_grammars_treat_alike_are_compared_as_one():
    groups = "; A>a|b|c|d; B>e|f|g|h"
    reference = Reference(grammar("S>ASBS|BSAS|" + groups))
    assert reference.compare(grammar("S>ASB|BSA|SS|" + groups)).checked_up_to == 15
    outcome = reference.compare(grammar("S>ASB|BSA|US|SU|DS|SD|; U>AUB|; D>BDA|" + groups))
    assert (outcome.witness, outcome.shortest) == ("aaeaeeeeaeaa", True)


@pytest.mark.slow
@pytest.mark.parametrize(("family", "symbols"), [*zip(hidden_faults.FAMILIES, (16, 8, 4, 6), strict=False)])
def test_a_seeded_fault_is_found_in_every_setting(family, symbols):
    for _, answer, reference in settings(family(Random(symbols), symbols)):
        outcome = Reference(reference).compare(answer)
        assert (
            answer.accepts(outcome.witness) != reference.accepts(outcome.witness) == outcome.reference_accepts
        )


def test_an_outcome_does_not_depend_on_the_answers_before():
    reference = automata.read_language("count(a) == count(b)", "abc")
    answers, kept = [grammar("S>aSbS|bSaS|cS|"), grammar(BALANCED)], Reference(reference)
    assert [*map(kept.compare, answers)][1] == Reference(reference).compare(answers[1])


def mirrored(of):
    return replace(of, rules=tuple(Rule(left, right[::-1]) for left, right in of.rules))


@pytest.mark.parametrize("turn", [lambda each: each, mirrored], ids=["right", "left"])
@pytest.mark.parametrize(("one", "other"), [(5, 7), (97, 89)])
def test_a_linear_grammar_is_ambiguous_however_long_the_word(one, other, turn):
    first, second = "a" * one, "a" * other
    both = turn(grammar(f"S>A|B; A>{first}A|{first}; B>{second}B|{second}"))
    report = automata.grade(both, both, "unambiguous")
    assert report.verdict == "incorrect" and report.details["ambiguity"]["word"] == "a" * (one * other)


@pytest.mark.parametrize("turn", [lambda each: each, mirrored], ids=["right", "left"])
def test_a_linear_grammar_with_many_paths_is_proved_unambiguous(turn):
    """The 40th symbol from the end is a."""
    rules = [("S", "aS"), ("S", "bS"), ("S", ["a", "V1"]), ("V40", "")]
    rules += [(f"V{n}", [symbol, f"V{n + 1}"]) for n in range(1, 40) for symbol in "ab"]
    assert find_ambiguity(side(turn(Grammar.build(start="S", rules=rules)))) == (None, None)


def test_two_paths_of_the_automaton_are_two_trees_of_the_grammar():
    random, outcomes = Random(3), set()
    for each in (random_grammar(random).over("ab") for _ in range(500)):
        if side(each).automaton is None:
            continue
        found = word_with_two_paths(side(each).automaton, Budget())
        sets = BitSets(2, Budget())
        table = AmbiguousWords(WordTable(each.binary, sets))
        first = next(
            (word for length in range(11) for word in sets.listed(table.of_length(length), length)), None
        )
        assert found == (None if first is None else side(each).symbols(first))
        assert found is None or Chart(each, found, Budget()).two_trees()
        outcomes.add(found is None)
    assert outcomes == {True, False}


def test_an_ambiguity_is_found_deep_in_a_large_alphabet():
    dangling = grammar("S>ipqrtS|ipqrtSeS|(L)|x=E; L>S|S,L; E>E+T|T; T>a|b|c")
    assert Chart(dangling, find_ambiguity(side(dangling)).word, Budget()).two_trees()


def test_a_grammar_whose_shortest_words_are_huge_is_checked_without_them():
    doubling = [(f"V{n}", [f"V{n + 1}"] * 2) for n in range(12)]
    rules = [*doubling, ("V12", "a"), ("V12", ["b", "V12", "c"]), ("V5", ["V5", "c", "V5"])]
    huge = side(Grammar.build(start="V0", rules=[*rules, ("V0", ["b", "V0"])]))
    assert (huge.long_words, [*misjudged(huge, huge, 0)]) == ([], [])
