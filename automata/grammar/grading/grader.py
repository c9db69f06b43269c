"""The report on a grammar or a pushdown automaton.

The verdict comes first. Each piece of feedback then has an allowance of work of its own, and is left out when
that is spent, so feedback never changes a verdict.
"""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from automata.core.errors import Note, OverBudget
from automata.core.limits import Budget
from automata.core.options import NO_ACCEPTING, clip
from automata.core.wording import count, quote
from automata.core.words import Language, split_word
from automata.finite.grading.grader import BRIEF, UNDECIDED
from automata.finite.machine import Automaton
from automata.grading.kind import Question
from automata.grading.report import Report
from automata.grading.score import ALL_OR_NOTHING, FULL_MARKS, Score
from automata.grammar.comparison import Reference
from automata.grammar.credit.measures import USUAL_SIZE, Task, partial_credit
from automata.grammar.grading import fingerprints
from automata.grammar.grading.descriptions import find_descriptions
from automata.grammar.grading.details import Answer, Data, as_data, derivation, tree_data
from automata.grammar.grading.examples import TRACE_WORK, example, misjudged_words
from automata.grammar.grading.verdict import Findings, Form, examine
from automata.grammar.grammar import Grammar, show_rule
from automata.grammar.notation import write_text
from automata.grammar.parsing import Chart
from automata.grammar.repair.advice import with_advice
from automata.pushdown.machine import EITHER, Pushdown

WRONG_FORM = Score(0.0, "wrong_form", "No credit: the answer is not of the form that the problem asks for.")


class ContextFreeGrader:
    def __init__(self, question: Question[Any], form: Form, accept_by: str = EITHER) -> None:
        self.question, self.form, self.accept_by = question, form, accept_by
        self.reference = Reference(question.reference, question.limits)
        self.noun = "machine" if form == "pushdown" else "grammar"

    def examine(self, answer: Answer) -> Findings:
        return examine(answer, self.reference, self.form)

    def admitted(self, answer: Language) -> Answer | None:
        """As it is graded, or None if it has the wrong form. The problem may say how a machine accepts."""
        if self.form != "pushdown":
            return answer if isinstance(answer, Grammar) else None
        if not isinstance(answer, Pushdown):
            return None
        accept_by = self.accept_by
        if accept_by == EITHER:
            accept_by = answer.stated_acceptance or answer.accept_by
        if answer.accept_by == accept_by:
            return answer
        notices = tuple(note for note in answer.notices if note.code not in (NO_ACCEPTING.code, "acceptance"))
        return replace(answer, accept_by=accept_by, notices=notices)

    def grade(self, handed_in: Language) -> Report:
        answer = self.admitted(handed_in)
        if answer is None:
            return self._wrong_form(handed_in)
        findings = self.examine(answer)
        report = Report(
            "undecided",
            0.0,
            UNDECIDED,
            notices=answer.notices,
            answer=write_text(answer),
            details=as_data(answer),
        )
        if findings.wrong:
            return self._incorrect(report, findings)
        return self._correct(report, findings) if findings.correct else report

    def _wrong_form(self, answer: Language) -> Report:
        asked = "a pushdown automaton" if self.form == "pushdown" else "a grammar"
        shown: Data = {}
        if isinstance(answer, Answer):
            given = "a grammar" if isinstance(answer, Grammar) else "a pushdown automaton"
            shown = {"answer": write_text(answer), "details": as_data(answer)}
        elif isinstance(answer, Automaton):
            given = "a finite automaton" if answer.expression is None else "a regular expression"
            shown = {"machine": answer}
        else:
            given = "a language expression"
        problem = Note("wrong_form", f"This problem asks for {asked}, and your answer is {given}.")
        report = Report(
            "incorrect", 0.0, problem.message, problems=[problem], notices=answer.notices, **shown
        )
        return WRONG_FORM.given_to(replace(report, fingerprint=fingerprints.of_wrong_form(given)))

    def _correct(self, report: Report, findings: Findings) -> Report:
        outcome, ambiguity = findings.outcome, findings.ambiguity
        assert outcome and findings.sides
        details = {**report.details, "proof": outcome.proof}
        if outcome.proof:
            summary = f"Correct. Your {self.noun} is proved to have the right language."
        else:
            summary = (
                f"Correct on every word up to length {outcome.checked_up_to}, and on the longer words that "
                "were tried. That is a check, not a proof."
            )
        if ambiguity:
            details["ambiguity_checked_up_to"] = ambiguity.checked_up_to
            summary += (
                " It is proved to be unambiguous."
                if ambiguity.checked_up_to is None
                else f" No word up to length {ambiguity.checked_up_to} has two parse trees, "
                "nor does any longer word that was tried."
            )
        if findings.checked_up_to is None:
            fingerprint = fingerprints.of_language(findings.sides[0], None, ())
        else:
            fingerprint = fingerprints.of_grammar(findings.sides[0], as_written=ambiguity is not None)
        report = replace(report, verdict="correct", summary=summary, details=details, fingerprint=fingerprint)
        return FULL_MARKS.given_to(replace(report, checked_up_to=findings.checked_up_to))

    def _incorrect(self, report: Report, findings: Findings) -> Report:
        """With the form broken, the answer is wrong even if its language could not be decided."""
        problems, details = _about_form(findings)
        report = replace(
            report, verdict="incorrect", problems=problems, details={**report.details, **details}
        )
        if problems:
            report = replace(report, summary=problems[0].message)
        if findings.sides:
            codes = [problem.code for problem in problems]
            fingerprint = fingerprints.of_language(findings.sides[0], findings.witness, codes)
            report = _with_examples(replace(report, fingerprint=fingerprint), findings)
        mistakes = None
        if self.question.brief:
            report = replace(report, notices=[*report.notices, BRIEF])
        else:
            report, mistakes = with_advice(report, findings, self.form, self.examine)
            if findings.sides and findings.witness is not None:
                report = replace(report, descriptions=find_descriptions(*findings.sides, self.noun))
        if not self.question.partial_credit:
            return ALL_OR_NOTHING.given_to(report)
        return partial_credit(findings, mistakes, self._task).given_to(report)

    @cached_property
    def _task(self) -> Task:
        reference, given = self.question.reference, self.question.given
        own_sort = self.admitted(reference)
        if given is None and self.question.infer_given and own_sort and not self.examine(own_sort).correct:
            given = reference
        size = USUAL_SIZE
        if isinstance(own_sort, Pushdown):
            size = len(own_sort.moves) + len(own_sort.accepting)
        elif own_sort and self.form == "grammar":
            size = len(own_sort.rules)
        edits = None
        if (start := given and self.admitted(given)) and (findings := self.examine(start)).wrong:
            _, mistakes = with_advice(Report("incorrect", 0.0, ""), findings, self.form, self.examine)
            edits = len(mistakes.codes) if mistakes else None
        return Task(given if isinstance(given, Answer) else None, edits, size)


def _with_examples(report: Report, findings: Findings) -> Report:
    outcome, sides = findings.outcome, findings.sides
    if not (outcome and sides) or outcome.witness is None:
        return report
    words = misjudged_words(*sides, outcome.witness, bool(outcome.reference_accepts))
    examples = [example(findings.answer, sides[0], word, in_language) for word, in_language in words]
    return replace(
        report,
        summary=examples[0]["message"],
        witness=outcome.witness,
        reference_accepts=outcome.reference_accepts,
        witness_shortest=outcome.shortest,
        counterexamples=[{"word": word, "reference_accepts": side, "run": []} for word, side in words],
        details={**report.details, "examples": examples},
    )


def _about_form(findings: Findings) -> tuple[list[Note], Data]:
    grammar, faults, word = findings.answer, findings.not_cnf, findings.ambiguous_word
    if not isinstance(grammar, Grammar):
        return [], {}
    if faults:
        rule, fault = next(iter(faults.items()))
        message = f"The rule {clip(show_rule(rule), 120)} is not in Chomsky normal form: {fault}."
        if others := len(faults) - 1:
            message += f" {count(others, 'other rule')} {'breaks' if others == 1 else 'break'} the form too."
        rows = [{"rule": n, "reason": faults[r]} for n, r in enumerate(grammar.rules, 1) if r in faults]
        return [Note("not_cnf", message)], {"not_cnf": rows}
    if word is None or not findings.sides:
        return [], {}
    symbols = list(split_word(word, findings.sides[0].alphabet))
    shown: Data = {"word": word, "symbols": symbols, "trees": [], "derivations": []}
    with suppress(OverBudget):
        trees = Chart(grammar, symbols, Budget(TRACE_WORK)).two_trees() or ()
        if all(map(tree_data, trees)):
            shown["trees"] = [tree_data(tree) for tree in trees]
            shown["derivations"] = [derivation(grammar, tree) for tree in trees]
    named = quote(word) if word else "the empty word"
    return [Note("ambiguous", f"Your grammar is ambiguous: {named} has two parse trees.")], {
        "ambiguity": shown
    }
