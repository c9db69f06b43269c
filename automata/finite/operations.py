"""The closure properties of regular languages, each by its textbook construction.

Those that need a DFA give the minimal one, and raise OverBudget if it is too large. The others give an
NFA about as large as their operands. Two operands are taken over the union of their alphabets.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from automata.core.errors import InputError
from automata.core.limits import Budget
from automata.core.words import make_alphabet, read_word, show_set, split_word
from automata.finite.explore import explore
from automata.finite.machine import Automaton, Edge
from automata.finite.minimization import minimal_dfa, minimize


def union(left: Automaton, right: Automaton) -> Automaton:
    """The words in either language."""
    left, right = _side_by_side(left, right)
    return _joined(left, right, left.starts + right.starts, left.accepting | right.accepting, ())


def concatenation(left: Automaton, right: Automaton) -> Automaton:
    """A word of the first language followed by one of the second."""
    left, right = _side_by_side(left, right)
    links = [(state, "", "link") for state in sorted(left.accepting)]
    links += [("link", "", state) for state in right.starts]
    return _joined(left, right, left.starts, right.accepting, links)


def star(machine: Automaton) -> Automaton:
    """Any number of words of the language, one after another."""
    machine = _spelt_out(machine)
    links = [("link", "", state) for state in machine.starts]
    links += [(state, "", "link") for state in sorted(machine.accepting)]
    states = ("link", *machine.states)
    return _spelt_out(
        Automaton(states, machine.alphabet, ("link",), frozenset({"link"}), (*links, *machine.transitions))
    )


def reverse(machine: Automaton) -> Automaton:
    """The words of the language, written backwards."""
    machine = _spelt_out(machine)
    if not machine.accepting:
        return machine
    return replace(
        machine,
        starts=tuple(state for state in machine.states if state in machine.accepting),
        accepting=frozenset(machine.starts),
        transitions=tuple((target, symbol, source) for source, symbol, target in machine.transitions),
    )


def prefix(machine: Automaton) -> Automaton:
    """The words with which some word of the language starts."""
    machine = _spelt_out(machine)
    return replace(machine, accepting=frozenset(machine.productive()))


def suffix(machine: Automaton) -> Automaton:
    """The words with which some word of the language ends."""
    machine = _spelt_out(machine)
    reachable = machine.reachable()
    return replace(machine, starts=tuple(state for state in machine.states if state in reachable))


def complement(machine: Automaton) -> Automaton:
    """The words over the machine's alphabet that it rejects."""
    dfa = minimize(machine)
    return replace(dfa, accepting=frozenset(dfa.states) - dfa.accepting)


def intersection(left: Automaton, right: Automaton) -> Automaton:
    """The words in both languages."""
    return _product(left, right, lambda in_left, in_right: in_left and in_right)


def difference(left: Automaton, right: Automaton) -> Automaton:
    """The words in the first language that are not in the second."""
    return _product(left, right, lambda in_left, in_right: in_left and not in_right)


def homomorphism(
    machine: Automaton, images: Mapping[str, str], alphabet: Iterable[str] | None = None
) -> Automaton:
    """The words of the language with each symbol replaced by its image. A symbol with no image stays.

    `alphabet` is that of the result. By default it is the characters of the images and the symbols that stay.
    """
    unknown = [symbol for symbol in images if symbol not in machine.alphabet]
    if unknown:
        raise InputError(f"{unknown[0]} has an image, but the alphabet is {show_set(machine.alphabet)}.")
    if alphabet is None:
        alphabet = [
            *"".join(images.values()),
            *(symbol for symbol in machine.alphabet if symbol not in images),
        ]
    symbols = make_alphabet(alphabet)
    labels = {symbol: read_word(images.get(symbol, symbol), symbols) for symbol in machine.alphabet}
    machine = _spelt_out(machine)
    edges = dict.fromkeys(
        (source, labels.get(label, ""), target) for source, label, target in machine.transitions
    )
    return replace(machine, alphabet=symbols, transitions=tuple(edges))


def inverse_homomorphism(machine: Automaton, images: Mapping[str, str]) -> Automaton:
    """The words over the keys of `images` that are in the language once each symbol is replaced."""
    alphabet = make_alphabet(images)
    spelt = {
        make_alphabet([symbol])[0]: split_word(read_word(image, machine.alphabet), machine.alphabet)
        for symbol, image in images.items()
    }
    budget = machine.budget()
    dfa = minimal_dfa(machine, budget)
    rows = dict(zip(dfa.alphabet, dfa.table, strict=True))

    def step(state: int, symbol: str) -> int:
        budget.spend(len(spelt[symbol]))
        for image_symbol in spelt[symbol]:
            state = rows[image_symbol][state]
        return state

    return explore(alphabet, 0, step, dfa.accepting.__getitem__, budget)


def _product(left: Automaton, right: Automaton, keeps: Callable[[bool, bool], bool]) -> Automaton:
    budget = Budget(left.budget().left + right.budget().left)
    ours = minimal_dfa(left.over(right.alphabet), budget)
    theirs = minimal_dfa(right.over(left.alphabet), budget)
    column = {symbol: index for index, symbol in enumerate(ours.alphabet)}
    return explore(
        ours.alphabet,
        (0, 0),
        lambda pair, symbol: (ours.table[column[symbol]][pair[0]], theirs.table[column[symbol]][pair[1]]),
        lambda pair: keeps(ours.accepting[pair[0]], theirs.accepting[pair[1]]),
        budget,
    )


def _side_by_side(left: Automaton, right: Automaton) -> tuple[Automaton, Automaton]:
    left = _spelt_out(left.over(right.alphabet))
    return left, _spelt_out(right.over(left.alphabet), first=len(left.states))


def _joined(
    left: Automaton,
    right: Automaton,
    starts: tuple[str, ...],
    accepting: frozenset[str],
    links: Iterable[Edge],
) -> Automaton:
    links = tuple(links)
    states = left.states + right.states + (("link",) if links else ())
    return _spelt_out(
        Automaton(states, left.alphabet, starts, accepting, left.transitions + links + right.transitions)
    )


def _spelt_out(machine: Automaton, first: int = 0) -> Automaton:
    """The machine with at most one symbol on each edge, and states named q0, q1, … from `first` on."""
    graph = machine.graph
    names = tuple(f"q{first + state}" for state in range(graph.size))
    return Automaton(
        names,
        machine.alphabet,
        tuple(names[state] for state in graph.starts),
        frozenset(names[state] for state in graph.accepting),
        tuple(
            (names[here], symbol, names[there])
            for symbol, edges in graph.edges.items()
            for here, there in edges
        ),
    )
