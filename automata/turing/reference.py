"""What a problem expects of each word. It is worked out once, and serves any number of answers.

A word is a string in which the symbol numbered s is `chr(s)`.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import chain, cycle, islice
from random import Random
from typing import Any, NamedTuple

from automata.core.errors import InputError, OverBudget
from automata.core.limits import Budget
from automata.core.wording import quote
from automata.core.words import Alphabet, join_word
from automata.finite.dfa import Dfa
from automata.finite.equivalence import affordable_dfa
from automata.grading.kind import Question
from automata.grading.within import within_of
from automata.grammar.sides import Side
from automata.grammar.variations import of_few_runs, variations
from automata.turing.machine import TuringMachine, check_alphabet
from automata.turing.right_moving import Reader, reader_of, reader_of_dfa
from automata.turing.settings import MUST_HALT, NO_OUTPUT, OUTPUT, TAPE
from automata.turing.sweep import ACCEPT, LEADS_ON, REJECT, RUNNING, WANTED, Sweeper
from automata.turing.words import full_length, length_with, word_at, word_count

LONGEST_TRIED = 64
LEAST_WIDTH = 256
"""A check means too little unless it reaches the length that has about so many words."""
_SEED = 1
_GENERATIONS = 2
_VARIATIONS = 400
_FEW_RUNS = 300
_MEMBERS = 60
_NEAR_MISSES = 200
_OTHERS = 30
"""Of each sort: words made by repeating, words that owe nothing to the language, and the rest."""
_SEEDS = 80


class Expected(NamedTuple):
    word: str
    in_language: bool
    output: str | None = None


class ShortWords(NamedTuple):
    longest: int
    outcomes: bytes
    """By the number of each word, `ACCEPT` or `REJECT`."""
    outputs: dict[int, str]
    wanted: bytes
    """As `Sweeper.table` takes it. Invalid input is not wanted."""


class Reference:
    """Raises InputError if no answer could be compared with it."""

    def __init__(self, question: Question[Any]) -> None:
        self.question, self.limits, settings = question, question.limits, question.settings
        language = question.reference
        self.alphabet: Alphabet = language.alphabet
        self.must_halt: bool = MUST_HALT.value(settings)
        self.output: str | None = None if OUTPUT.value(settings) == NO_OUTPUT else OUTPUT.value(settings)
        self.tape: str = TAPE.value(settings)
        self.machine: TuringMachine | None = None
        if isinstance(language, TuringMachine):
            self.tape = self.tape if TAPE.name in settings else language.tape
            self.machine = replace(language, tape=self.tape)
        elif self.output:
            raise InputError("To compare what is left on the tape, the reference must be a Turing machine.")
        check_alphabet(self.alphabet)
        self._side = None if self.machine else Side(language, self.alphabet, self.limits)
        self.within = within_of(question)
        self.short = self._short_words()

    def __reduce__(self) -> tuple[Any, ...]:
        return Reference, (self.question,)

    def symbols(self, word: str) -> list[str]:
        return [self.alphabet[ord(code)] for code in word]

    def spell(self, word: str) -> str:
        """As people write it."""
        return join_word(self.symbols(word), self.alphabet)

    def as_run(self, machine: TuringMachine) -> TuringMachine:
        """Where the tape is the result and either machine has no accepting state, to halt is to accept."""
        if not (self.output and self.machine) or (machine.accepting and self.machine.accepting):
            return machine
        return replace(machine, halting_accepts=True)

    @property
    def has_a_word(self) -> bool:
        return ACCEPT in self.short.outcomes or any(each.in_language for each in self.long_words)

    def at(self, number: int) -> Expected:
        word = word_at(number, len(self.alphabet))
        return Expected(word, self.short.outcomes[number] == ACCEPT, self.short.outputs.get(number))

    def _sweeper(self, work: int) -> Sweeper | None:
        return Sweeper(self.as_run(self.machine), Budget(work), self.output) if self.machine else None

    def _short_words(self) -> ShortWords:
        symbols = len(self.alphabet)
        valid = self._valid_words(full_length(symbols))
        outcomes, outputs = self._run_on_all(valid) if self.machine else (self._listed(self._side), {})
        known = min(len(valid), len(outcomes))
        longest = max(
            (n for n in range(full_length(symbols) + 1) if word_count(symbols, n) <= known), default=-1
        )
        if longest < length_with(LEAST_WIDTH, symbols) - 2:
            word = quote(self.spell(word_at(known, symbols)))
            raise InputError(
                f"The reference does not halt on {word} within {self.limits.turing_steps:,} steps, "
                "and is not proved to loop. So no answer can be compared with it."
                if self.machine and known < len(valid)
                else "The reference takes too much work to decide, even on short words."
            )
        count = word_count(symbols, longest)
        kept = bytes(outcome * is_valid for outcome, is_valid in zip(outcomes[:count], valid, strict=False))
        return ShortWords(longest, kept, outputs, _with_prefixes(valid[:count], symbols))

    def _valid_words(self, longest: int) -> bytes:
        if self.within is None:
            return bytes([WANTED]) * word_count(len(self.alphabet), longest)
        listed = self._listed(Side(self.within.language, self.alphabet, self.limits))
        return listed.replace(bytes([ACCEPT]), bytes([WANTED]))

    def _listed(self, side: Side | None) -> bytes:
        """The outcomes of a language's words, for as many lengths as the work allows."""
        assert side
        symbols, found, budget = len(self.alphabet), bytearray(), Budget(self.limits.work)
        digits = bytes.maketrans(b"01", bytes([REJECT, ACCEPT]))
        with suppress(OverBudget):
            for length in range(full_length(symbols) + 1):
                if (bits := side.bit_sets.of_length(length)) is not None:
                    found += f"{bits:0{symbols**length}b}"[::-1].encode().translate(digits)
                    continue
                for number in range(len(found), word_count(symbols, length)):
                    found.append(ACCEPT if side.holds(word_at(number, symbols), budget) else REJECT)
        return bytes(found)

    def _run_on_all(self, valid: bytes) -> tuple[bytes, dict[int, str]]:
        """Up to the first valid word that the machine leaves open. One on which it loops is rejected."""
        symbols, sweeper = len(self.alphabet), self._sweeper(2 * self.limits.work)
        assert sweeper
        known: tuple[bytes, dict[int, str]] = (b"", {})
        wanted = _with_prefixes(valid, symbols)
        with suppress(OverBudget):
            for longest in stages(symbols, full_length(symbols)):
                if word_count(symbols, longest) > len(valid):
                    break
                outcomes, outputs = sweeper.table(longest, wanted)
                for number, outcome in enumerate(outcomes):
                    if outcome == RUNNING and valid[number]:
                        outcome, output, _ = sweeper.run(word_at(number, symbols), self.limits.turing_steps)
                        if outcome == RUNNING:
                            return bytes(outcomes[:number]), outputs
                        outputs |= {} if output is None else {number: output}
                    outcomes[number] = ACCEPT if outcome == ACCEPT and valid[number] else REJECT
                known = bytes(outcomes), {n: output for n, output in outputs.items() if valid[n]}
        return known

    def judge(self, words: Iterable[str], work: int) -> list[Expected]:
        """Those of the words that are valid input and can be decided, for as long as the work lasts."""
        found, budget, sweeper = [], Budget(work), self._sweeper(work)
        with suppress(OverBudget):
            for word in words:
                if self.within and not self.within.has(self.symbols(word)):
                    continue
                if self._dfa:
                    budget.spend(1 + len(word))
                    found.append(Expected(word, self._dfa.accepts(self.symbols(word))))
                elif self._side:
                    found.append(Expected(word, self._side.holds(word, budget)))
                elif sweeper and (run := sweeper.run(word, self.limits.turing_steps)).outcome != RUNNING:
                    found.append(Expected(word, run.outcome == ACCEPT, run.output))
        return found

    @cached_property
    def long_words(self) -> list[Expected]:
        """Words of the language past the short ones, and near misses of them. Shortest first."""
        random, work = Random(_SEED), self.limits.work // 5
        codes = [chr(code) for code in range(len(self.alphabet))]
        known: dict[str, Expected] = {}

        def learn(words: Iterable[str]) -> list[Expected]:
            fitting = (word for word in words if self.short.longest < len(word) <= LONGEST_TRIED)
            listed = _shortest_first(fitting)
            known.update(
                (each.word, each) for each in self.judge([w for w in listed if w not in known], work)
            )
            return [known[word] for word in listed if word in known]

        if not codes:
            return []
        members = [number for number, outcome in enumerate(self.short.outcomes) if outcome == ACCEPT]
        seeds = [word_at(number, len(codes)) for number in spread(members, _SEEDS)]
        others = learn(self._unprompted(codes, random))
        enlarged = learn(chain(*(_enlarged(seed) for seed in seeds)))
        for _ in range(_GENERATIONS):
            parents = [*seeds, *(word for word, each in known.items() if each.in_language)]
            learn(islice(variations(parents, codes, random), _VARIATIONS))
        inside = spread(_shortest_first(word for word, each in known.items() if each.in_language), _MEMBERS)
        near = learn(_near(inside or seeds, _NEAR_MISSES, codes, random))
        outside = _shortest_first(word for word, each in known.items() if not each.in_language)
        picked = (*near, *spread(others, _OTHERS), *enlarged[:_OTHERS])
        chosen = [*inside, *(each.word for each in picked), *spread(outside, _OTHERS)]
        return [known[word] for word in _shortest_first(chosen)]

    def near_misses(self, members: list[str]) -> list[Expected]:
        """Valid words outside the language, each one slip from one of these."""
        random, codes = Random(_SEED), [chr(code) for code in range(len(self.alphabet))]
        words = _shortest_first(_near(members, 3 * len(members), codes, random))
        return [each for each in self.judge(words, self.limits.work // 5) if not each.in_language]

    def _unprompted(self, codes: list[str], random: Random) -> Iterator[str]:
        """Words that owe nothing to the short ones, since a language may have none of those."""
        lengths = range(self.short.longest + 1, LONGEST_TRIED + 1)
        yield from ("".join(random.choices(codes, k=length)) for length in lengths)
        yield from (code * length for code in codes[:3] for length in lengths)
        for runs in (2, 3):
            yield from islice(of_few_runs(codes[:8], runs, lengths[0]), _FEW_RUNS)
        valid = Side(self.within.language, self.alphabet, self.limits) if self.within else None
        for side in filter(None, (self._side, valid)):
            yield from side.draw([*lengths[:12], *lengths])

    def readers(self, budget: Budget) -> tuple[Reader, Reader | None] | None:
        """For the reference and for valid input, if both are known to be regular. Raises OverBudget."""
        if self.output or (self.within and self.within.checked_up_to is not None):
            return None
        own = reader_of(self.machine, budget) if self.machine else self._dfa and reader_of_dfa(self._dfa)
        return (own, reader_of_dfa(self.within.dfa) if self.within else None) if own else None

    @cached_property
    def _dfa(self) -> Dfa | None:
        automaton = self._side.automaton if self._side else None
        return affordable_dfa(automaton, Budget(self.limits.work // 5), self.limits) if automaton else None


def stages(symbols: int, longest: int) -> list[int]:
    """The lengths up to which words are run in turn, since most wrong answers fail on very short ones."""
    return sorted({min(longest, length_with(width, symbols)) for width in (32, LEAST_WIDTH)} | {longest})


def spread(items: list[Any], most: int) -> list[Any]:
    """At most so many, evenly from first to last."""
    return items if len(items) <= most else [items[n * (len(items) - 1) // (most - 1)] for n in range(most)]


def _with_prefixes(valid: bytes, symbols: int) -> bytes:
    if 0 not in valid:
        return valid
    wanted = bytearray(valid)
    for number in range(len(wanted) - 1, 0, -1):
        if wanted[number]:
            wanted[(number - 1) // symbols] |= LEADS_ON
    return bytes(wanted)


def _shortest_first(words: Iterable[str]) -> list[str]:
    return sorted(set(words), key=lambda word: (len(word), word))


def _enlarged(word: str) -> Iterator[str]:
    for times in (2, 3, 5, 11):
        yield word * times
        yield "".join(code * times for code in word)


def _near(words: list[str], many: int, codes: list[str], random: Random) -> Iterator[str]:
    """With a symbol dropped, doubled, replaced or swapped: at an end, in the middle, or anywhere."""
    for word in islice(cycle(filter(None, words)), many):
        at = random.choice([0, len(word) - 1, len(word) // 2, *random.choices(range(len(word)), k=3)])
        head, here, tail = word[:at], word[at], word[at + 1 :]
        other = random.choice([code for code in codes if code != here] or [""])
        yield head + random.choice([tail, 2 * here + tail, other + tail, tail[:1] + here + tail[1:]])
