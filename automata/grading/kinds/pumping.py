"""`pumping`: the word and the exponent of a proof by the pumping lemma."""

from dataclasses import replace
from typing import Any

from automata.arguments import previews, pumping, typesetting
from automata.arguments.grading.kind import ArgumentKind, Checked, Checker, fingerprint, proved
from automata.arguments.pumping import Failure, Outcome, Pumping, read_pumping
from automata.core.errors import Note
from automata.core.options import Options
from automata.core.wording import count, quote
from automata.grading.kind import Withheld
from automata.grading.report import Report
from automata.grading.reveal import NOT_CORRECT
from automata.grading.score import MOST_CREDIT, Score
from automata.languages.formulas import combine, constant, substitute, variable, variables
from automata.languages.long_words import Word, length_of
from automata.languages.patterns import ONCE, Factor

_EXAMPLE_P = 3
_NOTHING = Score(
    0.0, "parts", "No credit yet: the word must be in the language before any other step counts."
)
_TOO_SHORT = Score(0.1, "parts", "The word is in the language, but it is too short for large p.")
_HOPELESS = Score(
    0.2, "parts", "The word is in the language and long enough, but for some split no exponent was found."
)
_STOCK = Score(0.2, "parts", "This word and exponent could be tried for any language, and here they fail.")
_PUMPS_NOTHING = Score(0.4, "parts", "The word is well chosen, but k = 1 pumps nothing.")
_ONE_SLIP = Score(0.5, "parts", "The word is in the language, and one slip in it spoils the argument.")
_GOOD_WORD = Score(0.7, "parts", "The word is well chosen, and only the exponent is wrong.")
BY_FAILURE = {"not_in_language": _NOTHING, "too_short": _TOO_SHORT, "split_survives": _HOPELESS}


class PumpingKind(ArgumentKind):
    label = "Pumping lemma"
    asked_for = "A word w and an exponent k for the pumping lemma"
    input_template = result_template = "pumping"
    details = {"instance": "counterexamples", "split": "counterexamples"}
    failures = {
        "not_in_language": "The word is not in the language",
        "too_short": "The word is shorter than p",
        "split_survives": "Some split can be pumped without leaving the language",
    }
    withheld = dict.fromkeys(failures, Withheld("counterexamples", NOT_CORRECT))

    def preview(self, answer: str, options: Options) -> previews.Preview:
        return previews.of_pumping(answer, options.alphabet or (), options.limits)

    def check(self, checker: Checker, text: str) -> Checked:
        answer = read_pumping(text, checker.language.alphabet, checker.limits)
        outcome = pumping.decide(answer, checker.language, checker.limits)
        if outcome.failures:
            report, credit = _wrong(checker, answer, outcome), _score(checker, answer, outcome)
        elif outcome.proved:
            report, credit = proved("every p and every split"), None
        else:
            credit = None
            report = checker.no_failure("p", outcome.checked_up_to, outcome.stopped, answer.largest_constant)
        return replace(report, answer=answer.text, notices=(*answer.notices, *report.notices)), credit

    def proof(self, checker: Checker, text: str) -> str:
        answer = read_pumping(text, checker.language.alphabet, checker.limits)
        p, coding = answer.letter, checker.language.coding
        word = answer.word.at({p: _EXAMPLE_P})
        start, size = pumping.hardest_split(word, _EXAMPLE_P, checker.language, checker.limits)
        example = Failure("", _EXAMPLE_P, word, (start, size), answer.exponent_at(_EXAMPLE_P, start, size))
        x, y, z, pumped = (typesetting.word(part, coding) for part in (*example.parts(), example.pumped()))
        return "\n\n".join(
            [
                f"Call the language $L$, and suppose that it is regular, with pumping length ${p}$.",
                f"Choose $w = {typesetting.pattern(answer.word.pattern, coding)}$. This word is in $L$, and "
                rf"${{|w|}} \ge {p}$.",
                rf"By the pumping lemma, $w = xyz$ with ${{|xy|}} \le {p}$ and ${{|y|}} \ge 1$, such that "
                rf"$xy^kz \in L$ for every $k \ge 0$.{_where_y_lies(checker, answer)}",
                f"Take $k = {typesetting.number(answer.exponent)}$. Whatever the split, "
                f"${_pumped_in_general(checker, answer)}$ is not in $L$.",
                f"For example, with ${p} = {_EXAMPLE_P}$, $x = {x}$, $y = {y}$ and $z = {z}$, this word is "
                f"${pumped}$. {checker.reason_in_a_proof(example.pumped())}".strip(),
                "That contradicts the lemma, so $L$ is not regular.",
            ]
        )


def _length_of_y(answer: Pumping) -> str:
    return "j" if answer.letter == "m" else "m"


def _where_y_lies(checker: Checker, answer: Pumping) -> str:
    """Said only when it is plain from the word's first factor."""
    if not answer.leading_symbol():
        return ""
    symbol, m = typesetting.word(answer.leading_symbol(), checker.language.coding), _length_of_y(answer)
    return (
        f" The first ${answer.letter}$ symbols of $w$ are all ${symbol}$, so $y = {symbol}^{m}$ "
        rf"for some ${m}$ with $1 \le {m} \le {answer.letter}$."
    )


def _pumped_in_general(checker: Checker, answer: Pumping) -> str:
    """With its exponents, if y lies in the first factor."""
    if not answer.leading_symbol():
        return "xy^kz"
    (base, exponent), *rest = answer.word.pattern
    m = variable(_length_of_y(answer))
    k = substitute(answer.exponent, lambda part: m if part == variable("|y|") else None)
    more = k.operands[0] if k.operator == "+" and k.operands[1] == ONCE else combine("-", k, ONCE)
    if k == constant(0):
        exponent = combine("-", exponent, m)
    else:
        exponent = combine("+", exponent, m if more == ONCE else combine("*", more, m))
    return f"xy^kz = {typesetting.pattern((Factor(base, exponent), *rest), checker.language.coding)}"


def _wrong(checker: Checker, answer: Pumping, outcome: Outcome) -> Report:
    """A split says nothing about a word that is not in the language, so only the first failure is drawn."""
    failures = sorted(outcome.failures, key=lambda failure: failure.p)
    problems = [Note(failure.code, _message(checker, failure)) for failure in failures]
    if outcome.holds_from:
        advice = f" From p = {outcome.holds_from} on no failure was found, but it must hold for every p ≥ 1."
        problems[0] = Note(problems[0].code, problems[0].message + advice)
    first, details = failures[0], dict[str, Any]()
    if first.split:
        details["split"] = _split(checker, first)
    elif first.word is not None:
        details["instance"] = {"p": first.p, "word": checker.spell(first.word)}
    identity = fingerprint(answer.word.identity, answer.exponent)
    return Report(
        "incorrect", 0, problems[0].message, problems=problems, details=details, fingerprint=identity
    )


def _split(checker: Checker, failure: Failure) -> dict[str, Any]:
    x, y, z = map(checker.spell, failure.parts())
    pumped = None if failure.k is None else checker.spell(failure.pumped())
    return {"p": failure.p, "x": x, "y": y, "z": z, "k": failure.k, "pumped": pumped}


def _parts(split: dict[str, Any]) -> str:
    return f"x = {quote(split['x'])}, y = {quote(split['y'])} and z = {quote(split['z'])}"


def word_fault(checker: Checker, code: str, p: int, word: Word | None) -> str:
    """Of a word that is `not_in_language` or `too_short`."""
    if word is None:
        return f"For p = {p:,}, w is no word: an exponent in it is negative or not a whole number."
    start = f"For p = {p:,}, w is {quote(checker.spell(word))}"
    if code == "not_in_language":
        return f"{start}, which is not in the language. {checker.why_not(word)}".strip()
    return f"{start}, which has {count(length_of(word), 'symbol')}. It needs at least p."


def _message(checker: Checker, failure: Failure) -> str:
    if failure.word is None or not failure.split:
        return word_fault(checker, failure.code, failure.p, failure.word)
    start, word = f"For p = {failure.p:,}", quote(checker.spell(failure.word))
    split = _split(checker, failure)
    start = f"{start}, w = {word} can be split into {_parts(split)}."
    if failure.k is None:
        return f"{start} For this split, k is negative or not a whole number."
    return (
        f"{start} With k = {failure.k:,}, x yᵏ z is {quote(split['pumped'])}, which is still in the language."
    )


def _score(checker: Checker, answer: Pumping, outcome: Outcome) -> Score:
    """Each step counts only if those before it hold."""
    if outcome.holds_from:
        return Score(MOST_CREDIT, "parts", f"The argument fails only for p below {outcome.holds_from}.")
    language, limits, code = checker.language, checker.limits, outcome.failures[0].code
    if code == "not_in_language":
        return _NOTHING
    pumps_nothing = pumping.pumps_nothing(answer)
    fixed_exponent = pumps_nothing or answer.exponent.operator == "constant"
    stock = fixed_exponent and answer.word.is_stock(language.coding.codes)
    if code == "split_survives":
        if stock:
            return _STOCK
        if pumping.other_exponents_would_do(answer, language, limits, outcome.checked_up_to):
            return _PUMPS_NOTHING if pumps_nothing else _GOOD_WORD
    if variables(answer.word.size) and not stock and pumping.word_is_one_slip_off(answer, language, limits):
        return _ONE_SLIP
    return BY_FAILURE[code]


KIND = PumpingKind()
