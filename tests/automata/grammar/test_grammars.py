"""Parsing, words by length, ambiguity and normal forms, on random grammars against brute force."""

from random import Random

import pytest

from automata.core.limits import Budget
from automata.grammar import regular, simplifying
from automata.grammar.ambiguity import AmbiguousWords
from automata.grammar.cleaning import is_finite
from automata.grammar.normal_forms import chomsky_steps, cnf_fault, proper
from automata.grammar.parsing import Chart
from automata.grammar.sampling import Sampler, pumped, through_each_rule
from automata.grammar.words import BitSets, StringSets, WordTable
from tests.automata.grammar.grammars import grammar, language, random_grammar, trees_by_word
from tests.automata.machines import words

LONGEST = 5
EVERY_WORD = list(words("ab", LONGEST))


@pytest.fixture(scope="module")
def samples():
    random = Random(11)
    return [(each, trees_by_word(each, LONGEST)) for each in (random_grammar(random) for _ in range(120))]


def spelt(word):
    return "".join("ab"[ord(code)] for code in word)


def assert_is_a_tree_of(word, tree, grammar):
    assert (tree[0].symbol, tree[0].depth) == (grammar.start, 0)
    assert "".join(node.symbol for node in tree if node.rule is None) == word
    for place, node in enumerate(tree):
        end = next((n for n in range(place + 1, len(tree)) if tree[n].depth <= node.depth), len(tree))
        children = tuple(child.symbol for child in tree[place:end] if child.depth == node.depth + 1)
        assert node.rule is None or grammar.rules[node.rule] == (node.symbol, children)
        assert "".join(n.symbol for n in tree[place:end] if n.rule is None) == word[node.start : node.end]


def test_a_word_is_parsed_just_when_it_is_derived_and_has_two_trees_just_when_it_is_ambiguous(samples):
    ambiguous = 0
    for each, trees in samples:
        for word in EVERY_WORD:
            chart = Chart(each, word, Budget())
            assert chart.accepts == (word in trees)
            if chart.accepts:
                pair = chart.two_trees()
                assert (pair is not None) == (trees[word] == 2)
                assert not pair or pair[0] != pair[1]
                ambiguous += bool(pair)
                for tree in pair or [chart.tree()]:
                    assert_is_a_tree_of(word, tree, each)
    assert ambiguous > 100


@pytest.mark.parametrize("representation", [BitSets, StringSets])
def test_the_words_of_each_length_and_the_ambiguous_ones_are_those_of_brute_force(samples, representation):
    for each, trees in samples:
        sets = representation(2, Budget())
        table = WordTable(each.binary, sets)
        for found, least in ((table, 1), (AmbiguousWords(table), 2)):
            listed = [spelt(word) for n in range(LONGEST + 1) for word in sets.listed(found.of_length(n), n)]
            assert listed == sorted((w for w in trees if trees[w] >= least), key=lambda w: (len(w), w))


@pytest.mark.slow
def test_every_transformation_keeps_the_language(samples):
    automata = 0
    for each, trees in samples[:45]:
        steps = chomsky_steps(each, Budget())
        fewer = simplifying.inlined(each, Budget()), simplifying.merged(each, Budget())
        for after in (*(step.grammar for step in steps), *fewer):
            assert {word for word in EVERY_WORD if after.accepts(word)} == set(trees)
        last = steps[-1].grammar if steps else each
        assert [rule for rule in last.rules if cnf_fault(last, rule)] == []
        assert language(proper(each, Budget()), LONGEST) == set(trees) - {""}
        if machine := regular.to_automaton(each, Budget()):
            automata += 1
            assert {word for word in EVERY_WORD if machine.accepts(word)} == set(trees)
            assert language(regular.from_automaton(machine), 3) == {word for word in trees if len(word) <= 3}
    assert automata > 8


def test_samples_are_words_of_the_language_and_exist_for_each_length_that_has_one(samples):
    random = Random(2)
    for each, trees in samples:
        sampler = Sampler(each.binary, 30, Budget())
        for length in range(LONGEST + 1):
            word = sampler.word(length, random)
            assert spelt(word) in trees if word is not None else all(len(other) != length for other in trees)
        assert all(each.accepts(spelt(word)) for word in through_each_rule(each.binary, Budget()))
        repeated = list(pumped(each.binary, 3, Budget()))
        assert all(each.accepts(spelt(word)) for word in repeated)
        assert bool(repeated) != is_finite(each)


@pytest.mark.parametrize(
    ("text", "word", "read"),
    [
        ("S>aSb|", "aabba", 4),
        ("S>aSb|", "aab", 3),
        ("S>aSb|", "ba", 0),
        ("S>SS|aSb|", "abaxb", 3),
        ("S>aS", "a", 0),
    ],
)
def test_a_missed_word_is_followed_as_far_as_some_word_starts_like_it(text, word, read):
    assert Chart(grammar(text), word, Budget()).viable_prefix() == read


def test_a_long_word_needs_no_recursion():
    assert len(Chart(grammar("S>aSb|"), "a" * 1500 + "b" * 1500, Budget()).tree()) == 4501


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("S>ASB", "3 symbols"),
        ("S>aB", "stand alone"),
        ("S>A", "single"),
        ("S>|SS", "no right side"),
        ("S>|AB", ""),
    ],
)
def test_the_fault_of_a_rule_is_named(text, fault):
    found = cnf_fault(each := grammar(text), each.rules[0])
    assert fault in found and bool(found) == bool(fault)
