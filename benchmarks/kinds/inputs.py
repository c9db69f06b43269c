"""A problem and an answer for each kind. Scale 1 is the size of homework, and scale 10 ten times that."""

import json
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from automata.grading.kind import Source


class Case(NamedTuple):
    reference: Source | None
    answer: str
    verdict: str = "incorrect"
    """Any other stops the benchmark, so that a quick refusal is never timed in place of a report."""
    settings: Mapping[str, Any] = {}
    alphabet: str = "ab"
    shows_reference: bool = False


def _machine(start: str, accepting: list[str], edges: list[tuple[str, str, str]]) -> str:
    states = list(dict.fromkeys(state for source, _, target in edges for state in (source, target)))
    return json.dumps({"states": states, "start": start, "accepting": accepting, "transitions": edges})


def _counter(scale: int) -> Case:
    """The number of a's is a multiple of 8, or of 80. One edge of the answer goes astray."""
    size = 8 * scale
    edges = [(f"q{i}", "a", f"q{(i + 1) % size}") for i in range(size)]
    edges += [(f"q{i}", "b", f"q{i}") for i in range(size)]
    slipped = [*edges[:-1], (f"q{size - 1}", "b", "q1")]
    return Case(Source("file", _machine("q0", ["q0"], edges)), _machine("q0", ["q0"], slipped))


def _expression(scale: int) -> Case:
    """The answer forgets that a word may begin with b."""
    blocks = f"({'ab*' * 4 * scale})*"
    return Case(Source("regex", f"b*{blocks}"), blocks)


def _subsets(scale: int) -> Case:
    """Words that end in 4 a's, or in 40."""
    size = 4 * scale
    nfa = [("q0", "a", "q0"), ("q0", "b", "q0"), *((f"q{i}", "a", f"q{i + 1}") for i in range(size))]
    sets = ["{" + ",".join(f"q{j}" for j in range(i + 1)) + "}" for i in range(size + 1)]
    dfa = [(name, "b", sets[0]) for name in sets] + [(sets[i], "a", sets[i + 1]) for i in range(size)]
    answer = _machine(sets[0], sets[-1:], [*dfa, (sets[-1], "a", sets[0])])
    return Case(Source("file", _machine("q0", [f"q{size}"], nfa)), answer, shows_reference=True)


def _words(scale: int) -> Case:
    words = [*("ab" * count for count in range(1, 3 * scale)), "ba"]
    return Case(Source("regex", "(ab)*"), "\n".join(words), settings={"words": len(words)})


def _argument(language: str, answer: str) -> Callable[[int], Case]:
    """Each word of the language ends in a fixed tail of 2 symbols, or of 20."""

    def case(scale: int) -> Case:
        tail = "ab" * scale
        reference = Source("language", f"{{{language} {tail} | n >= 0}}")
        return Case(reference, answer.format(tail), "correct", alphabet="abc" if "c" in language else "ab")

    return case


def _example(scale: int) -> Case:
    settings = {"condition": "X < L and infinite(X) and infinite(L - X)"}
    return Case(Source("regex", "a*b*"), f"({'a' * 4 * scale})*", "correct", settings)


def _construction(scale: int) -> Case:
    """The complement, with a counter that it does not need. The answer forgets to swap the states."""
    given = "given DFA M = (Q, Σ, δ, s, A)\nΣ = {a, b}\nL' = Σ* − L\n"
    reference = f"{given}Q' = Q\ns' = s\nA' = Q − A\nδ'(q, c) = δ(q, c)"
    counts = "{" + ", ".join(map(str, range(2 * scale))) + "}"
    answer = (
        f"Q' = Q × {counts}\ns' = (s, 0)\nA' = A × {counts}\n"
        f"δ'((q, i), c) = (δ(q, c), (i + 1) mod {2 * scale})"
    )
    return Case(Source("file", reference), answer, settings={"builds": "dfa"})


_NESTED = Source("file", "S -> aSb | ab")


def _grammar(scale: int) -> Case:
    """The reference's rule, written out for 3 variables in a ring, or 30. The second cannot stop."""
    size = 3 * scale
    rules = [f"<V{i}> -> a <V{(i + 1) % size}> b" + ("" if i == 1 else " | a b") for i in range(size)]
    return Case(_NESTED, "\n".join(rules))


def _normal_form(scale: int) -> Case:
    size = 2 * scale
    rules = ["<S> -> <A> <W0> | <A> <B>", "<A> -> a", "<B> -> b"]
    for i in range(size):
        rules.append(f"<W{i}> -> <V{(i + 1) % size}> <B>")
        rules.append(f"<V{i}> -> <A> <W{i}>" + ("" if i == 1 else " | <A> <B>"))
    return Case(_NESTED, "\n".join(rules))


def _derivation(scale: int) -> Case:
    steps = 5 * scale
    word = "a" * steps + "b" * steps
    forms = [*("a" * i + "S" + "b" * i for i in range(steps)), word]
    return Case(_NESTED, " => ".join(forms), "correct", {"word": word})


def _pushdown(scale: int) -> Case:
    """It pushes in a ring of 3 states, or of 30, and cannot leave the second."""
    size = 3 * scale
    moves = ["start: s", "accept: f", "s -> p0: ε, ε -> $", "q -> q: b, A -> ε", "q -> f: ε, $ -> ε"]
    moves += [f"p{i} -> p{(i + 1) % size}: a, ε -> A" for i in range(size)]
    moves += [f"p{i} -> q: b, A -> ε" for i in range(size) if i != 1]
    return Case(_NESTED, "\n".join(moves))


def _turing(scale: int) -> Case:
    """It counts a's in a ring of 4 states, or of 40, and accepts when their number is even, but for 2."""
    size = 4 * scale
    moves = ["start: q0", "accept: yes"]
    for i in range(size):
        moves += [f"q{i} -> q{(i + 1) % size}: a → R", f"q{i} -> q{i}: b → R"]
    moves += [f"q{i} -> yes: □ → R" for i in range(0, size, 2) if i != 2]
    return Case(Source("regex", "b*(ab*ab*)*"), "\n".join(moves))


def _choice(scale: int) -> Case:
    options = [f"It has {count} states" for count in range(2, 2 + 4 * scale)]
    return Case(None, options[1], settings={"options": options, "answer": options[:1], "instant": True})


def _written(scale: int) -> Case:
    paragraph = "Suppose that $L$ is regular, and let $p$ be its pumping length. Take $w = a^p b^p$.\n\n"
    return Case(None, paragraph * 10 * scale, "handed_in")


CASES: dict[str, Callable[[int], Case]] = {
    **dict.fromkeys(("any", "dfa", "nfa", "epsilon-free", "minimal"), _counter),
    "regex": _expression,
    "subset": _subsets,
    "word": _words,
    "pumping": _argument("a^n b^n", "w = a^p b^p {}\nk = 2"),
    "fooling-set": _argument("a^n b^n", "x = a^i\nz = b^i {}"),
    "cf-pumping": _argument("a^n b^n c^n", "w = a^p b^p c^p {}"),
    "example": _example,
    "construction": _construction,
    **dict.fromkeys(("grammar", "unambiguous"), _grammar),
    "cnf": _normal_form,
    "derivation": _derivation,
    "pda": _pushdown,
    "turing": _turing,
    "choice": _choice,
    "written": _written,
}
