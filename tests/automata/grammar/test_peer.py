"""Against pyformlang, which shares no code or method with ours."""

from itertools import product
from random import Random

import pytest
from pyformlang.cfg import CFG, Production, Terminal, Variable
from pyformlang.pda import PDA

from automata.core.limits import DEFAULT_LIMITS, Budget
from automata.grammar.ambiguity import find_ambiguity
from automata.grammar.cleaning import is_finite
from automata.grammar.comparison import Reference
from automata.grammar.deterministic import is_lr1
from automata.grammar.normal_forms import chomsky_normal_form
from automata.grammar.sides import Side
from automata.pushdown.machine import Move, Pushdown
from tests.automata.grammar.grammars import grammar, random_grammar, trees_by_word

pytestmark = pytest.mark.slow
WORDS = ["".join(word) for length in range(6) for word in product("ab", repeat=length)]


def as_peer(ours):
    def symbol(name):
        return Variable(name) if name in ours.alternatives else Terminal(name)

    # The peer takes the right side of A → A for a word.
    rules = {Production(Variable(v), [*map(symbol, right)]) for v, right in ours.rules if right != (v,)}
    return CFG(start_symbol=Variable(ours.start), productions=rules)


def words_of(peer):
    return {"".join(terminal.value for terminal in word) for word in peer.get_words(5)}


def test_membership_normal_form_finiteness_and_witnesses_agree():
    random = Random(20)
    grammars = [random_grammar(random) for _ in range(60)]
    languages = [words_of(as_peer(each)) for each in grammars]
    for each, words, other, others in zip(grammars, languages, grammars[1:], languages[1:], strict=False):
        assert set(filter(each.accepts, WORDS)) == words
        assert words_of(as_peer(chomsky_normal_form(each, Budget()))) == words
        assert is_finite(each) == as_peer(each).is_finite()
        if differing := [word for word in WORDS if word in words ^ others]:
            assert Reference(other).compare(each).witness == differing[0]


def test_machines_that_loop_on_empty_moves_agree():
    """The peer's moves pop exactly one symbol, and it accepts by empty stack."""
    random, accepted = Random(21), 0
    for _ in range(25):
        moves = [
            Move(p, tuple(random.choice(["a", "b", ""])), (random.choice("XZ"),), tuple(push), q)
            for push in [
                "",
                "",
                "",
                *("".join(random.choices("XZ", k=random.randint(1, 2))) for _ in range(4)),
            ]
            for p, q in [random.choices("pq", k=2)]
        ]
        peer = PDA(states={"p", "q"}, start_state="p", start_stack_symbol="Z")
        for source, read, pop, push, target in moves:
            peer.add_transition(source, "".join(read) or "epsilon", pop[0], target, list(push))
        ours = Pushdown.build(
            start="p", accepting=[], moves=moves, stack="Z", accept_by="empty", alphabet="ab"
        )
        words = set(filter(ours.accepts, WORDS))
        assert words == words_of(peer.to_cfg())
        accepted += len(words)
    assert accepted > 50


def test_only_unambiguous_grammars_are_proved_so():
    random, proved = Random(22), 0
    for _ in range(120):
        each = random_grammar(random)
        twice = sorted((len(word), word) for word, trees in trees_by_word(each, 4).items() if trees > 1)
        if twice:
            assert find_ambiguity(Side(each, each.alphabet, DEFAULT_LIMITS)).word == twice[0][1]
        proved += is_lr1(each, Budget())
    assert proved > 20
    assert is_lr1(grammar("E>E+T|T; T>T*F|F; F>(E)|a"), Budget())
    assert not is_lr1(grammar("S>aSa|bSb|"), Budget())
