"""Grammars and pushdown automata: the time to a verdict and to a report, proofs, repairs and memory.

Run `python -m benchmarks.contextfree`, or name some of its parts. The answers are model-written, in
contextfree.yaml, and the slips are seeded. Times are CPU time. The peer is pyformlang.
"""

import resource
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import Random
from statistics import median, quantiles
from typing import Any, NamedTuple, TypeVar

import yaml
from pyformlang.cfg import CFG, Production, Terminal, Variable

from automata.core.limits import DEFAULT_LIMITS
from automata.grading.exercise import Exercise
from automata.grading.report import Report
from automata.grammar.comparison import Reference, full_length
from automata.grammar.grammar import Grammar, Rule
from automata.pushdown.machine import Move, Pushdown

Answer = Grammar | Pushdown
Result = TypeVar("Result")

PEER_SECONDS = 2


class Problem(NamedTuple):
    reference: Grammar
    grammars: list[Grammar]
    machines: list[Pushdown]


def symbols(text: str) -> tuple[str, ...]:
    return tuple(text.strip().replace("ε", ""))


def grammar(text: str) -> Grammar:
    lines = (line.split("->") for line in text.split(";"))
    rules = [(left.strip(), symbols(right)) for left, rights in lines for right in rights.split("|")]
    return Grammar.build(start=rules[0][0], rules=rules)


def machine(text: str) -> Pushdown:
    accepting, listed = text.split(":")
    rows = (move.split() for move in listed.split(","))
    moves = [Move(p, symbols(read), symbols(pop), symbols(push), q) for p, read, pop, push, q in rows]
    return Pushdown.build(start=moves[0].source, accepting=accepting.split(), moves=moves, stack="Z")


def problems() -> list[Problem]:
    return [
        Problem(
            grammar(each["reference"]),
            [*map(grammar, each["grammars"])],
            [*map(machine, each.get("machines", ()))],
        )
        for each in yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
    ]


def _changed(random: Random, symbols: tuple[str, ...], choices: list[str]) -> tuple[str, ...]:
    place, new = random.randint(0, len(symbols)), (random.choice(choices),)
    head, tail = symbols[:place], symbols[place:]
    return random.choice(
        [head + new + tail, head + new + tail[1:], head + tail[1:], head + tail[1::-1] + tail[2:]]
    )


def slipped(random: Random, answer: Answer) -> Answer:
    """With a rule or a move left out, miswritten or added, or a state wrongly marked."""
    sort = random.choice(["leave out", "miswrite", "miswrite", "add"])
    if isinstance(answer, Grammar):
        rule = random.choice(answer.rules)
        other = Rule(rule.left, _changed(random, rule.right, [*answer.alphabet, *answer.variables]))
        instead = {"leave out": [], "miswrite": [other], "add": [rule, other]}[sort]
        rules = (new for old in answer.rules for new in (instead if old == rule else [old]))
        return replace(answer, rules=tuple(dict.fromkeys(rules)))
    if random.random() < 0.1:
        return replace(answer, accepting=answer.accepting ^ {random.choice(answer.states)})
    move = random.choice(answer.moves)
    wrong = random.choice(
        [
            move._replace(read=random.choice([(), *zip(answer.alphabet)])),
            move._replace(pop=random.choice([(), *zip(answer.stack_symbols)])),
            move._replace(push=_changed(random, move.push, answer.stack_symbols)),
            move._replace(target=random.choice(answer.states)),
        ]
    )
    others = {"leave out": [], "miswrite": [wrong], "add": [move, wrong]}[sort]
    return replace(
        answer, moves=tuple(dict.fromkeys(n for m in answer.moves for n in (others if m == move else [m])))
    )


def timed(work: Callable[[], Result]) -> tuple[Result, float]:
    started = time.process_time()
    return work(), time.process_time() - started


def spread(seconds: list[float]) -> str:
    return (
        f"median {median(seconds) * 1e3:.0f} ms, 95th percentile {quantiles(seconds, n=20)[-1] * 1e3:.0f} ms"
    )


def _peer_seconds(grammar: Grammar, longest: int) -> float:
    """To list the words. That can take minutes, so it is stopped at the first word after `PEER_SECONDS`."""

    def symbol(name: str) -> Any:
        return Variable(name) if name in grammar.alternatives else Terminal(name)

    started = time.process_time()
    rules = {Production(Variable(left), [*map(symbol, right)]) for left, right in grammar.rules}
    for _ in CFG(start_symbol=Variable(grammar.start), productions=rules).get_words(longest):
        if time.process_time() - started > PEER_SECONDS:
            break
    return time.process_time() - started


def verdicts() -> None:
    """Each side starts from nothing, and works out the reference too.

    The peer goes to the length to which Nerode compares all words when it finds no proof: 15 on two symbols.
    """
    ours, theirs, stopped = [], [], 0
    for reference, grammars, _ in problems():
        longest = full_length(len(reference.alphabet))
        for_reference = _peer_seconds(reference, longest)
        for answer in grammars:
            ours.append(timed(partial(Reference(replace(reference)).compare, answer))[1])
            theirs.append(for_reference + (for_answer := _peer_seconds(answer, longest)))
            stopped += max(for_reference, for_answer) > PEER_SECONDS
    ratios = [peer / own for own, peer in zip(ours, theirs, strict=True)]
    print(f"Verdicts on {len(ours)} correct grammars: {sum(ours):.2f} s, {spread(ours)}.")
    print(
        f"pyformlang's words to the same length: {sum(theirs):.1f} s, though it was stopped on {stopped}. "
        f"That is at least {sum(theirs) / sum(ours):.0f} times as long in all, "
        f"and {median(ratios):.1f} times on the median answer."
    )


def proofs() -> None:
    for kind in ("grammar", "pda"):
        graded = [
            timed(partial(exercise.grade, answer))
            for problem in problems()
            for exercise in [Exercise(problem.reference, kind)]
            for answer in (problem.grammars if kind == "grammar" else problem.machines)
        ]
        reports = [report for report, _ in graded]
        assert all(report.verdict == "correct" for report in reports), [
            r.summary for r in reports if not r.score
        ]
        methods = Counter(report.details["proof"] for report in reports if report.checked_up_to is None)
        bounds = sorted(report.checked_up_to for report in reports if report.checked_up_to)
        print(f"{kind}: {methods.total()} of {len(reports)} correct answers proved: {dict(methods)}.")
        print(
            f"  The rest were checked up to {bounds}. Reports: {spread([seconds for _, seconds in graded])}."
        )


def wrong_answers(kind: str, slips: int, each: int) -> Iterator[tuple[Answer, Report, float]]:
    random = Random(slips)
    for reference, grammars, machines in problems():
        exercise = Exercise(reference, kind)
        right: list[Answer] = [reference, *grammars] if kind == "grammar" else [*machines]
        for _ in range(each if right else 0):
            answer = random.choice(right)
            for _ in range(slips):
                answer = slipped(random, answer)
            report, seconds = timed(partial(exercise.grade, answer))
            if report.verdict != "correct":
                yield answer, report, seconds


def repairs() -> None:
    for kind in ("grammar", "pda"):
        for slips, each in ((1, 14), (2, 6)):
            trials = list(wrong_answers(kind, slips, each))
            repaired = sum(report.repair is not None for _, report, _ in trials)
            described = sum(bool(report.descriptions) for _, report, _ in trials)
            print(
                f"{kind}, {slips} slip(s): of {len(trials)} wrong answers {repaired / len(trials):.0%} "
                f"repaired and {described / len(trials):.0%} described. "
                f"Reports: {spread([seconds for *_, seconds in trials])}."
            )


def at_the_limits() -> Iterator[tuple[str, Answer]]:
    random, limits = Random(1), DEFAULT_LIMITS
    variables = [f"V{number}" for number in range(limits.variables)]
    for longest in (4, limits.rule_symbols):
        rules = [
            (
                variables[n % len(variables)],
                random.choices([*variables, *"ab" * 50], k=random.choice([0, 1, longest])),
            )
            for n in range(limits.rules)
        ]
        for kind in ("grammar", "unambiguous"):
            yield kind, Grammar.build(start="V0", rules=rules)
    states = [f"q{number}" for number in range(limits.pushdown_states)]
    stack = [f"X{number}" for number in range(limits.stack_symbols)]

    def some(symbols: Any, most: int) -> tuple[str, ...]:
        return tuple(random.choices(symbols, k=random.randint(0, most)))

    for count in (limits.pushdown_moves // 5, limits.pushdown_moves):
        moves = [
            Move(random.choice(states), some("ab", 1), some(stack, 1), some(stack, 2), random.choice(states))
            for _ in range(count)
        ]
        yield "pda", Pushdown.build(start="q0", accepting=states[-20:], moves=moves, stack=["X0"])


def memory() -> None:
    """In a process of its own, so that the peak is not the peer's."""
    subprocess.run([sys.executable, "-m", "benchmarks.contextfree", "_peak"], check=True)


def _peak() -> None:
    reference = problems()[0].reference
    graded = [timed(partial(Exercise(reference, kind).grade, answer)) for kind, answer in at_the_limits()]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    results = ", ".join(f"{report.verdict} in {seconds:.1f} s" for report, seconds in graded)
    print(f"Random answers at the limits: {results}. The process peaks at {peak:.0f} MB.")


PARTS = {part.__name__: part for part in (memory, verdicts, proofs, repairs)}

if __name__ == "__main__":
    for name in sys.argv[1:] or PARTS:
        (PARTS | {"_peak": _peak})[name]()
