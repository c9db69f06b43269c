import pytest
from hypothesis import given

import automata
from automata.regex import read_expression
from tests.automata.machines import accepts, language, machine, machines, seeded, words

LONGEST = 4
EVERYTHING = set(words("ab", LONGEST))


def short(automaton):
    return language(automaton, LONGEST)


def joined(left, right):
    return {u + v for u in left for v in right} & EVERYTHING


@seeded
@given(machines(4), machines(4))
def test_operations_on_two_languages_agree_with_sets_of_words(left, right):
    ours, theirs = short(left), short(right)
    assert short(automata.union(left, right)) == ours | theirs
    assert short(automata.intersection(left, right)) == ours & theirs
    assert short(automata.difference(left, right)) == ours - theirs
    assert short(automata.concatenation(left, right)) == joined(ours, theirs)


@seeded
@given(machines(4))
def test_operations_on_one_language_agree_with_sets_of_words(original):
    ours = short(original)
    repeated = {""}
    for _ in range(LONGEST):
        repeated |= joined(repeated, ours)
    assert short(automata.complement(original)) == EVERYTHING - ours
    assert short(automata.reverse(original)) == {word[::-1] for word in ours}
    assert short(automata.star(original)) == repeated


@seeded
@given(machines(3))
def test_prefixes_and_suffixes_are_those_of_the_words(original):
    # Any path to acceptance can be cut down to three edges of at most two symbols.
    longer = language(original, 8)
    assert language(automata.prefix(original), 2) == {w[:n] for w in longer for n in range(3)}
    assert language(automata.suffix(original), 2) == {w[::-1][:n][::-1] for w in longer for n in range(3)}


@seeded
@given(machines(4))
def test_homomorphisms_replace_each_symbol(original):
    image = automata.homomorphism(original, {"a": "01", "b": "0"})
    replaced = {word.replace("a", "01").replace("b", "0") for word in short(original)}
    assert short(image) == {word for word in replaced if len(word) <= LONGEST}

    preimage = automata.inverse_homomorphism(original, {"x": "ab", "y": "", "z": "b"})
    table = str.maketrans({"x": "ab", "y": "", "z": "b"})
    assert language(preimage, 3) == {w for w in words("xyz", 3) if accepts(original, w.translate(table))}


def test_a_symbol_can_be_erased_and_one_without_an_image_stays():
    image = automata.homomorphism(read_expression("(abb)*"), {"a": ""})
    assert automata.compare(image, read_expression("(bb)*")).equivalent


def test_an_image_for_a_foreign_symbol_is_refused():
    with pytest.raises(automata.InputError, match="x has an image"):
        automata.homomorphism(read_expression("ab"), {"x": "a"})


def test_operands_are_taken_over_both_alphabets():
    both = automata.concatenation(
        read_expression("ab"), machine("p stop q", accepting="q", alphabet=["stop"])
    )
    assert both.accepts("a b stop")
    assert automata.reverse(both).accepts("stop b a")


def test_determinizing_names_states_by_their_sets():
    dfa = automata.determinize(machine("p a p, p a q, q - r", accepting="r"))
    assert dfa.states == ("{p}", "{p, q, r}", "∅")
    assert dfa.accepting == {"{p, q, r}"}


def test_sets_whose_names_would_collide_stay_apart():
    edges = [("s", "a", "p"), ("s", "a", "q"), ("s", "b", "p, q")]
    nfa = automata.Automaton.build(
        states=["s", "p", "q", "p, q"], alphabet="ab", starts="s", accepting="p", transitions=edges
    )
    assert short(automata.determinize(nfa)) == {"a"}
