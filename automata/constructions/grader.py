"""Grading a construction: it is applied to given machines beside the reference, and the results compared."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from automata.constructions.building import Builder
from automata.constructions.checking import Checker, Failure
from automata.constructions.construction import Construction
from automata.constructions.credit import credit
from automata.constructions.describing import case_in_words, defeat_details, samples_in_words
from automata.constructions.formalism import FORMALISM
from automata.constructions.repair import Change, Repaired, find_repair
from automata.constructions.samples import spread
from automata.core.errors import InputError, Note, OverBudget
from automata.core.feedback import Example, Repair
from automata.core.limits import Budget
from automata.core.wording import listing, quote
from automata.grading.kind import Question
from automata.grading.pipeline import UNDECIDED, Grader, fingerprint
from automata.grading.report import Report, hint
from automata.grading.score import Score

_FEWEST_LARGER_CASES = 100
_PARTS = {
    "states": "the states",
    "start": "the start state",
    "accepting": "the accepting set",
    "rules": "the rules",
}


@dataclass
class Findings:
    answer: Builder
    failure: Failure | None = None
    tried: list[int] = field(default_factory=list)
    """The places of the sample of cases by which credit goes."""
    failed: dict[int, Failure] = field(default_factory=dict)
    repaired: Repaired | None = None


def as_answer_to(reference: Construction, answer: Construction) -> Construction:
    """With the problem's alphabet and given machines. An answer may call their parts by names of its own."""
    given = reference.given
    if answer.given and len(answer.given) != len(given):
        raise InputError(f"This problem gives {listing([declared.definition for declared in given])}.")
    if answer.given:
        given = tuple(own._replace(sort=set_.sort) for own, set_ in zip(answer.given, given, strict=True))
    if answer.alphabet not in ((), reference.alphabet):
        raise InputError(f"The alphabet of this problem is {{{', '.join(reference.alphabet)}}}.")
    return replace(answer, given=given, alphabet=reference.alphabet)


class ConstructionGrader(Grader[Construction, Findings]):
    formalism = "construction"

    def __init__(self, question: Question[Construction], builds: str) -> None:
        super().__init__(question)
        self.builds = builds
        self._checker: Checker | None = Checker(question.reference, builds, question.limits)

    def __getstate__(self) -> dict[str, Any]:
        """Closures cannot be pickled, so another process compiles the reference again."""
        return vars(self) | {"_checker": None}

    @property
    def checker(self) -> Checker:
        self._checker = self._checker or Checker(self.question.reference, self.builds, self.question.limits)
        return self._checker

    def admit(self, handed_in: Construction) -> Construction:
        return as_answer_to(self.question.reference, handed_in)

    def decide(self, answer: Construction) -> tuple[Report, Findings]:
        checker, findings = self.checker, Findings(Builder(answer))
        samples, budget = checker.samples, Budget(self.question.limits.work)
        report = Report(
            "incorrect", 0.0, "", answer=answer, notices=[*answer.notices, *findings.answer.notices]
        )
        checked = 0
        for place in range(len(samples.cases)):
            try:
                findings.failed.update(checker.failures(findings.answer, [place], budget))
            except OverBudget as error:
                cause = str(error) if budget.left >= 0 else ""
                if checked < samples.small + _FEWEST_LARGER_CASES:
                    return replace(
                        report, verdict="undecided", summary=f"{UNDECIDED} {cause}".strip()
                    ), findings
                stopped = Note("checked_less", "The largest machines took too much work, and were left out.")
                report = replace(report, notices=[*report.notices, stopped])
                break
            if findings.failed:
                return self._defeated(report, findings), findings
            checked += checker.target(place) is not None
        summary = (
            f"Correct. It is right for {samples_in_words(checker, checked)}. That is a check, not a proof."
        )
        return replace(
            report, verdict="correct", summary=summary, checked_up_to=samples.complete_up_to
        ), findings

    def _defeated(self, report: Report, findings: Findings) -> Report:
        """That it builds no machine at all is said first, even if only a larger case shows it."""
        checker, budget = self.checker, Budget(self.question.limits.work // 5)
        with suppress(OverBudget):
            for place in spread(checker.samples, 70, 40):
                findings.failed.update(checker.failures(findings.answer, [place], budget))
                findings.tried.append(place)
        first, *_ = failures = list(findings.failed.values())
        if not first.is_no_machine and any(failure.is_no_machine for failure in failures):
            last = min(place for place, failure in findings.failed.items() if failure.is_no_machine)
            with suppress(OverBudget):
                found = checker.failures(findings.answer, range(last + 1), budget)
                first = next(failure for _, failure in found if failure.is_no_machine)
        findings.failure = failure = checker.smallest(findings.answer, first, Budget(budget.left))
        signs = [(place, each.word) for place, each in sorted(findings.failed.items())]
        problems = [failure.problem] if failure.problem else []
        return replace(report, problems=problems, fingerprint=fingerprint("construction", signs))

    def explain(self, report: Report, findings: Findings) -> Report:
        failure = findings.failure
        assert failure
        given = case_in_words(findings.answer.construction.given, failure.case)
        details = defeat_details(self.checker, findings.answer, failure)
        if failure.word is None:
            assert failure.problem
            sort = "no machine" if failure.is_no_machine else "the wrong sort of machine"
            summary = f"From {given}, your construction builds {sort}. {failure.problem.message}"
            return replace(report, summary=summary, details={"defeat": details})
        does, should = ("rejects", "accept") if failure.in_language else ("accepts", "reject")
        summary = (
            f"From {given}, your construction builds a machine that {does} {quote(failure.word)}. "
            f"It should {should} that word."
        )
        example = Example(failure.word, failure.in_language)
        return replace(
            report, summary=summary, examples=[example], witness_shortest=True, details={"defeat": details}
        )

    def repair(self, report: Report, findings: Findings) -> Report:
        budget = Budget(self.question.limits.work // 2)
        findings.repaired = found = find_repair(self.checker, findings.answer, list(findings.failed), budget)
        if not found:
            return report
        answer = findings.answer.construction
        marked = [answer.lines.index(line) + 1 for change in found.changes for line in change.old]
        edits = [edit for change in found.changes for edit in _edits(change)]
        repair = Repair(
            edits, FORMALISM.to_document(found.result), checked_up_to=self.checker.samples.complete_up_to
        )
        return replace(report, hints=[hint("parts", _advice(answer, found))], marked=marked, repair=repair)

    def score(self, report: Report, findings: Findings) -> Score:
        answer, given = findings.answer, self.question.given
        if given and [line.text for line in given.lines] == [line.text for line in answer.construction.lines]:
            return Score(0.0, "given", "No credit: this is the construction that the problem shows.")
        return credit(self.checker, answer, findings.repaired, findings.tried, findings.failed)


def _advice(answer: Construction, repaired: Repaired) -> str:
    if repaired.adds_start:
        (line,) = answer.lines_of("start")
        start = line.body.text
        return (
            f"Your construction treats a run that is in {start} as one that is about to begin a word. "
            f"But a run can also come back to {start} in the middle of a word. See line {line.number}."
        )
    parts = listing([_PARTS[change.part] for change in repaired.changes])
    numbers = sorted({line.number for change in repaired.changes for line in change.old})
    where = f" See line{'s' * (len(numbers) > 1)} {listing(list(map(str, numbers)))}." if numbers else ""
    return f"It is enough to change {parts}.{where or ' A line is missing.'}"


def _edits(change: Change) -> Iterator[Mapping[str, str]]:
    numbers = listing([str(line.number) for line in change.old])
    lines = f"line {numbers}" if len(change.old) == 1 else f"lines {numbers}"
    if not change.new:
        yield {"code": "remove_line", "message": f"Remove {lines}."}
    elif not change.old:
        yield {
            "code": "add_line",
            "message": f"Add {'; '.join(change.new)}",
        }
    else:
        yield {"code": "replace_line", "message": f"Replace {lines} with {'; '.join(change.new)}"}
