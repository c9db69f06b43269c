"""`example`: a regular language X that meets a condition, which may speak of the reference as L."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from automata.arguments.conditions import Condition, Finding
from automata.arguments.grading.kind import MODEL_ANSWER, NO_MODEL_ANSWER, NO_SOLUTION
from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget
from automata.core.options import Options
from automata.core.wording import count
from automata.core.words import show_set
from automata.finite.dfa import Dfa
from automata.finite.grading.kind import FiniteKind
from automata.finite.grading.rules import Rules
from automata.finite.machine import Automaton
from automata.finite.minimization import minimal_dfa
from automata.finite.operations import complement
from automata.formalisms import load_first
from automata.grading.kind import Question, Solution, Withheld
from automata.grading.pipeline import UNDECIDED, Grader
from automata.grading.report import Report
from automata.grading.reveal import NOT_CORRECT
from automata.grading.score import Score
from automata.grading.settings import LABELS, Setting
from automata.regex import read_expression

CONDITION = Setting(
    "condition",
    "Condition",
    "",
    "What the student's language X must meet. L is the reference, as in X < L and infinite(L - X). "
    "Students may see it.",
)
_MOST_FOR_STOCK = 0.2
_MOST_FOR_PARTS = 0.5
_ONE_SLIP = Score(0.6, "parts", "One small change to your answer would meet the whole condition.")
_MOST_SLIPS = 300
_LONGEST_EDITED = 60
_STOCK_STATES = 2


class Findings(NamedTuple):
    machine: Automaton
    dfa: Dfa
    parts: list[Finding]


class ExampleGrader(Grader[Automaton, Findings | None]):
    def __init__(self, question: Question[Automaton]) -> None:
        super().__init__(question)
        self.reference, self.limits = question.reference, question.limits
        try:
            self.condition = Condition(
                CONDITION.value(question.settings), self.reference.alphabet, self.limits
            )
            with suppress(OverBudget):
                self.findings(self.reference)
        except InputError as error:
            raise InputError(*(f"In the condition: {fault}" for fault in error.faults)) from error

    def findings(self, machine: Automaton) -> list[Finding]:
        return self.condition.findings({"X": machine, "L": self.reference}, Budget(self.limits.work))

    def admit(self, handed_in: Any) -> Automaton:
        if not isinstance(handed_in, Automaton):
            raise InputError("Give a regular language: an automaton, or a regular expression.")
        alphabet = self.reference.alphabet
        if foreign := sorted(set(handed_in.alphabet) - set(alphabet)):
            raise InputError(f"Your answer uses {foreign[0]}. The alphabet is {show_set(alphabet)}.")
        return handed_in.over(alphabet)

    def decide(self, answer: Automaton) -> tuple[Report, Findings | None]:
        report = Report("undecided", 0.0, UNDECIDED, notices=answer.notices, answer=answer)
        try:
            dfa = minimal_dfa(answer, Budget(self.limits.work))
            parts = self.findings(answer)
        except OverBudget:
            return report, None
        problems = [
            Note("condition_fails", f"Your language X does not meet “{part.claim}”. {part.reason}")
            for part in parts
            if not part.holds
        ]
        report = replace(
            report,
            verdict="incorrect" if problems else "correct",
            summary=problems[0].message if problems else "Correct. Your language meets the whole condition.",
            problems=problems,
            details={"conditions": [part._asdict() for part in parts]},
            minimal_states=dfa.size,
            fingerprint=dfa.fingerprint(),
        )
        return report, Findings(answer, dfa, parts)

    def score(self, report: Report, findings: Findings | None) -> Score:
        """Many a part holds of almost any language, so the parts alone earn less than a near miss."""
        assert findings
        held, parts = sum(part.holds for part in findings.parts), len(findings.parts)
        share = round(_MOST_FOR_PARTS * held / parts, 2)
        reason = f"Your language meets {held} of the condition's {count(parts, 'part')}."
        if self._is_stock(findings.dfa):
            reason += " It could be tried for any problem, so it earns at most 20%."
            return Score(min(share, _MOST_FOR_STOCK), "parts", reason)
        if not self.question.brief and self._is_one_slip_off(findings):
            return _ONE_SLIP
        return Score(share, "parts", reason)

    def _is_stock(self, dfa: Dfa) -> bool:
        """L, its complement, or a language as simple as `a*b*` or `ab`."""
        machine = dfa.to_automaton()
        live = machine.productive()
        edges = sum(target in live for _, _, target in machine.transitions)
        if min(len(live), edges) <= _STOCK_STATES:
            return True
        with suppress(OverBudget):
            given = (self.reference, complement(self.reference))
            return any(minimal_dfa(each, Budget()).fingerprint() == dfa.fingerprint() for each in given)
        return False

    def _is_one_slip_off(self, findings: Findings) -> bool:
        budget, machine = Budget(self.limits.work // 10), findings.machine
        slips = _edited_expressions(machine) if machine.expression is not None else _edited_machines(machine)
        with suppress(OverBudget):
            for other in islice(slips, _MOST_SLIPS):
                if self.condition.holds({"X": other, "L": self.reference}, budget):
                    return True
        return False


def _edited_machines(machine: Automaton) -> Iterator[Automaton]:
    """With one state marked the other way, or one edge dropped, turned to another state or added."""
    edges = machine.transitions
    for state in machine.states:
        yield replace(machine, accepting=machine.accepting ^ {state})
    for place, (source, label, _) in enumerate(edges):
        others = (*edges[:place], *edges[place + 1 :])
        yield replace(machine, transitions=others)
        yield from (replace(machine, transitions=(*others, (source, label, to))) for to in machine.states)
    for source in machine.states:
        added = ((source, symbol, target) for symbol in machine.alphabet for target in machine.states)
        yield from (replace(machine, transitions=(*edges, edge)) for edge in added if edge not in edges)


def _edited_expressions(machine: Automaton) -> Iterator[Automaton]:
    """With one symbol or star dropped, added or replaced. The symbols that it uses are tried first."""
    text = machine.expression or ""
    if len(text) > _LONGEST_EDITED:
        return
    for sign in ("", "*", *sorted(machine.alphabet, key=lambda symbol: symbol not in text)):
        edited = (text[:at] + sign + text[at + gone :] for at in range(len(text) + 1) for gone in (0, 1))
        for other in dict.fromkeys(edited):
            with suppress(InputError):
                yield read_expression(other, machine.alphabet, find_readings=False)


class ExampleKind(FiniteKind):
    result_template = "example"
    left_to_convert = frozenset()
    details = {"conditions": "counterexamples"}
    failures = {"condition_fails": "The language does not meet the condition"}
    withheld = {"condition_fails": Withheld("counterexamples", NOT_CORRECT)}

    def __init__(self) -> None:
        super().__init__(
            label="An example of a language",
            asked_for="A regular language, as a DFA, an NFA or a regular expression",
            rules=Rules(expressions=True),
        )
        self.settings = (CONDITION, MODEL_ANSWER, LABELS)

    def parse_answer(self, data: bytes | str, options: Options) -> Automaton:
        """Also a language expression, if it is regular by its form."""
        answer = load_first(data, options, ["finite", "language"], ask=False)
        if not isinstance(answer, Automaton):
            raise InputError(f"Give a language that is plainly regular. {answer.reason}")
        return answer

    def grader(self, question: Question[Automaton]) -> ExampleGrader:
        self.check_reference_form(question.reference)
        return ExampleGrader(question)

    def _model(self, question: Question[Automaton]) -> Automaton | None:
        """Raises InputError if it does not pass."""
        text = MODEL_ANSWER.value(question.settings)
        if not text.strip():
            return None
        grader = self.grader(replace(question, partial_credit=False))
        try:
            model = self.read_answer(text, Options(question.reference.alphabet, limits=question.limits))
        except InputError as error:
            raise InputError(f"The model answer cannot be read. {error}") from error
        if (report := grader.grade(model)).verdict != "correct":
            raise InputError(f"The model answer does not pass. {report.summary}")
        return model

    def warnings(self, question: Question[Automaton]) -> list[Note]:
        """L is only a name in the condition, so it may well be every word."""
        self.prepare(question)
        if self._model(question):
            return []
        return [NO_MODEL_ANSWER]

    def solution(self, question: Question[Automaton]) -> Solution:
        try:
            model = self._model(question)
        except InputError:
            model = None
        if model is None:
            return Solution(NO_SOLUTION)
        text = MODEL_ANSWER.value(question.settings).strip()
        if "\n" in text or not (model.expression or model.written):
            return Solution(model)
        reasons = dict.fromkeys(part.reason for part in self.grader(question).findings(model))
        opening = f"One such language is X = {model.expression or text}. Many others may do as well."
        return Solution("\n\n".join([opening, *reasons]))


KIND = ExampleKind()
