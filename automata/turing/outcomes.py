"""The words that a Turing machine accepts, rejects or loops on, as a language for lists of words."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product

from automata.core.errors import Note, OverBudget
from automata.core.limits import Budget, Limits
from automata.core.wording import count, quote
from automata.core.words import join_word
from automata.languages.long_words import Word, spelt
from automata.languages.predicates import Predicate, coding_of
from automata.turing.machine import ONE_WAY, TWO_WAY, TuringMachine
from automata.turing.running import Runner

_WORK_OF_A_RUN = 10
_WORDS_REVIEWED = 60
_STEPS_REVIEWED = 1_000


def words_with(outcome: str, machine: TuringMachine, limits: Limits) -> Predicate:
    """A word on which the machine is still running is neither in it nor out of it, and raises OverBudget."""
    runner, coding = Runner(machine), coding_of(machine.alphabet)

    def holds(word: Word, budget: Budget) -> bool:
        symbols = [coding.symbol_of[code] for code in spelt(word)]
        run = runner.run(symbols, min(limits.turing_steps, budget.left))
        budget.spend(_WORK_OF_A_RUN + len(symbols) + run.steps)
        if run.outcome == "running":
            raise OverBudget(f"The machine is still running after {run.steps:,} steps.")
        return run.outcome == outcome

    return Predicate(machine.alphabet, holds, remake=(words_with, (outcome, machine, limits)))


def what_it_does(machine: TuringMachine, word: str, limits: Limits) -> str:
    """With a word on which it is known to halt or to loop."""
    run, shown = machine.run(word, limits.turing_steps), quote(word)
    if run.outcome == "loops":
        return f"The machine never halts on {shown}."
    if run.outcome == "reject" and run.chose:
        return f"The machine rejects {shown}, whichever moves it chooses."
    return f"The machine {run.outcome}s {shown}, in {run.state} after {count(len(run.path), 'move')}."


def tape_warnings(machine: TuringMachine) -> Iterator[Note]:
    """The tape is the machine's own, and few files say which it is."""
    other = replace(machine, tape=ONE_WAY if machine.tape == TWO_WAY else TWO_WAY)
    words = (word for length in range(_WORDS_REVIEWED) for word in product(machine.alphabet, repeat=length))
    for symbols in islice(words, _WORDS_REVIEWED):
        outcomes = {Runner(each).run(symbols, _STEPS_REVIEWED).outcome for each in (machine, other)}
        if len(outcomes - {"running"}) > 1:
            word = quote(join_word(symbols, machine.alphabet))
            differs = f"On a {other.tape} tape the machine would treat {word} otherwise"
            yield Note(
                "other_tape", f'{differs}. If that is meant, add the line "tape: {other.tape}" to its text.'
            )
            return
