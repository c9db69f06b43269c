"""The report on a Turing machine."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from automata.core.errors import EmptyReference, Note
from automata.core.feedback import Example
from automata.core.wording import count, quote
from automata.finite.credit.measures import GIVEN
from automata.grading.kind import Question
from automata.grading.pipeline import UNDECIDED, WRONG_FORM, Grader, fingerprint
from automata.grading.report import Report
from automata.grading.score import Score
from automata.turing.credit import USUAL_SIZE, Behaviour, Task, behaviour_of, partial_credit, words_for_credit
from automata.turing.machine import ONE_WAY, TWO_WAY, TuringMachine
from automata.turing.reference import Reference
from automata.turing.repair import Advice, advise
from automata.turing.running import Runner
from automata.turing.settings import FROM_HEAD, TAPES, too_many_tapes
from automata.turing.traces import trace_of
from automata.turing.verdict import Findings, Wrong, examine, wrong_words

EACH_SORT = 2
_OTHER = {ONE_WAY: TWO_WAY, TWO_WAY: ONE_WAY}
_LEFT_END = {
    ONE_WAY: "a move left from the first cell stays there",
    TWO_WAY: "there are blanks to the left of the word",
}


@dataclass
class Examined:
    findings: Findings | None
    """None if it has too many tapes."""
    behaviour: Behaviour | None = None
    advice: Advice | None = None


class TuringGrader(Grader[TuringMachine, Examined]):
    formalism = "turing"

    def __init__(self, question: Question[Any]) -> None:
        super().__init__(question)
        self.reference = Reference(question)
        if self.reference.machine and not self.reference.has_a_word:
            raise EmptyReference(
                "The reference accepts none of the words that are compared. Check its accepting states and "
                "the tape. If what it leaves on the tape is the result, say that this is compared."
            )

    def admit(self, handed_in: TuringMachine) -> TuringMachine:
        """The problem says what the input symbols are, and where the tape ends."""
        handed_in.check_size(self.question.limits)
        return replace(handed_in, alphabet=self.reference.alphabet, tape=self.reference.tape)

    def decide(self, answer: TuringMachine) -> tuple[Report, Examined]:
        report = Report("undecided", 0.0, UNDECIDED, notices=answer.notices, answer=answer)
        if faults := too_many_tapes(answer, TAPES.value(self.question.settings)):
            report = replace(report, verdict="incorrect", summary=faults[0], fingerprint=fingerprint("tapes"))
            return replace(report, problems=[Note("wrong_form", faults[0])]), Examined(None)
        findings = examine(answer, self.reference)
        if findings.correct:
            return self._correct(report, findings), Examined(findings)
        report = replace(report, notices=[*answer.notices, *self._on_the_other_tape(findings)])
        if findings.witness:
            report = replace(report, verdict="incorrect", witness_shortest=findings.shortest)
        elif findings.running_on is not None:
            summary = (
                f"Your machine is still running on {self._named(findings.running_on)} after "
                f"{count(self.question.limits.turing_steps, 'step')}, and it could not be proved to loop. "
                "No word was found that it gets wrong, so it is neither right nor wrong yet."
            )
            report = replace(report, summary=summary)
        return report, Examined(findings)

    def explain(self, report: Report, examined: Examined) -> Report:
        findings, reference = examined.findings, self.reference
        if not (findings and findings.witness):
            return report
        examined.behaviour = behaviour = behaviour_of(findings.answer, reference, self._task.words)
        chosen = [findings.witness]
        for wrong in wrong_words(behaviour.table, reference):
            if wrong not in chosen and sum(other.sort == wrong.sort for other in chosen) < EACH_SORT:
                chosen.append(wrong)
        examples = [self._example(findings.answer, wrong) for wrong in chosen]
        codes = {"output": "wrong_output", **({"loops": "does_not_halt"} if reference.must_halt else {})}
        first_of = {wrong.sort: example for wrong, example in reversed([*zip(chosen, examples, strict=True)])}
        problems = [Note(code, first_of[sort].message) for sort, code in codes.items() if sort in first_of]
        is_long = not any(wrong_words(behaviour.table, reference))
        return replace(
            report,
            summary=examples[0].message,
            examples=examples,
            problems=problems,
            fingerprint=fingerprint("turing", behaviour.on_valid_words(reference), is_long and chosen[0]),
        )

    def repair(self, report: Report, examined: Examined) -> Report:
        examined.advice = advice = advise(examined.findings, self.reference) if examined.findings else None
        return (
            replace(report, hints=advice.hints, marked=advice.marked, repair=advice.repair)
            if advice
            else report
        )

    def score(self, report: Report, examined: Examined) -> Score:
        if not (examined.findings and examined.behaviour):
            return WRONG_FORM
        given, answer = self.question.given, examined.findings.answer
        if isinstance(given, TuringMachine) and set(given.moves) == set(answer.moves):
            return GIVEN
        return partial_credit(examined.behaviour, examined.advice, self.reference, self._task)

    def warnings(self) -> Iterator[Note]:
        """What looks unintended in the problem."""
        reference, given = self.reference, self.question.given
        yield from self.question.reference.notices
        if not reference.has_a_word:
            yield Note("trivial_language", "The reference has none of the words that are compared.")
        if reference.machine:
            own = self.grade(reference.machine)
            if own.verdict != "correct":
                message = f"The reference would not pass as an answer. A student would be told: {own.summary}"
                yield Note("reference_fails", message)
            elif not examine(replace(reference.machine, tape=_OTHER[reference.tape]), reference).correct:
                message = (
                    f"The reference is run on a {reference.tape} tape, and does something else on a "
                    f"{_OTHER[reference.tape]} one. Check that the tape is that of your textbook."
                )
                yield Note("tape_matters", message)
        if isinstance(given, TuringMachine) and self.grade(given).verdict == "correct":
            yield Note("given_is_correct", "What the problem shows is itself a correct answer.")

    def _correct(self, report: Report, findings: Findings) -> Report:
        answer = findings.answer
        if findings.proved:
            summary = "Correct. Your machine never goes back, so it is proved to be right on every word."
            return replace(
                report, verdict="correct", summary=summary, fingerprint=fingerprint("turing", "proved")
            )
        words = "valid word" if self.reference.within else "word"
        longer = (
            f", and on longer ones of up to {findings.longest_tried} symbols"
            if findings.longest_tried
            else ""
        )
        checked = f"every {words} up to length {findings.checked_up_to}{longer}"
        summary = f"Correct on {checked}. That is a check, not a proof."
        same = (
            answer.start,
            sorted(answer.accepting),
            sorted(answer.rejecting),
            answer.accept_on,
            answer.end_marker,
        )
        identity = fingerprint("turing", same, sorted(map(tuple, answer.moves)))
        report = replace(report, verdict="correct", summary=summary, fingerprint=identity)
        return replace(report, checked_up_to=findings.checked_up_to)

    def _on_the_other_tape(self, findings: Findings) -> list[Note]:
        answer, tape = findings.answer, self.reference.tape
        if not examine(replace(answer, tape=_OTHER[tape]), self.reference).correct:
            return []
        message = (
            f"Your machine would pass on a {_OTHER[tape]} tape, where {_LEFT_END[_OTHER[tape]]}. "
            f"This problem's tape is {tape}: {_LEFT_END[tape]}."
        )
        return [Note("other_tape", message)]

    def _named(self, word: str) -> str:
        return quote(self.reference.spell(word)) if word else "the empty word"

    def _example(self, answer: TuringMachine, wrong: Wrong) -> Example:
        (word, in_language, output), reference = wrong.expected, self.reference
        symbols, named = reference.symbols(word), self._named(word)
        run = Runner(reference.as_run(answer)).run(symbols, 2 * self.question.limits.turing_steps)
        trace = {"symbols": symbols, **trace_of(answer, symbols, run)}
        if wrong.sort == "output":
            left = run.output_from_head if reference.output == FROM_HEAD else run.output
            where = "from the head on" if reference.output == FROM_HEAD else "on the tape"
            ours, theirs = (quote(text) if text else "nothing" for text in (left, output))
            message = f"On {named}, your machine leaves {ours} {where}, but it should leave {theirs}."
            trace["heading"] = "Wrong output"
            trace["fault"] = f"It leaves {ours} {where}, but should leave {theirs}."
        elif wrong.sort == "loops":
            message = f"Your machine never halts on {named}{', which is in the language' * in_language}."
            trace["heading"] = "Never halts"
            trace["fault"] = f"It never halts, but it should {'accept' if in_language else 'reject'}."
        elif in_language:
            message = f"Your machine rejects {named}, but it is in the language."
        else:
            message = f"Your machine accepts {named}, but it is not in the language."
        return Example(reference.spell(word), in_language, trace, f"{message} {trace['ending']}")

    @cached_property
    def _task(self) -> Task:
        reference, given = self.reference, self.question.given
        size = len(reference.machine.moves) + 1 if reference.machine else USUAL_SIZE
        task = Task(size, words_for_credit(reference))
        if isinstance(given, TuringMachine) and (findings := examine(self.admit(given), reference)).witness:
            advice = advise(findings, reference)
            edits = len(advice.repair.edits) if advice and advice.repair else None
            return task._replace(given=behaviour_of(findings.answer, reference, task.words), edits=edits)
        return task
