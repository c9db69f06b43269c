"""How many students Similarity names in a simulated class that works alone, and how many copies it finds.

The students' habits are model-written. Each attempt is the textbook machine for the statement or for a
common misreading, perhaps with a needless state, and with up to three slips. A few slips are far likelier
than the rest, so that students often make the same ones. One attempt in eight is a machine of the student's
own. States are placed by eye, mostly in a row, as the editor's guides suggest.
"""

import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from random import Random
from typing import Any, NamedTuple

import django

from automata.finite.machine import Automaton
from automata.finite.notation.native import to_native
from automata.grading.exercise import Exercise
from automata.languages import read_regular_language
from benchmarks.engine.tables import aim, show
from benchmarks.mistakes import random_dfa, slip

PROBLEMS = (
    ("ends_with(abb)", "contains(abb)", "ends_with(bb)", "starts_with(abb)"),
    ("not contains(aba)", "contains(aba)", "not ends_with(aba)", "not contains(ab)"),
    ("count(a) == 2", "count(a) >= 2", "count(a) % 2 == 0", "contains(aa)"),
    ("starts_with(ab) and ends_with(ba)", 'regex("ab(a+b)*ba")', "starts_with(ab) or ends_with(ba)"),
    ("count(a) % 2 == 0 and count(b) % 3 == 0", "count(a) % 2 == 0 or count(b) % 3 == 0", "length % 6 == 0"),
    ("contains(aa) or contains(bb)", "contains(aa) and contains(bb)", "ends_with(aa) or ends_with(bb)"),
    ("from_right(2, a)", "from_left(2, a)", "ends_with(ab)", "contains(ab) or contains(aa)"),
)
"""Each is a reference, and then its misreadings with the commonest first."""
_COMMON_SLIPS = 12

Attempts = dict[int, list[Automaton]]
"""By student."""


@cache
def _textbook(expression: str) -> Automaton:
    return read_regular_language(expression, "ab")


@cache
def _exercise(problem: int) -> Exercise:
    return Exercise(_textbook(PROBLEMS[problem][0]), "dfa")


@cache
def _graded(problem: int, machine: Automaton) -> Mapping[str, Any]:
    return _exercise(problem).grade(machine).as_dict()


def _attempt(problem: int, skill: float, random: Random) -> Automaton:
    right, *misreadings = map(_textbook, PROBLEMS[problem])
    if random.random() < skill:
        return right
    if random.random() < 1 / 8:
        return random_dfa(random, max(2, len(right.states) + random.randint(-1, 1)))
    misread = random.random() < 0.45
    weights = [1 / rank for rank in range(1, len(misreadings) + 1)]
    machine = random.choices(misreadings, weights)[0] if misread else right
    if random.random() < 0.2:
        machine = _with_a_needless_state(machine, Random(random.randrange(3)))
    for _ in range(random.choices(range(4), (6 if misread else 0, 6, 3, 1))[0]):
        common = random.choices(range(_COMMON_SLIPS), [1 / rank for rank in range(1, _COMMON_SLIPS + 1)])[0]
        machine = slip(Random(common) if random.random() < 0.7 else random, machine)
    return machine


def _with_a_needless_state(machine: Automaton, random: Random) -> Automaton:
    edges = list(machine.transitions)
    source, label, twin = edges.pop(random.randrange(len(edges)))
    edges += [(source, label, "extra"), *(("extra", a, q) for p, a, q in machine.transitions if p == twin)]
    accepting = machine.accepting | ({"extra"} if twin in machine.accepting else set())
    return replace(machine, states=(*machine.states, "extra"), accepting=accepting, transitions=tuple(edges))


def _placed(machine: Automaton, random: Random) -> Automaton:
    x, row, layout = random.gauss(100, 20), random.gauss(180, 30), {}
    for state in machine.states:
        layout[state] = round(x), round(row if random.random() < 0.75 else row + random.gauss(120, 20))
        x += random.gauss(130, 15)
    return replace(machine, layout=layout)


def independent_class(size: int, random: Random, problems: int = len(PROBLEMS)) -> list[Attempts]:
    """By problem. A student tries again, up to four times, with a chance of a half."""
    skills = [random.uniform(0.1, 0.7) for _ in range(size)]

    def attempts(problem: int, skill: float) -> Iterator[Automaton]:
        for _ in range(4):
            yield _placed(machine := _attempt(problem, skill, random), random)
            if machine == _textbook(PROBLEMS[problem][0]) or random.random() < 0.5:
                return

    return [
        {s: list(attempts(problem, skill)) for s, skill in enumerate(skills)} for problem in range(problems)
    ]


def plant_copy(work: Sequence[Attempts], source: int, copier: int, random: Random, *, redrawn: bool) -> None:
    """The copier hands in the source's last answers, renamed, and either moved as a whole or drawn afresh."""
    for attempts in work:
        machine = attempts[source][-1]
        names = {state: f"s{place}" for place, state in enumerate(machine.states)}
        copy = Automaton.build(
            states=names.values(),
            alphabet=machine.alphabet,
            starts=[names[state] for state in machine.starts],
            accepting=[names[state] for state in machine.accepting],
            transitions=[(names[p], label, names[q]) for p, label, q in machine.transitions],
            layout={names[state]: (x + 37, y + 11) for state, (x, y) in machine.layout.items()},
        )
        attempts[copier] = [_placed(copy, random) if redrawn else copy]


class Named(NamedTuple):
    students: set[int]
    pairs: set[tuple[int, int]]
    recurring: set[tuple[int, int]]


def named(work: Sequence[Attempts]) -> Named:
    """Whom the pages of one assignment's problems list."""
    from submissions.insight import hashes, similarity
    from submissions.insight.mistakes import Answer

    found, limit = {}, 0
    for problem, attempts in enumerate(work):
        answers, reports = [], {}
        for student, machine in ((s, machine) for s, machines in attempts.items() for machine in machines):
            report = {**_graded(problem, machine), "machine": to_native(machine)}
            known = report["verdict"], report["witness"], report["fingerprint"] or ""
            hashed = hashes.layout_hash(machine.drawing, ()), hashes.machine_hash(report, ())
            reports[len(answers)] = report
            answers.append(Answer(len(answers), student, 1, *known, *hashed))
        found[problem] = similarity.matches(answers, lambda _, reports=reports: reports)
        limit = similarity.rare_limit(answers)
    groups = [
        sorted(answer.student_id for answer in match.members) for each in found.values() for match in each
    ]
    pairs = {(a, b) for group in groups for a in group for b in group if a < b}
    recurring = {pair.students for pair in similarity.recurring(found, limit)}
    return Named({student for group in groups for student in group}, pairs, recurring)


def main(classes: Sequence[tuple[int, int]]) -> None:
    rows, shares = [], []
    for size, repeats in classes:
        falsely = recurring = planted = 0
        copies = {False: [0, 0], True: [0, 0]}
        for seed in range(repeats):
            random = Random(1000 * size + seed)
            work = independent_class(size, random)
            alone = named(work)
            falsely, recurring = falsely + len(alone.students), recurring + len(alone.recurring)
            pairs = [(4 * place, 4 * place + 1) for place in range(max(2, size // 25))]
            for redrawn, counts in copies.items():
                copied = [dict(attempts) for attempts in work]
                for pair in pairs:
                    plant_copy(copied, *pair, random, redrawn=redrawn)
                caught = named(copied)
                counts[0] += len(caught.pairs.intersection(pairs))
                counts[1] += len(caught.recurring.intersection(pairs))
            planted += len(pairs)
        shares.append(falsely / (size * repeats))
        found = [f"{anywhere} ({often}) of {planted}" for anywhere, often in copies.values()]
        rows.append([f"{repeats} of {size:,}", f"{falsely} ({shares[-1]:.2%})", str(recurring), *found])
    heading = [
        "Classes",
        "Named by chance",
        "Pairs recurring by chance",
        "Copied files found",
        "Redrawn copies found",
    ]
    remark = "In brackets after the copies found: those that are listed as a recurring pair."
    show(
        f"Similarity over {len(PROBLEMS)} problems",
        heading,
        rows,
        remark,
        aim("under 1% named", max(shares) < 0.01),
    )


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
    django.setup()
    main([(51, 4)] if "--small" in sys.argv else [(51, 20), (300, 3), (1000, 1)])
