"""`cf-pumping`: the word of a proof by the pumping lemma that a language is not context-free."""

from dataclasses import replace
from typing import Any

from automata.arguments import context_free, previews, typesetting
from automata.arguments.context_free import EXPONENTS_IN_A_ROW, Answer, Failure, Outcome, Split
from automata.arguments.grading.kind import ArgumentKind, Checked, Checker, fingerprint
from automata.arguments.membership import Membership
from automata.core.errors import Note
from automata.core.options import Options
from automata.core.wording import listing, quote
from automata.grading.kind import Withheld
from automata.grading.kinds import pumping
from automata.grading.report import Report
from automata.grading.reveal import NOT_CORRECT
from automata.grading.score import MOST_CREDIT, Score
from automata.languages.formulas import variables

_EXAMPLE_P = 3
_MOST_CASES = 12
_EXPONENTS_SHOWN = (0, 2, 3)
_STOCK = Score(0.2, "parts", "This word could be tried for any language, and here it fails.")


class ContextFreePumpingKind(ArgumentKind):
    label = "Pumping lemma for context-free languages"
    asked_for = "A word w for the pumping lemma for context-free languages"
    input_template = result_template = "cf_pumping"
    details = {"instance": "counterexamples", "five_parts": "counterexamples"}
    failures = pumping.KIND.failures
    withheld = dict.fromkeys(failures, Withheld("counterexamples", NOT_CORRECT))

    def preview(self, answer: str, options: Options) -> previews.Preview:
        return previews.of_context_free(answer, options.alphabet or (), options.limits)

    def check(self, checker: Checker, text: str) -> Checked:
        answer = context_free.read_answer(text, checker.language.alphabet, checker.limits)
        outcome = context_free.check(answer, checker.language, checker.limits)
        if outcome.failure:
            report = _wrong(checker, answer, outcome.failure, outcome.holds_from)
            credit = _score(checker, answer, outcome)
        else:
            credit = None
            report = checker.no_failure("p", outcome.checked_up_to, outcome.stopped, answer.largest_constant)
        notices = (*answer.notices, *report.notices)
        return replace(report, answer=f"w = {answer.word.text}", notices=notices), credit

    def proof(self, checker: Checker, text: str) -> str:
        answer = context_free.read_answer(text, checker.language.alphabet, checker.limits)
        p, coding = answer.letter, checker.language.coding
        word = answer.word.word({p: _EXAMPLE_P})
        return "\n\n".join(
            [
                f"Call the language $L$, and suppose that it is context-free, with pumping length ${p}$.",
                f"Choose $w = {typesetting.pattern(answer.word.pattern, coding)}$. This word is in $L$, and "
                rf"${{|w|}} \ge {p}$.",
                rf"By the pumping lemma, $w = uvxyz$ "
                rf"with ${{|vxy|}} \le {p}$ and ${{|vy|}} \ge 1$, such that "
                r"$uv^kxy^kz \in L$ for every $k \ge 0$. But wherever $v$ and $y$ lie, some $k$ gives a word "
                f"outside $L$. For example, ${p} = {_EXAMPLE_P}$ gives "
                f"$w = {typesetting.word(word, coding)}$. These are typical splits.",
                _cases(checker, answer, word),
                "That contradicts the lemma, so $L$ is not context-free.",
            ]
        )


def _cases(checker: Checker, answer: Answer, word: str) -> str:
    """A list with one split for each pair of sets of symbols in v and y."""
    coding = checker.language.coding
    words, cases = Membership(checker.language, checker.limits, checker.limits.work), dict[object, Split]()
    for split in context_free.splits(word, _EXAMPLE_P, words.budget, _EXAMPLE_P):
        cases.setdefault((frozenset(split.v), frozenset(split.y) or frozenset(split.v)), split)
    lines = []
    for split in list(cases.values())[:_MOST_CASES]:
        k = context_free.defeating_exponent(answer, _EXAMPLE_P, split, words)
        assert k is not None
        u, v, x, y, _, pumped = (typesetting.word(part, coding) for part in (*split, split.pumped(k)))
        lines.append(
            f"- If $u = {u}$, $v = {v}$, $x = {x}$ and $y = {y}$, then $k = {k}$ gives ${pumped}$. "
            + (checker.reason_in_a_proof(split.pumped(k)) or "It is not in $L$.")
        )
    return "\n".join(lines)


def _wrong(checker: Checker, answer: Answer, failure: Failure, holds_from: int | None) -> Report:
    details: dict[str, Any] = {}
    if split := failure.split:
        parts = {name: checker.spell(part) for name, part in split._asdict().items()}
        named = listing([f"{name} = {quote(part)}" for name, part in parts.items()])
        message = (
            f"For p = {failure.p:,}, w = {quote(checker.spell(''.join(split)))} can be split into {named}. "
            f"Then u vᵏ x yᵏ z is still in the language for every k from 0 to {EXPONENTS_IN_A_ROW}, and no "
            "larger k was found that takes it out."
        )
        details["five_parts"] = {"p": failure.p, **parts, "exponents": list(_EXPONENTS_SHOWN)}
    else:
        message = pumping.word_fault(checker, failure.code, failure.p, failure.word)
        if failure.word is not None:
            details["instance"] = {"p": failure.p, "word": checker.spell(failure.word)}
    if holds_from:
        message += f" From p = {holds_from} on no failure was found, but it must hold for every p ≥ 1."
    problems, identity = [Note(failure.code, message)], fingerprint(answer.word.identity)
    return Report("incorrect", 0, message, problems=problems, details=details, fingerprint=identity)


def _score(checker: Checker, answer: Answer, outcome: Outcome) -> Score:
    """The word is the whole answer, so a slip counts even if it takes the word out of the language."""
    assert outcome.failure
    if outcome.holds_from:
        return Score(MOST_CREDIT, "parts", f"The argument fails only for p below {outcome.holds_from}.")
    code, language = outcome.failure.code, checker.language
    if answer.word.is_stock(language.coding.codes):
        return _STOCK if code == "split_survives" else pumping.BY_FAILURE[code]
    if variables(answer.word.size) and context_free.is_one_slip_off(answer, language, checker.limits):
        return Score(0.5, "parts", "One slip in the word spoils the argument.")
    return pumping.BY_FAILURE[code]


KIND = ContextFreePumpingKind()
