"""Setting, changing and deleting what the parts of a problem share."""

from django.conf import settings
from django.db import transaction

from automata.core.document import Document
from automata.core.options import Options
from automata.core.words import Alphabet
from automata.formalisms import as_given, from_document, to_document
from automata.grading.kind import Source
from automata.grading.kinds import KINDS, kind_named
from submissions import audit
from submissions.coursework import changes, parts, problems, variants
from submissions.locks import lock_members
from submissions.models import Stem, User

SETTINGS = ("title", "statement", "given_document")


def read_given(source: Source, alphabet: Alphabet = (), plus: str = "union") -> Document:
    """In any formalism that a problem may show. Raises InputError."""
    widest = max(map(kind_named, KINDS), key=lambda kind: (not kind.needs_reference, len(kind.references)))
    options = Options(alphabet or None, plus=plus, limits=settings.NERODE_LIMITS)
    return as_given(to_document(widest.read_reference(source, options)))


def alphabet_of(stem: Stem) -> Alphabet:
    return tuple(from_document(stem.given_document).alphabet) if stem.given_document else ()


@transaction.atomic
def save_stem(stem: Stem, author: User | None) -> Stem:
    """Its parts follow a new title, and those that are graded with its given get a revision for a new one."""
    course = stem.course
    lock_members(course.pk)
    if stem.pk is None:
        stem.save()
        audit.log(course, author, "problem.created", f"Created the stem “{stem}” in “{stem.assignment}”.")
        return stem
    stored = Stem.objects.get(pk=stem.pk)
    former_given = stored.given_document
    if edited := changes.apply(course, stored, {name: getattr(stem, name) for name in SETTINGS}):
        stem.save(update_fields=list(edited))
        audit.log(
            course, author, "problem.edited", f"Edited the stem “{stem}”: {'; '.join(edited.values())}."
        )
        parts.settle(stem.assignment)
    if "given_document" in edited:
        for part in stem.parts.select_related("revision"):
            revision = problems.copy_revision(part.authors_revision)
            parts.take_given(revision, stem.given_document, former_given)
            if revision.variation and revision.given_document != part.authors_revision.given_document:
                variants.check_all(revision)
            problems.save_problem(part, revision, author)
    return stem


@transaction.atomic
def delete_stem(stem: Stem, actor: User) -> None:
    """With its parts. Raises CannotDelete if one has any student's submission or grade."""
    lock_members(stem.assignment.course_id)
    problems.clear_for_deletion(stem.parts.all(), "To stop a part counting, set its points to 0.")
    description = f"Deleted “{stem}” and its parts from “{stem.assignment}”."
    audit.log(stem.course, actor, "problem.deleted", description)
    stem.delete()
