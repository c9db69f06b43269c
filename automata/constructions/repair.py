"""Which parts of a wrong construction must change.

Candidates are tried from the smallest change up: a line removed, a slip in one line put right, and then lines
and whole parts taken from the reference, in the student's own names. A new start state touches every part,
but is one mistake, so it comes before two parts are rewritten. Each must pass the whole check.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, combinations, count, islice, permutations
from typing import NamedTuple

from automata.constructions.building import Builder
from automata.constructions.checking import Checker
from automata.constructions.construction import LANGUAGE, PARTS, Construction, Line
from automata.constructions.samples import spread
from automata.core.errors import InputError
from automata.core.limits import Budget

_MOST_SLIPS = 150
_MOST_RENAMINGS = 6
_MOST_CANDIDATES = 300
_WORD = re.compile(r"\w+'*")
_MEMBER_TWICE = re.compile(r"\{(\w+), ?\1\}")
_CONFUSED = (
    *(("∪", "∩"), ("∈", "∉"), (" and ", " or "), ("for some", "for all"), ("∃", "∀")),
    *(("=", "≠"), ("+", "−"), ("<", "≤"), (">", "≥")),
)


class Change(NamedTuple):
    """To one part. A line that is in `old` goes, and those in `new` take its place."""

    part: str
    old: Sequence[Line]
    new: Sequence[str]
    is_slip: bool = False
    """Whether the student's own line stays, but for one name or sign."""

    @property
    def is_one_line(self) -> bool:
        return len(self.old) <= 1 and len(self.new) <= 1


class Repaired(NamedTuple):
    changes: Sequence[Change]
    result: Construction
    adds_start: bool
    """Whether the one mistake is a start state that a run can come back to."""


def find_repair(
    checker: Checker, answer: Builder, defeated_by: Sequence[int], budget: Budget
) -> Repaired | None:
    """`defeated_by` are places of cases that the answer fails. Most candidates fail those too."""
    telling = list(
        dict.fromkeys([*defeated_by[:1], *defeated_by[-3:], *spread(checker.samples, 10, 10)[::-1]])
    )
    everything = range(len(checker.samples.cases))
    new_starts = list(_with_a_new_start(answer.construction))
    for changes in islice(_candidates(answer, checker.reference, new_starts), _MOST_CANDIDATES):
        if budget.left <= 0:
            break
        with suppress(InputError), budget.at_most(checker.limits.work // 3):
            result = _changed(answer.construction, changes)
            budget.spend(10 * len(result.text))
            builder = Builder(result)
            failure = next(checker.failures(builder, [*telling, *everything], budget), None)
            if failure is None:
                return Repaired(changes, result, changes in new_starts)
            telling = [failure[0], *(place for place in telling if place != failure[0])]
    return None


def _changed(answer: Construction, changes: Sequence[Change]) -> Construction:
    lines = list(answer.lines)
    for change in changes:
        place = lines.index(change.old[0]) if change.old else len(lines)
        kept = [line for line in lines[place:] if line not in change.old]
        lines[place:] = [*(Line(0, text) for text in change.new), *kept]
    texts = [line.text for line in lines]
    numbered = tuple(Line(number, text) for number, text in enumerate(texts, 1))
    return replace(answer, text="\n".join(texts), lines=numbered, remarks=(), notices=())


def _candidates(
    answer: Builder, reference: Builder, new_starts: Sequence[Sequence[Change]]
) -> Iterator[Sequence[Change]]:
    own = {part: answer.construction.lines_of(part) for part in PARTS}
    models = [_in_own_names(reference, answer, renaming) for renaming in _renamings(reference, answer)]
    for line in own["rules"]:
        yield [Change("rules", [line], [])]
    slips = (change for change in _slips(answer) if not _MEMBER_TWICE.search(change.new[0]))
    yield from ([change] for change in islice(slips, _MOST_SLIPS))
    for model in models:
        for text in model["rules"]:
            if all(text != line.text for line in own["rules"]):
                yield from ([Change("rules", [line], [text])] for line in own["rules"])
                yield [Change("rules", [], [text])]
    for size in range(1, len(PARTS)):
        if size == 2:
            yield from new_starts
        for model in models:
            differing = [part for part in PARTS if model[part] != [line.text for line in own[part]]]
            for parts in combinations(differing, size):
                yield [Change(part, own[part], model[part]) for part in parts]


def _slips(answer: Builder) -> Iterator[Change]:
    """Each line with one sign or name in place of another of its sort. Signs come first."""
    construction = answer.construction
    lines = [
        (construction.part_of(line) or "rules", line) for line in construction.lines if line.name != LANGUAGE
    ]
    for part, line in lines:
        right_side = line.text.index("=") + 1
        for old, new in (*_CONFUSED, *(pair[::-1] for pair in _CONFUSED)):
            for found in re.compile(re.escape(old)).finditer(line.text, right_side):
                yield Change(
                    part, [line], [line.text[: found.start()] + new + line.text[found.end() :]], True
                )
    given = construction.given
    for part, line in lines:
        words = set(_WORD.findall(line.text))
        variables = sorted(word for word in words if re.fullmatch(r"[a-z]\d?'*", word))
        groups = (
            [*dict.fromkeys([*variables, *(each.start for each in given), *answer.new_names])],
            [*construction.alphabet, "ε"],
            sorted({word for word in _WORD.findall(construction.text) if word.isdigit()}),
            [name for each in given for name in (each.states, each.accepting)],
            [each.moves for each in given],
        )
        for found in _WORD.finditer(line.text, len(line.name)):
            others = (other for group in groups if found[0] in group for other in group if other != found[0])
            for other in dict.fromkeys(others):
                yield Change(
                    part, [line], [line.text[: found.start()] + other + line.text[found.end() :]], True
                )


def _with_a_new_start(answer: Construction) -> Iterator[Sequence[Change]]:
    """A new state takes the start's place in the accepting set, and has an empty move to the old start.

    The second way also sends the moves that lead to the old start to the new one.
    """
    names, starts = answer.names, answer.lines_of("start")
    if len(starts) != 1 or starts[0].guard or starts[0].body.kind != "name":
        return
    (states,), old = answer.lines_of("states"), starts[0].body.text
    taken = {*answer.alphabet, *(word for line in answer.lines for word in _WORD.findall(line.text))}
    new = next(name for name in chain(["new"], map("new{}".format, count(1))) if name not in taken)
    just_the_start = re.compile(rf"(?<!−)(?<!− )\{{ ?{re.escape(old)} ?\}}")

    def renamed(part: str) -> Iterator[Change]:
        for line in answer.lines_of(part):
            if (text := just_the_start.sub(f"{{{new}}}", line.text)) != line.text:
                yield Change(part, [line], [text])

    changes = [
        Change("states", [states], [f"{states.text} ∪ {{{new}}}"]),
        Change("start", starts, [f"{names['start']} = {new}"]),
        *renamed("accepting"),
    ]
    first_move = Change("rules", [], [f"{names['rules']}({new}, ε) = {{{old}}}"])
    yield [*changes, first_move]
    if moves_back := list(renamed("rules")):
        yield [*changes, *moves_back, first_move]


def _tags(builder: Builder) -> list[str]:
    """The names and numbers that it lists among its states."""
    (line,) = builder.construction.lines_of("states")
    return list(dict.fromkeys([*builder.new_names, *re.findall(r"(?<![\w^])\d+", line.text)]))


def _renamings(reference: Builder, answer: Builder) -> list[dict[str, str]]:
    """The ways to take the reference's new names for the student's. Those that keep names come first."""
    theirs, ours = reference.new_names, _tags(answer)
    if set(theirs) <= set(ours) or len(ours) < len(theirs):
        return [{}]
    orders = islice(permutations(ours, len(theirs)), _MOST_RENAMINGS)
    return [dict(zip(theirs, order, strict=True)) for order in orders]


def _in_own_names(reference: Builder, answer: Builder, renaming: Mapping[str, str]) -> dict[str, list[str]]:
    """By part, the reference's lines, after those of any definitions that they need and the answer lacks."""
    model, own = reference.construction, answer.construction
    names = {model.names[part]: own.names[part] for part in PARTS} | dict(renaming)
    for theirs, ours in zip(model.given, own.given, strict=True):
        names |= zip(theirs[1:], ours[1:], strict=True)
    helpers = [
        line
        for line in model.lines
        if not model.part_of(line) and line.name not in (LANGUAGE, *own.definitions)
    ]
    by_part = {}
    for part in PARTS:
        lines = model.lines_of(part)
        used = {word for line in lines for word in _WORD.findall(line.text)}
        lines = [*(line for line in helpers if line.name in used), *lines]
        by_part[part] = [_WORD.sub(lambda word: names.get(word[0], word[0]), line.text) for line in lines]
    return by_part
