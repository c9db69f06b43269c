"""Seeded problems of each finite kind over any alphabet, with a right answer, slips and blind answers."""

import re
from collections import Counter
from dataclasses import replace

import automata
from automata.finite.grading.shape import renamed, restricted
from automata.grading.exercise import Exercise
from benchmarks import mistakes

KINDS = ("dfa", "nfa", "regex", "any", "minimal", "subset", "epsilon-free")
SHAPES = (
    "Σ*xyz",
    "Σ*xyxΣ*",
    "xΣ*yz",
    "Σ*xΣΣ",
    "Σ*xΣ*yΣ*z",
    "(xy+yz+zx)*",
    "(O*xO*xO*x)*O*",
    "O*xO*xO*",
    "xΣ*y+yΣ*x",
    "(O+xO)*(x+ε)",
    "x*y(zx)*y",
    "(ΣΣΣ)*x",
)
"""x, y and z stand for symbols, Σ for any symbol, and O for any but x."""


def spelt(shape, alphabet, x, y, z=""):
    others = [symbol for symbol in alphabet if symbol != x]
    parts = {"x": x, "y": y, "z": z, "Σ": f"({'+'.join(alphabet)})", "O": f"({'+'.join(others)})"}
    return shape.translate(str.maketrans(parts))


def live_dfa(expression, alphabet):
    dfa = automata.minimize(automata.load(expression, alphabet=alphabet))
    return restricted(dfa, dfa.productive() | set(dfa.starts))


def problem(random, kind, alphabet):
    """An exercise and a right answer, which is text if it is an expression."""
    expression = spelt(random.choice(SHAPES), alphabet, *random.sample(alphabet, 2), random.choice(alphabet))
    if kind == "regex" or (kind == "any" and random.random() < 0.5):
        return Exercise(automata.load(expression, alphabet=alphabet), kind), expression
    if kind in ("subset", "epsilon-free"):
        given = mistakes.random_nfa(random, random.randint(3, 4), alphabet)
        return Exercise(given, kind, given=given), automata.determinize(given)
    if kind in ("nfa", "any") and random.random() < 0.6:
        right = mistakes.random_nfa(random, random.randint(3, 6), alphabet)
    elif random.random() < 0.3:
        right = mistakes.random_minimal_dfa(random, random.randint(3, 6), alphabet)
    else:
        right = live_dfa(expression, alphabet)
    return Exercise(automata.minimize(right), kind), right


def slipped(random, answer, kind, alphabet):
    if not isinstance(answer, str):
        return mistakes.slip(random, answer, deterministic=kind in ("dfa", "minimal", "subset"))
    start, end = random.choice([found.span() for found in re.finditer(r"[a-z*]", answer)])
    if answer[start] == "*":
        return answer[:start] + answer[end:]
    options = [random.choice(alphabet), answer[start] + random.choice(alphabet)]
    if answer[end : end + 1] != "*":
        options.append(answer[start] + "*")
        if re.match("[a-z(]", answer[end:]):
            options.append("")
        elif answer[start - 1 : start] == "+":
            return answer[: start - 1] + random.choice(["", *(f"+{new}" for new in options)]) + answer[end:]
    return answer[:start] + random.choice(options) + answer[end:]


def first_words(machine, number):
    """So many of the shortest, or all if there are fewer."""
    dfa = automata.minimize(machine)
    live, entered, found = dfa.productive(), Counter(), []
    queue = [("", dfa.starts[0])]
    for word, state in queue:
        found += [word] if state in dfa.accepting else []
        for source, symbol, target in dfa.transitions:
            if source == state and target in live and entered[target] < number:
                entered[target] += 1
                queue.append((word + symbol, target))
    return found[:number]


def blind_answers(random, exercise, alphabet):
    """As expressions, or as the smallest DFAs for those."""
    shapes = ["Σ*", "∅", "ε", "ΣΣ*", "(ΣΣ)*", "Σ(ΣΣ)*", "x+y+xy", "ε+Σ", "x*y*"]
    shapes += ["xΣ*", "Σ*x", "Σ*xΣ*", "(O+xO*x)*", "xx*"]
    texts = [spelt(shape, alphabet, *alphabet[:2]) for shape in shapes]
    texts += [f"{symbol}*" for symbol in random.sample(alphabet, 2)]
    if len(words := first_words(exercise.reference, 12)) == 12:
        texts.append("+".join(word or "ε" for word in words[:3]))
    return texts


def as_answer(answer, kind, alphabet):
    if not isinstance(answer, str):
        return answer
    if kind in ("regex", "any"):
        return automata.load(answer, alphabet=alphabet)
    dfa = live_dfa(answer, alphabet)
    return renamed(dfa, {state: f"{{q{n}}}" for n, state in enumerate(dfa.states)})


def without_empty_word(machine):
    """A DFA for its other words."""
    dfa = automata.minimize(machine)
    edges = [("first", symbol, target) for source, symbol, target in dfa.transitions if source in dfa.starts]
    return replace(
        dfa, states=(*dfa.states, "first"), starts=("first",), transitions=(*dfa.transitions, *edges)
    )
