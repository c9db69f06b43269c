"""One exercise: a question of some kind, prepared once and used for any number of answers."""

from collections.abc import Iterable, Mapping
from typing import Any

from automata.core.errors import InputError, Note
from automata.core.limits import DEFAULT_LIMITS, Limits
from automata.core.options import Options
from automata.core.words import Language
from automata.formalisms import formalism_of
from automata.grading.kind import Question, Source
from automata.grading.kinds import DEFAULT_KIND, kind_named
from automata.grading.readings import read_without_alphabet
from automata.grading.report import Report, refused
from automata.grading.settings import BESIDE_KIND, LABELS, checked, gathered


def _question(reference: Any, kind: str, rules: Mapping[str, Any]) -> tuple[Question[Any], list[Note]]:
    """With a note for each rule that the kind ignores."""
    known, beside = kind_named(kind).settings, {setting.name for setting in BESIDE_KIND}
    fields = {name: value for name, value in rules.items() if name not in beside}
    fields["settings"], ignored = gathered(known, rules.get("settings", {}), rules)
    checked(known, fields["settings"])
    kind_named(kind).check_has_reference(reference is not None)
    if reference is not None:
        formalism_of(reference).check_reference(reference, DEFAULT_LIMITS)
    return Question(reference, **fields), ignored


class Exercise:
    """Raises InputError for an unknown kind, or a reference that no answer could match under these rules.

    `rules` are the other fields of `Question`, and the settings in `BESIDE_KIND`.
    """

    def __init__(self, reference: Language | None, kind: str = DEFAULT_KIND, **rules: Any) -> None:
        self.reference = reference
        self.kind = kind_named(kind)
        self.question, _ = _question(reference, kind, rules)
        self.grade = self.kind.prepare(self.question)
        """Grades an answer that has been read."""

    def grade_file(
        self,
        data: bytes | str,
        filename: str | None = None,
        *,
        alphabet: Iterable[str] | None = None,
        labels: str | None = None,
        plus: str = "union",
    ) -> Report:
        """Read and grade. What cannot be read is `invalid`, with the cause.

        With no `alphabet`, the reference's symbols are tried first.
        """
        symbols = None if alphabet is None else tuple(alphabet)
        labels = labels or LABELS.value(self.question.settings)
        options = Options(symbols, labels, plus, self.question.limits, filename or "", self.question.settings)
        try:
            if symbols is None and self.reference is not None:
                answer = read_without_alphabet(self.kind, data, options, self.reference)
            else:
                answer = self.kind.read_answer(data, options)
        except InputError as error:
            return refused(error)
        return self.grade(answer)


def review_reference(reference: Language | None, kind: str = DEFAULT_KIND, **rules: Any) -> list[Note]:
    """What an author should know about a problem, with the arguments of `Exercise`.

    The code `unusable` means that `Exercise` refuses it. The rest are warnings.
    """
    try:
        question, ignored = _question(reference, kind, rules)
        return [*kind_named(kind).warnings(question), *ignored]
    except InputError as error:
        return [Note("unusable", fault) for fault in error.faults]


def grade(
    submission: Language | bytes | str,
    reference: Language | bytes | str | None = None,
    kind: str = DEFAULT_KIND,
    *,
    complete: bool = False,
    max_states: int | None = None,
    given: Language | bytes | str | None = None,
    partial_credit: bool = True,
    settings: Mapping[str, Any] | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Report:
    """Grade one answer. Bytes and text are read as the kind requires.

    `complete` applies to the kinds that ask for a DFA, and `max_states` to answers that are automata.
    `given` is the machine or expression that the problem shows. An unreadable submission gets an `invalid`
    report. `settings` are those that the kind declares. An unusable reference raises InputError, and
    a kind that needs none takes None.
    """

    options = Options(labels=LABELS.value(settings or {}), limits=limits)

    def read(source: Language | bytes | str) -> Language:
        if not isinstance(source, Language):
            source = kind_named(kind).read_reference(Source("file", source), options)
        return source

    if reference in ("", b"") and not kind_named(kind).needs_reference:
        reference = None
    exercise = Exercise(
        None if reference is None else read(reference),
        kind,
        complete=bool(complete),
        max_states=max_states,
        given=None if given is None else read(given),
        partial_credit=partial_credit,
        settings=settings or {},
        limits=limits,
    )
    return exercise.grade(submission) if isinstance(submission, Language) else exercise.grade_file(submission)
