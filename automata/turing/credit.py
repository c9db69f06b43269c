"""Partial credit for a Turing machine, by the rules of the other kinds: for few mistakes, or for words."""

from collections import Counter
from contextlib import suppress
from statistics import fmean
from typing import NamedTuple

from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.wording import count
from automata.finite.credit.measures import GIVEN, MOST_FOR_WORDS, TOO_FAR
from automata.finite.credit.stock import MOST_FOR_STOCK, Stock, regular_stock
from automata.finite.dfa import Dfa
from automata.grading.score import Score, earning, for_mistakes
from automata.grammar.credit.measures import LEAST_SIZE, WORDS_EXPONENT, about_words, name_mistakes
from automata.grammar.credit.samples import Tally
from automata.grammar.credit.stock import accepts
from automata.turing.machine import ANY, Move, TuringMachine
from automata.turing.reference import Expected, Reference, spread, stages
from automata.turing.repair import Advice, quick_steps
from automata.turing.sweep import ACCEPT, LOOPS, RUNNING, WANTED, Sweeper, Table
from automata.turing.words import word_count

MOST_IF_LOOPING = 0.5
"""By words, for a machine that must halt and does not."""
USUAL_SIZE = 16
"""The most moves that a problem is taken to need when its reference is no machine."""
_WORDS_OF_EACH_SORT = 16
_LONGEST_TESTED = 24
_WORK = 500_000


class Behaviour(NamedTuple):
    """What a wrong answer does on the shorter words and on test words."""

    table: Table
    results: list[tuple[Expected, int, str | None]]
    """Each test word, with its outcome and output."""

    def on_valid_words(self, reference: Reference) -> tuple[bytes, list[tuple[int, str]]]:
        wanted = reference.short.wanted
        outcomes = bytes(outcome * (wanted[n] & WANTED) for n, outcome in enumerate(self.table.outcomes))
        return outcomes, sorted(item for item in self.table.outputs.items() if wanted[item[0]] & WANTED)


class Task(NamedTuple):
    size: int
    words: list[Expected]
    given: Behaviour | None = None
    """Of a wrong machine that the problem shows."""
    edits: int | None = None
    """How many make that correct, if a repair was found."""


def words_for_credit(reference: Reference) -> list[Expected]:
    """Short and long words on both sides. Those outside the language are mostly near misses."""
    short = reference.short
    valid = [number for number, bits in enumerate(short.wanted) if bits & WANTED]
    members = [number for number in valid if short.outcomes[number] == ACCEPT]
    inside = [reference.at(number) for number in spread(members, _WORDS_OF_EACH_SORT)]
    near = reference.near_misses([each.word for each in inside])
    long = [each for each in reference.long_words if len(each.word) <= _LONGEST_TESTED]
    sorts = [inside, near, *([each for each in long if each.in_language == side] for side in (True, False))]
    chosen = {each for sort in sorts for each in spread(sort, _WORDS_OF_EACH_SORT)}
    return sorted(chosen, key=lambda each: (len(each.word), each.word))


def behaviour_of(answer: TuringMachine, reference: Reference, words: list[Expected]) -> Behaviour:
    """As far as the work allows. A word that is not reached counts as still running."""
    sweeper = Sweeper(reference.as_run(answer), Budget(min(_WORK, reference.limits.work)), reference.output)
    table, results = Table(bytearray(), {}), {}
    with suppress(OverBudget):
        for longest in stages(len(reference.alphabet), reference.short.longest)[:2]:
            table = sweeper.table(longest, reference.short.wanted)
    sweeper.budget.left = min(_WORK, reference.limits.work)
    with suppress(OverBudget):
        for expected in words:
            results[expected] = sweeper.run(expected.word, 2 * quick_steps(expected.word))[:2]
    return Behaviour(table, [(each, *results.get(each, (RUNNING, None))) for each in words])


def partial_credit(behaviour: Behaviour, advice: Advice | None, reference: Reference, task: Task) -> Score:
    """It never falls when a repair becomes known."""
    by_mistakes = _by_mistakes(advice, task) if advice else TOO_FAR
    slip = advice if by_mistakes.value else None
    if task.given and behaviour == task.given:
        return by_mistakes if by_mistakes.value else GIVEN
    if trivial := _trivial(behaviour, reference):
        return by_mistakes if slip and _is_own_work(slip, 2) else trivial
    score = max(TOO_FAR, _by_words(behaviour, reference), by_mistakes, key=lambda score: score.value)
    if score.value > MOST_FOR_STOCK and (found := _stock(behaviour, reference)):
        stock, dfa = found
        yields = stock.yields_to_a_slip and advice and advice.repair and len(advice.repair.edits) == 1
        return by_mistakes if slip and (yields or _is_own_work(slip, dfa.size)) else stock.cap
    return score


def _by_mistakes(advice: Advice, task: Task) -> Score:
    """The edits count where they are few beside what the student wrote, and fewer than the given needs."""
    codes = [edit["code"] for edit in advice.repair.edits] if advice.repair else []
    if not codes or len(advice.needed) < 3 * len(codes) - 1 or (task.edits and len(codes) >= task.edits):
        return TOO_FAR
    size = max(LEAST_SIZE, min(len(advice.needed) + 1, task.size))
    reason = f"{name_mistakes(codes)}, in a machine that is otherwise right."
    return earning(for_mistakes(len(codes), size), "mistakes", reason)


def _is_own_work(advice: Advice, states: int) -> bool:
    """Whether the moves that count do more than a finite automaton with so many states would."""
    sources = {move.source for move in advice.needed}

    def turns_back(move: Move) -> bool:
        return "L" in move.directions and move.target in sources

    def writes(move: Move) -> bool:
        return any(write not in (ANY, read) for read, write in zip(move.read, move.write, strict=True))

    return len(sources) > states or any(turns_back(move) or writes(move) for move in advice.needed)


def _trivial(behaviour: Behaviour, reference: Reference) -> Score | None:
    wanted = reference.short.wanted
    outcomes = [outcome for n, outcome in enumerate(behaviour.table.outcomes) if n and wanted[n] & WANTED]
    accepts = {outcome == ACCEPT for outcome in (*outcomes, *(o for e, o, _ in behaviour.results if e.word))}
    if True not in accepts:
        return Score(
            0.0, "trivial", "No credit: the answer accepts no test word, unless it is the empty one."
        )
    if False not in accepts and not reference.output:
        return Score(0.0, "trivial", "No credit: the answer accepts every test word.")
    return None


def _by_words(behaviour: Behaviour, reference: Reference) -> Score:
    inside = [result for result in behaviour.results if result[0].in_language]
    outside = [outcome for expected, outcome, _ in behaviour.results if not expected.in_language]
    if not inside:
        return TOO_FAR
    missed = sum(outcome != ACCEPT or output != expected.output for expected, outcome, output in inside)
    tally = Tally(missed, len(inside), outside.count(ACCEPT), len(outside), _surplus(behaviour, reference))
    merit, most, reason = tally.merit, MOST_FOR_WORDS, about_words(tally)
    if reference.output:
        unchanged = sum(each.output == reference.spell(each.word) for each, *_ in inside)
        blind = max(unchanged, *Counter(each.output for each, *_ in inside).values()) / len(inside)
        merit = max(0.0, merit - blind) / (1 - blind) if blind < 1 else merit
        right = f"{len(inside) - missed} of {count(len(inside), 'test word')}"
        reason = f"The answer leaves the right output for {right}."
    ends = {*outside, *(outcome for _, outcome, _ in inside), *behaviour.on_valid_words(reference)[0]}
    if RUNNING in ends or (reference.must_halt and LOOPS in ends):
        most, reason = MOST_IF_LOOPING, f"{reason} It is not seen to halt on every word."
    return earning(round(most * merit**WORDS_EXPONENT, 2), "words", reason)


def _surplus(behaviour: Behaviour, reference: Reference) -> float:
    """The share of its short words that are outside the language, averaged over their lengths."""
    ours, theirs = behaviour.on_valid_words(reference)[0], reference.short.outcomes
    shares, first, length = [], 0, 0
    while (last := word_count(len(reference.alphabet), length)) <= len(ours) and first < last:
        if accepted := [number for number in range(first, last) if ours[number] == ACCEPT]:
            shares.append(fmean(theirs[number] != ACCEPT for number in accepted))
        first, length = last, length + 1
    return fmean(shares or [0.0])


def _stock(behaviour: Behaviour, reference: Reference) -> tuple[Stock, Dfa] | None:
    """The stock language with which it agrees on every word that was tried, but perhaps the empty one."""
    if reference.output:
        return None
    short = [n for n in range(1, len(behaviour.table.outcomes)) if reference.short.wanted[n] & WANTED]
    tried = [(reference.at(number), behaviour.table.outcomes[number]) for number in short]
    tried += [(expected, outcome) for expected, outcome, _ in behaviour.results if expected.word]
    if all(expected.in_language == (outcome == ACCEPT) for expected, outcome in tried):
        return None
    codes = {code for expected, outcome in tried if outcome == ACCEPT for code in expected.word}
    for stock, dfa in regular_stock(reference.alphabet, reference.symbols("".join(sorted(codes)))):
        if all(accepts(dfa, expected.word) == (outcome == ACCEPT) for expected, outcome in tried):
            return stock, dfa
    return None
