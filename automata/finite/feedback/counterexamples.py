"""Misjudged words, run through the student's own machine."""

from automata.core.feedback import Example
from automata.core.wording import listing, quote
from automata.core.words import join_word, split_word
from automata.finite.equivalence import Comparison
from automata.finite.feedback.difference import Difference
from automata.finite.grading.rules import Rules
from automata.finite.grading.shape import is_deterministic
from automata.finite.machine import Automaton

EACH_WAY = 3
LONGEST_EXTRA_WORD = 500
LARGEST_RUN = 50_000
"""In characters of state names."""
TRACE_WORK = 2_000_000


def find_counterexamples(
    machine: Automaton, comparison: Comparison, difference: Difference | None
) -> list[Example]:
    """The witness, and the next few misjudged words where the difference is known."""
    if comparison.witness is None:
        return []
    words = [(comparison.witness, bool(comparison.reference_accepts))]
    if difference:
        words += [
            (word, in_language)
            for word, in_language in difference.first_words(EACH_WAY)
            if word != comparison.witness and len(word) <= LONGEST_EXTRA_WORD
        ]
    return [Example(word, in_language, {"run": _run(machine, word)}) for word, in_language in words]


def _run(machine: Automaton, word: str) -> list[list[str]]:
    if machine.expression is not None:
        return []
    if len(word) * len(machine.states) > TRACE_WORK and not is_deterministic(machine):
        return []
    run = [list(states) for states in machine.trace(word)]
    return run if sum(1 + len("".join(states)) for states in run) <= LARGEST_RUN else []


def noun_for(machine: Automaton, rules: Rules) -> str:
    """What the answer is called. Where an NFA is asked for, it is one even if it has no choice."""
    if machine.expression is not None:
        return "regular expression"
    return "DFA" if (rules.deterministic or rules.expressions) and is_deterministic(machine) else "NFA"


def describe(machine: Automaton, example: Example, noun: str) -> str:
    """What the answer does with a misjudged word, and how its run ends."""
    word = quote(example.word) if example.word else "the empty word"
    wrong = (
        f"rejects {word}, but it is in the language."
        if example.in_language
        else f"accepts {word}, but it is not in the language."
    )
    ending = _ending(machine, example, is_deterministic(machine)) if example.trace["run"] else ""
    return f"Your {noun} {wrong} {ending}".rstrip()


def _ending(machine: Automaton, example: Example, deterministic: bool) -> str:
    run = example.trace["run"]
    ends = "It ends" if deterministic else "It can end"
    if not example.in_language:
        return f"{ends} in {next(s for s in run[-1] if s in machine.accepting)}, which is accepting."
    if len(run[-1]) == 1:
        return f"{'It ends' if deterministic else 'It can end only'} in {run[-1][0]}, which is not accepting."
    if run[-1]:
        return f"{ends} in {listing(run[-1])}, and none of them is accepting."

    symbols = split_word(example.word, machine.alphabet)
    read = max(place for place, states in enumerate(run) if states)
    when = f"After {quote(join_word(symbols[:read], machine.alphabet))} it is" if read else "It starts"
    if machine.graph.size > len(machine.states):
        return f"{when} in {listing(run[read])}, and no edge from there fits the rest of the word."
    have = "has" if len(run[read]) == 1 else "have"
    return f"{when} in {listing(run[read])}, which {have} no edge on {symbols[read]}."
