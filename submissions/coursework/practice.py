"""Instances to practise on: generated drills, and the variants of a problem that staff mark as practice.

Nothing is stored. A `Ticket` names an instance, and the same ticket always makes the same one.
"""

import secrets
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from django.conf import settings
from django.db.models import Q

from automata import InputError
from automata.formalisms import from_document, to_document
from automata.grading.kind import Source
from automata.variants import generators, hardness, renaming
from submissions.coursework import references, variation
from submissions.coursework.references import Specification
from submissions.models import Grade, Membership, Problem, Revision, User, Variant
from submissions.models.coursework import StudentQuestion

LEVELS = ("easy", "medium", "hard")
_MOST_DRAWN = 12
_MOST_SYMBOLS_PERMUTED = 4


class Drill(NamedTuple):
    title: str
    statement: str


DRILLS = {
    "subset": Drill(
        "The subset construction",
        "Apply the subset construction to this NFA. Name each state of your DFA by its set, as in `{q0,q1}`.",
    ),
    "epsilon-free": Drill(
        "Removing empty moves", "Give an NFA without empty moves that accepts the same words as this one."
    ),
    "minimal": Drill("Minimization", "Give the minimal DFA that accepts the same words as this one."),
    "nfa": Drill("From an expression to an NFA", "Give an NFA for the language of this regular expression."),
    "regex": Drill(
        "From an automaton to an expression", "Write a regular expression for the language of this automaton."
    ),
    "cnf": Drill("Chomsky normal form", "Convert this grammar to Chomsky normal form."),
}
"""By the kind of exercise."""


class Ticket(NamedTuple):
    level: str
    draw: str
    """A generator's seed, or a variant's key. Empty for a problem with no variants."""


def drill(kind: str) -> Problem:
    """Unsaved, and in no assignment. Its revision has no reference, since each instance brings its own."""
    revision = Revision(kind=kind, alphabet=["a", "b"])
    return Problem(**DRILLS[kind]._asdict(), revision=revision, is_practice=True)


def _is_generated(problem: Problem) -> bool:
    return problem.pk is None or variation.Variation.of(problem.authors_revision).generate is not None


def _by_level(problem: Problem) -> dict[str, list[str]]:
    """The keys of its variants, in up to three groups by the size of their answers."""
    variants = list(problem.authors_revision.variants.values_list("key", "size"))
    sizes = sorted({size or 0 for _, size in variants})
    names = LEVELS if len(sizes) > 2 else LEVELS[::2] if len(sizes) == 2 else LEVELS[1:2]
    groups: dict[str, list[str]] = {name: [] if variants else [""] for name in names}
    for key, size in variants:
        groups[names[sizes.index(size or 0) * len(names) // len(sizes)]].append(key)
    return groups


def levels(problem: Problem) -> list[str]:
    return list(LEVELS if _is_generated(problem) else _by_level(problem))


def question(problem: Problem, ticket: Ticket) -> StudentQuestion:
    """Raises InputError if there is no such instance, as after the problem was edited."""
    revision = problem.authors_revision
    if _is_generated(problem):
        return StudentQuestion(problem, _generated(problem, ticket))
    variant = revision.variants.filter(key=ticket.draw).first()
    if revision.variation and variant is None:
        raise InputError("This problem has changed. Take another instance.")
    return StudentQuestion(problem, revision.as_variant(variant))


def _generated(problem: Problem, ticket: Ticket) -> Revision:
    """At the middle level it has the sizes that staff stated. The others have a smaller or a larger given."""
    revision = problem.authors_revision
    generator, stated = (
        generators.generator_for(revision.kind),
        variation.Variation.of(revision).generate or {},
    )
    sizes = {name: size for name, size in stated.items() if name not in ("count", "seed")}
    if step := LEVELS.index(ticket.level) - 1:
        wanted = sizes.get(generator.size, generator.usual) + step * max(1, len(generator.sizes) // 5)
        sizes = {generator.size: min(max(wanted, generator.sizes[0]), generator.sizes[-1])}
    alphabet = tuple(sorted(revision.alphabet))
    given = generators.generate(revision.kind, alphabet, sizes, f"practice {ticket.draw}")
    rules = {name: getattr(revision, name) for name in ("kind", "plus", "settings")}
    if step:  # A limit that suits the stated size may leave a larger given with no answer.
        rules["settings"] = {name: value for name, value in revision.settings.items() if name != "max_states"}
    source = Source.of_document(to_document(given))
    return references.build(Specification(source, alphabet, show_reference=True, rules=rules)).revision


def deal(problem: Problem, level: str, user: User, *, not_again: str | None = None) -> Ticket:
    """A random instance that is not in use for marks. Raises InputError if there is none."""
    in_use = InUse(user)
    for draw in _draws(problem, level, not_again):
        with suppress(InputError):
            if not in_use.has(question(problem, ticket := Ticket(level, draw))):
                return ticket
    raise InputError("There is no instance to practise on at this level just now. Try another level.")


def _draws(problem: Problem, level: str, not_again: str | None) -> list[str]:
    if _is_generated(problem):
        return [secrets.token_hex(6) for _ in range(_MOST_DRAWN)]
    keys = _by_level(problem).get(level, [])
    secrets.SystemRandom().shuffle(keys)
    return sorted(keys, key=lambda key: key == not_again)


class InUse:
    """The languages of all that is set for marks in the user's courses, published or not, in every variant.

    A worked solution gives away any problem with the same language, whatever its kind or its symbols.
    """

    def __init__(self, user: User) -> None:
        courses = Membership.objects.filter(user=user, dropped_at=None).values("course")
        for_marks = Problem.objects.filter(assignment__course__in=courses, is_practice=False)
        self._problems = list(for_marks.select_related("revision"))
        revisions = [each.authors_revision for each in self._problems]
        self._alphabets = {tuple(each.alphabet) for each in revisions}
        varied = Variant.objects.filter(~Q(language=""), revision__in=revisions)
        self._languages = set(varied.values_list("language", flat=True))
        self._languages.update(_language_of(each, each.identity) for each in revisions)
        self._languages.discard("")

    def has(self, asked: StudentQuestion) -> bool:
        if languages := set(self._under_each_alphabet(asked.revision)) - {""}:
            return not languages.isdisjoint(self._languages)
        # It has no language, as a choice has none, so only a copy of the problem is the same.
        return any(_wording(each) == _wording(asked.problem) for each in self._problems)

    def _under_each_alphabet(self, revision: Revision) -> Iterator[str]:
        own, limits, asked = revision.alphabet, settings.NERODE_LIMITS, revision.question()
        yield hardness.hardness(revision.kind, asked).language
        if revision.reference_document is None:
            return
        for alphabet in (each for each in self._alphabets if len(each) == len(own)):
            for symbols in permutations(alphabet) if len(own) <= _MOST_SYMBOLS_PERMUTED else [alphabet]:
                with suppress(InputError):
                    pairs = dict(zip(own, symbols, strict=True))
                    renamed = renaming.renamed_document(revision.reference_document, pairs, limits)
                    yield hardness.hardness(
                        "", replace(asked, reference=from_document(renamed, limits))
                    ).language


@lru_cache(maxsize=1_024)
def _language_of(revision: Revision, identity: object) -> str:
    with suppress(InputError):
        return hardness.hardness(revision.kind, revision.question()).language
    return ""


def _wording(problem: Problem) -> tuple[object, ...]:
    revision = problem.authors_revision
    return problem.statement, revision.kind, revision.reference_document, revision.public_settings


def why_not_practice(problem: Problem) -> str:
    """Empty unless making it a practice problem would take grades away."""
    if problem.pk and Grade.objects.filter(problem=problem, points__gt=0).exists():
        return "Students have points on this problem, which they would lose. Make a new problem for practice."
    return ""
