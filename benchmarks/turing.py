"""Turing machines: the time to a verdict and to a report, repairs, and memory.

Run `python -m benchmarks.turing`, or name some of its parts. The answers are model-written, in turing.yaml,
and the slips are seeded. Times are CPU time, with the reference already prepared.
"""

import json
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
from typing import Any, NamedTuple

import yaml

from automata.core.limits import DEFAULT_LIMITS
from automata.core.options import Options
from automata.formalisms import load_first, to_document
from automata.grading.exercise import Exercise
from automata.grading.kind import Question
from automata.turing.machine import BLANK, Move, TuringMachine
from automata.turing.reference import Reference
from automata.turing.verdict import examine
from benchmarks.engine.peers import python_for

SLIPS = 30


class Problem(NamedTuple):
    name: str
    reference: Any
    solution: TuringMachine
    settings: dict[str, Any]

    def exercise(self, **rules: Any) -> Exercise:
        return Exercise(self.reference, "turing", settings=self.settings, **rules)


def machine(moves: str, alphabet: str, **more: Any) -> TuringMachine:
    """From moves as turing.yaml has them."""
    rows = [row.split() for row in moves.replace("_", BLANK).replace("\n", ";").split(";") if row.strip()]
    listed = [Move(p, (*reads,), (*writes,), (*ways,), q) for p, reads, writes, ways, q in rows]
    return TuringMachine.build(
        start=rows[0][0], moves=listed, alphabet=alphabet, **{"accepting": ["yes"], **more}
    )


def problems() -> dict[str, Problem]:
    found = {}
    for name, entry in yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text()).items():
        solution = machine(entry["moves"], entry["alphabet"])
        if "output" in entry:
            found[name] = Problem(name, solution, solution, {"output": entry["output"]})
        else:
            language = load_first(
                entry["language"], Options(solution.alphabet), ["finite", "regex", "language"]
            )
            found[name] = Problem(name, language, solution, {})
    return found


def slipped(random: Random, answer: TuringMachine) -> TuringMachine:
    """A move is left out, or has another direction, symbol, source or target; or a state's mark is wrong."""
    moves, tape = list(answer.moves), random.randrange(answer.tapes)
    move = moves.pop(place := random.randrange(len(moves)))

    def other(field: str, choices: Any) -> Move:
        old = getattr(move, field)
        new = random.choice([each for each in choices if each != old[tape]])
        return move._replace(**{field: (*old[:tape], new, *old[tape + 1 :])})

    sort = random.choices(
        ["drop", "way", "write", "read", "target", "source", "mark"], [4, 4, 4, 2, 4, 1, 1]
    )[0]
    if sort == "mark":
        return replace(answer, accepting=answer.accepting ^ {random.choice(answer.states)})
    if sort in ("target", "source"):
        moves.insert(place, move._replace(**{sort: random.choice(answer.states)}))
    elif sort != "drop":
        moves.insert(place, other("directions", "LRS") if sort == "way" else other(sort, answer.tape_symbols))
    return replace(answer, moves=tuple(dict.fromkeys(moves)))


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    started = time.process_time()
    return work(), time.process_time() - started


def verdicts() -> None:
    """Right answers, on which every word is run. The peer is given exactly those words."""
    print("| Problem | Words | Verdict (ms) | automata-lib (ms) | Times as fast |\n|---|--:|--:|--:|--:|")
    ratios = []
    for name, language, solution, settings in problems().values():
        reference = Reference(Question(language, settings=settings))
        expected = [*map(reference.at, range(len(reference.short.outcomes))), *reference.long_words]
        runs = [timed(partial(examine, replace(solution), reference)) for _ in range(3)]
        findings, ours = runs[0][0], min(seconds for _, seconds in runs)
        tried = [
            each for each in expected if len(each.word) <= max(findings.longest_tried, findings.checked_up_to)
        ]
        job = {"machine": to_document(solution).body, "words": [reference.spell(each.word) for each in tried]}
        command = [python_for("automata-lib"), "-I", Path(__file__).with_name("turing_peer.py")]
        peer = json.loads(subprocess.check_output(command, input=json.dumps(job), text=True))
        if not findings.correct or peer["accepted"] != [each.in_language for each in tried]:
            raise SystemExit(f"The two disagree on {name}.")
        ratios.append(peer["seconds"] / ours)
        times = f"{ours * 1000:.1f} | {peer['seconds'] * 1000:,.0f}"
        print(f"| {name} | {len(tried):,} | {times} | {ratios[-1]:,.0f} |")
    print(f"\nThe median answer's verdict is {median(ratios):.0f} times as fast. The aim is 40.")


def reports() -> None:
    times: dict[int, list[float]] = {1: [], 2: []}
    counts: dict[int, Counter[str]] = {1: Counter(), 2: Counter()}
    for problem in problems().values():
        exercise, random = problem.exercise(), Random(1)
        exercise.grade(problem.solution)
        exercise.grade(replace(problem.solution, accepting=frozenset()))
        for slips in [1] * SLIPS + [2] * (SLIPS // 3):
            answer = problem.solution
            for _ in range(slips):
                answer = slipped(random, answer)
            report, seconds = timed(lambda answer=answer, grade=exercise.grade: grade(answer).as_dict())
            times[slips].append(seconds * 1000)
            counts[slips].update([report["verdict"], *["repaired"] * ("repair" in report["details"])])
    print("| Slips | Answers | Still right | Undecided | Wrong | Repaired | Median ms | 95th | Most |")
    print("|--:" * 9 + "|")
    for slips, seen in counts.items():
        took = times[slips]
        print(
            f"| {slips} | {len(took)} | {seen['correct']} | {seen['undecided']} | {seen['incorrect']} | "
            f"{seen['repaired']} | {median(took):.0f} | {quantiles(took, n=20)[-1]:.0f} | {max(took):.0f} |"
        )
    overall = quantiles([*times[1], *times[2]], n=20)[-1]
    print(f"\nOver all of them, the 95th percentile is {overall:.0f} ms. The aim is 300.")


def _extremes() -> Iterator[tuple[str, TuringMachine]]:
    random, limits = Random(1), DEFAULT_LIMITS
    states = [f"q{number}" for number in range(limits.turing_states)]
    for name, tapes, symbols in (
        ("1 tape", 1, "ab□cdefghijklmnopqrs"),
        ("8 tapes", limits.tapes, "ab□~~~~~~~~~"),
    ):
        moves = [
            Move(
                random.choice(states),
                tuple(random.choices(symbols, k=tapes)),
                tuple(random.choices(symbols, k=tapes)),
                tuple(random.choices("LRS", k=tapes)),
                random.choice(states),
            )
            for _ in range(limits.turing_moves)
        ]
        largest = TuringMachine.build(start="q0", accepting=states[-1:], moves=moves, alphabet="ab")
        yield f"the most states and moves, at random, on {name}", largest
    yield "guesses for ever", machine("s ~ a R s; s ~ b R s; s ~ a L s", "ab")
    yield (
        "counts for ever",
        machine(
            "s ~ 1 R r; r 0 0 R r; r 1 1 R r; r a 0 R r; r b 0 R r;"
            "r _ _ L c; c 1 0 L c; c 0 1 R r; c _ 1 R r",
            "ab",
        ),
    )
    wide = "; ".join(f"s {'~' * 8} {symbol * 8} {'R' * 8} s" for symbol in "ab")
    yield "guesses for ever on 8 tapes", machine(wide, "ab")


def memory() -> None:
    exercise = problems()["palindromes"].exercise()
    print("| Answer | Verdict | Seconds | Peak so far (MB) |\n|---|---|--:|--:|")
    for name, answer in _extremes():
        report, seconds = timed(lambda answer=answer: exercise.grade(answer).as_dict())
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"| {name} | {report['verdict']} | {seconds:.1f} | {peak:.0f} |")


PARTS = {part.__name__: part for part in (verdicts, reports, memory)}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        raise SystemExit(f"The parts are {', '.join(PARTS)}.")
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
        print()
