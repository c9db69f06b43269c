from dataclasses import replace
from random import Random

import pytest

from automata import load, read_language
from automata.core.errors import OverBudget
from automata.core.limits import Budget, Limits
from automata.grammar import induction, simple
from automata.grammar.cleaning import without_useless
from automata.grammar.comparison import Outcome, Reference
from automata.grammar.grammar import Grammar, Rule
from automata.grammar.normal_forms import chomsky_normal_form, proper
from automata.grammar.words import BitSets, WordTable
from automata.pushdown.from_grammar import to_pushdown
from tests.automata.grammar.grammars import grammar, language, random_grammar

ANBN, DYCK = "S>aSb|", "S>aSbS|"


@pytest.mark.parametrize(
    ("reference", "answer", "proof"),
    [
        (ANBN, "T>|aTb", "same"),
        (ANBN, "S>aT|; T>Sb", "same"),
        (ANBN, "S>aAb|; A>aAb|", "same"),
        ("S>aS|b", "S>Ab; A>Aa|", "regular"),
        ("S>AB; A>aA|; B>Bb|", "S>aS|T; T>bT|", "regular"),
        ("S>aSS|b", "S>aT|b; T>aTS|bS", "simple"),
        (ANBN, "S>aaSbb|ab|", "bounded"),
        (DYCK, "S>SS|aSb|", "induction"),
        (DYCK, "S>SaSb|", "induction"),
        ("S>aSb|aS|", "S>aSb|A; A>aA|", "bounded"),
        ("E>E+E|E*E|(E)|a", "E>E+T|T; T>T*F|F; F>(E)|a", "induction"),
    ],
)
def test_equal_languages_are_proved_equal(reference, answer, proof):
    assert Reference(grammar(reference)).compare(grammar(answer)) == Outcome(proof=proof)


def test_what_is_not_proved_is_checked_to_length_15_at_least():
    outcome = Reference(read_language("count(a)^2 == count(b)^2", "ab")).compare(grammar("S>aSbS|bSaS|"))
    assert (outcome.witness, outcome.proof, outcome.checked_up_to) == (None, None, 15)


@pytest.mark.parametrize(
    ("reference", "answer", "witness", "shortest"),
    [
        (ANBN, "S>aSb|ab", "", True),
        (ANBN, "S>aSb||c", "c", True),
        (ANBN, "S>aSb||" + "a" * 70 + "b", "a" * 70 + "b", True),
        ("S>aSbS|bSaS|", "S>aSbS|bSaS||" + "a" * 40, "a" * 40, False),
        ("S>aS|", "S>" + "|".join("a" * n for n in range(70)), "a" * 70, True),
        ("S>aSb|c", "S>aSb|c|dA; A>aBBBB; B>aCCCC; C>aaaaa", "d" + "a" * 85, True),
    ],
)
def test_a_difference_is_found_however_long_the_word(reference, answer, witness, shortest):
    outcome = Reference(grammar(reference)).compare(grammar(answer))
    assert outcome == Outcome(witness, grammar(reference).accepts(witness), shortest)


def test_a_reference_of_any_sort_will_do():
    for reference in (
        load("a*b"),
        to_pushdown(grammar("S>aS|b")),
        read_language("{a^n b | n = k + m}", "ab"),
    ):
        assert Reference(reference).compare(to_pushdown(grammar("S>Ab; A>AA|a|"))).witness is None
        assert Reference(reference).compare(grammar("S>aS|b|c")) == Outcome("c", False, True)


def test_too_little_work_gives_no_verdict():
    with pytest.raises(OverBudget):
        Reference(grammar(DYCK), Limits(work=60)).compare(grammar("S>SS|aSb|"))


def mutant(random, original):
    rules = list(original.rules)
    left, right = random.choice(rules)
    place = random.randint(0, len(right))
    added = random.choices("SABab", k=random.randrange(2))
    changed = (*right[:place], *added, *right[place + random.randrange(2) :])
    return replace(original, rules=tuple(dict.fromkeys([*rules, Rule(left, changed)])))


def agree_up_to(first, second, longest):
    tables = [WordTable(each.binary, BitSets(2, Budget())) for each in (first, second)]
    return all(tables[0].of_length(n) == tables[1].of_length(n) for n in range(longest + 1))


@pytest.mark.slow
def test_a_witness_is_the_first_shortest_and_no_proof_is_false():
    random, proofs = Random(8), 0
    for _ in range(150):
        reference = random_grammar(random)
        answer = mutant(random, reference)
        answer = chomsky_normal_form(answer, Budget()) if random.random() < 0.2 else answer
        outcome = Reference(reference).compare(answer)
        differing = sorted(language(reference, 5) ^ language(answer, 5), key=lambda word: (len(word), word))
        assert outcome.witness == differing[0] if differing else len(outcome.witness or "longer") > 5
        assert not outcome.proof or agree_up_to(reference, answer, 12)
        proofs += bool(outcome.proof)
    assert proofs > 30


@pytest.mark.slow
def test_induction_proves_no_false_inclusion_even_from_wrong_guesses(monkeypatch):
    monkeypatch.setattr(induction, "_GUESS_WIDTH", 2)
    random, proved = Random(9), 0
    for _ in range(120):
        second = random_grammar(random)
        first, second = proper(mutant(random, second), Budget()), proper(second, Budget())
        try:
            included = induction.included(first, second, Budget(20_000))
        except OverBudget:
            continue
        proved += included
        tables = [WordTable(each.binary, BitSets(2, Budget())) for each in (first, second)]
        assert not included or not any(tables[0].of_length(n) & ~tables[1].of_length(n) for n in range(11))
    assert proved > 15


def test_simple_grammars_are_decided():
    random, verdicts = Random(10), []

    def simple_grammar():
        rules = [(v, [a, *random.choices("SA", k=random.randrange(3))]) for v in "SA" for a in "ab"]
        return without_useless(Grammar.build(start="S", rules=rules))

    grammars = [each for each in (simple_grammar() for _ in range(70)) if each.rules]
    tables = [WordTable(each.binary, BitSets(2, Budget())) for each in grammars]
    languages = [[table.of_length(n) for n in range(12)] for table in tables]
    for first, ours in zip(grammars, languages, strict=True):
        for second, theirs in zip(grammars, languages, strict=True):
            assert simple.equivalent(first, second, Budget()) == (ours == theirs)
            verdicts.append(ours == theirs and first != second)
    assert any(verdicts)
