"""Why a word is not in a language: the part of its expression that fails, or where its automaton gives up."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from automata.core.errors import InputError, OverBudget
from automata.core.graphs import adjacency, connected
from automata.core.limits import Budget, Limits
from automata.core.options import clip
from automata.core.wording import balanced
from automata.core.words import join_word, show_word, split_word
from automata.finite.machine import Automaton
from automata.languages.evaluation import Evaluator
from automata.languages.notation import source_of
from automata.languages.predicates import Predicate, as_predicate
from automata.languages.syntax import HEADING, Term, parse_language

Requirement = tuple[Predicate, bool, str, Sequence[str]]
"""A language, whether a word must be in it, and a sentence with the parts of the expression that fill it."""

_MOST_PARTS = 6
_LONGEST_QUOTE = 80


class Explainer:
    """`text` is the language expression, if there is one. Its parts are built on first use."""

    def __init__(self, language: Predicate, text: str, plus: str, limits: Limits) -> None:
        self.language, self.text, self.plus, self.limits = language, text, plus, limits
        self._requirements: list[Requirement] | None = None

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_requirements": None}

    def why_not(self, word: str, show: Callable[[str], str] = str) -> str:
        """A sentence about a word outside the language, or nothing if all there is to say is just that.

        `show` sets the parts of the expression that it quotes.
        """
        if self._requirements is None:
            self._requirements = []
            with suppress(InputError):
                self._requirements = self._read_requirements() if self.text else []
        with suppress(OverBudget):
            for part, wanted, sentence, quoted in self._requirements:
                if part.accepts(word) != wanted:
                    return sentence.format(*map(show, quoted))
            return _where_it_fails(self.language, word)
        return ""

    def _read_requirements(self) -> list[Requirement]:
        """For each part that a word must be in, or out of, what to say of a word that is not."""
        alphabet = self.language.alphabet
        source = source_of(self.text, set("".join(alphabet)))
        evaluator = Evaluator(source, self.plus, self.limits)
        parts = _conjuncts(parse_language(source, self.limits), source)
        requirements: list[Requirement] = []
        for term, wanted, quoted in parts if len(parts) <= _MOST_PARTS else ():
            whole = as_predicate(evaluator.evaluate(term, alphabet))
            if wanted and (sets := _as_set(term)):
                form = _short(sets.text)
                with suppress(InputError):
                    free = as_predicate(evaluator.evaluate(sets._replace(operands=()), alphabet))
                    requirements.append((free, True, "It does not have the form {}.", [form]))
                    rest = quoted.partition(sets.text)[2].rpartition("}")[0]
                    condition = _short(re.sub(r"^(?:[|:;]|where|such that|s\.t\.)", "", rest))
                    requirements.append(
                        (whole, True, "It has the form {}, but not with {}.", [form, condition])
                    )
            if term[:2] == ("name", "palindrome"):
                requirements.append((whole, wanted, f"It is {'not ' if wanted else ''}a palindrome.", []))
            elif parts[1:] or not whole.machine:
                sentence = (
                    "It does not meet the condition {}." if wanted else "It meets {}, which it must not."
                )
                requirements.append((whole, wanted, sentence, [_short(quoted)]))
        return requirements


def _as_set(term: Term) -> Term | None:
    if term[:2] == ("call", "union") and len(term.operands) == 1:
        term = term.operands[0]
    return term if term.kind == "set" and len(term.text.strip()) > 1 else None


def _conjuncts(root: Term, source: str) -> list[tuple[Term, bool, str]]:
    """The operands of the outermost `and`, `-` and `not`: each with whether it must hold, and its text."""
    found = []
    heading = HEADING.match(source)
    pending = [(root, True, heading.end() if heading else 0, len(source))]
    while pending:
        term, wanted, start, end = pending.pop()
        sign = re.compile(r"\w+|.").match(source, term.position)
        after = sign.end() if sign else term.position
        if term[:2] == ("operator", "not"):
            pending.append((term.operands[0], not wanted, after, end))
        elif wanted and term[:2] in (("operator", "and"), ("operator", "∖")):
            pending.append((term.operands[1], term.text == "and", after, end))
            pending.append((term.operands[0], True, start, term.position))
        else:
            found.append((term, wanted, balanced(source[start:end])))
    return found


def _short(text: str) -> str:
    return clip(" ".join(text.split()), _LONGEST_QUOTE)


def _where_it_fails(language: Predicate, word: str) -> str:
    symbols = split_word(word, language.alphabet)
    if language.machine:
        viable = _viable_prefix(language.machine, symbols)
    elif language.viable_prefix:
        viable = language.viable_prefix(language.coding.encode(symbols), Budget())
    else:
        return ""
    if viable < len(symbols):
        start = join_word(symbols[: viable + 1], language.alphabet)
        return f"No word of the language starts with {_short(start)}."
    return word and f"Some words of the language start with {_short(show_word(word))}, but none stops there."


def _viable_prefix(machine: Automaton, symbols: Sequence[str]) -> int:
    graph = machine.graph
    backwards = adjacency((there, here) for edges in graph.edges.values() for here, there in edges)
    useful = connected(graph.accepting, backwards)
    states = graph.start()
    for read, symbol in enumerate(symbols):
        states = graph.step(states, symbol)
        if useful.isdisjoint(states):
            return read
    return len(symbols)
