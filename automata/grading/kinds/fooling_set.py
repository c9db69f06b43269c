"""`fooling-set`: infinitely many words, and the suffix that tells any two of them apart."""

from contextlib import suppress
from dataclasses import replace

from automata.arguments import fooling, previews, typesetting
from automata.arguments.fooling import FoolingSet, Pair, read_fooling_set
from automata.arguments.grading.kind import ArgumentKind, Checked, Checker, fingerprint, proved
from automata.arguments.membership import Membership
from automata.core.errors import InputError, Note
from automata.core.options import Options
from automata.core.wording import quote
from automata.grading.kind import Withheld
from automata.grading.report import Report
from automata.grading.reveal import NOT_CORRECT
from automata.grading.score import MOST_CREDIT, Score
from automata.languages.long_words import joined

_NOTHING = Score(0.0, "parts", "No credit yet: no suffix was found for some of the family's first words.")
_STOCK = Score(0.2, "parts", "This answer could be tried for any language, and here its suffix fails.")
_FAMILY_ONLY = Score(0.2, "parts", "The family's first words can be told apart, but this suffix seldom does.")
_HALF_WAY = Score(0.5, "parts", "The family's first words can be told apart, and this suffix often does.")
_ONE_SLIP = Score(0.6, "parts", "One slip in x or z spoils the argument.")


class FoolingSetKind(ArgumentKind):
    label = "Fooling set"
    asked_for = "A family of words x and a suffix z that tells any two apart"
    input_template = result_template = "fooling_set"
    details = {"pair": "counterexamples"}
    failures = {"pair_not_separated": "The suffix does not tell two words of the family apart"}
    withheld = dict.fromkeys(failures, Withheld("counterexamples", NOT_CORRECT))

    def preview(self, answer: str, options: Options) -> previews.Preview:
        return previews.of_fooling_set(answer, options.alphabet or (), options.limits)

    def check(self, checker: Checker, text: str) -> Checked:
        answer = read_fooling_set(text, checker.language.alphabet, checker.limits)
        outcome = fooling.decide(answer, checker.language, checker.limits)
        if outcome.pair:
            start = _later_start(checker, text, outcome.holds_from)
            report, credit = _wrong(checker, answer, outcome.pair, start), _score(checker, answer, start)
        elif outcome.proved:
            report, credit = proved("any two words of the family"), None
        else:
            credit = None
            report = checker.no_failure("j", outcome.checked_up_to, outcome.stopped, answer.largest_constant)
        return replace(report, answer=answer.text, notices=(*answer.notices, *report.notices)), credit

    def proof(self, checker: Checker, text: str) -> str:
        answer, language = read_fooling_set(text, checker.language.alphabet, checker.limits), checker.language
        i, j = answer.first + 1, answer.first + 2
        z = answer.suffix.at({"i": i, "j": j})
        words = [joined([answer.prefix.at({"i": index}), z]) for index in (i, j)]
        outside, inside = sorted(words, key=Membership(language, checker.limits, checker.limits.work).holds)
        coding = language.coding
        suffix = typesetting.pattern(answer.suffix.pattern, coding)
        return "\n\n".join(
            [
                rf"Call the language $L$. For each $i \ge {answer.first}$, let "
                f"$x_i = {typesetting.pattern(answer.prefix.pattern, coding)}$.",
                f"Take any $i < j$, and the suffix $z = {suffix}$. "
                "Exactly one of $x_i z$ and $x_j z$ is in $L$.",
                f"For example, with $i = {i}$ and $j = {j}$, the word "
                f"${typesetting.word(inside, coding)}$ is "
                f"in $L$, but ${typesetting.word(outside, coding)}$ is not. "
                f"{checker.reason_in_a_proof(outside)}".strip(),
                "If a DFA for $L$ were in the same state after $x_i$ and after $x_j$, it would accept both "
                "$x_i z$ and $x_j z$, or neither. So it is in a different state after each $x_i$.",
                "There are infinitely many of these words, and a DFA has only finitely many states. "
                "So $L$ is not regular.",
            ]
        )


def _later_start(checker: Checker, text: str, least: int | None) -> int | None:
    """The least i, if the student's text with a line that starts the family there would be marked correct."""
    if least is None:
        return None
    with suppress(InputError):
        advised = read_fooling_set(f"{text}\ni >= {least}", checker.language.alphabet, checker.limits)
        outcome = fooling.decide(advised, checker.language, checker.limits)
        report = checker.no_failure("j", outcome.checked_up_to, outcome.stopped, advised.largest_constant)
        if outcome.proved or (not outcome.pair and report.verdict == "correct"):
            return least
    return None


def _wrong(checker: Checker, answer: FoolingSet, pair: Pair, holds_from: int | None) -> Report:
    start, details = f"For i = {pair.i:,} and j = {pair.j:,}", {}
    if pair.x_i is None or pair.x_j is None or pair.z is None:
        name = "z" if pair.z is None else "x"
        message = f"{start}, {name} is no word: an exponent in it is negative or not a whole number."
    else:
        x_i, x_j, z = map(checker.spell, (pair.x_i, pair.x_j, pair.z))
        first, second = (quote(checker.spell(joined([x, pair.z]))) for x in (pair.x_i, pair.x_j))
        both = f"both {first} and {second} are" if pair.both_in else f"neither {first} nor {second} is"
        message = (
            f"{start}, z = {quote(z)} does not tell {quote(x_i)} from {quote(x_j)}: {both} in the language."
        )
        if pair.x_i == pair.x_j:
            message = f"{start}, x is the same word, {quote(x_i)}, so no suffix can tell the two apart."
        details["pair"] = {"i": pair.i, "j": pair.j, "x_i": x_i, "x_j": x_j, "z": z, "both_in": pair.both_in}
    if holds_from:
        message += f" From i = {holds_from} on no failure was found: add the line i >= {holds_from}."
    identity = fingerprint(answer.prefix.identity, answer.suffix.identity, answer.first)
    problems = [Note("pair_not_separated", message)]
    return Report("incorrect", 0, message, problems=problems, details=details, fingerprint=identity)


def _score(checker: Checker, answer: FoolingSet, holds_from: int | None) -> Score:
    language, limits, codes = checker.language, checker.limits, checker.language.coding.codes
    if holds_from:
        return Score(MOST_CREDIT, "parts", f"The argument fails only for i below {holds_from}.")
    stock = fooling.is_stock(answer, codes)
    if not stock and fooling.is_one_slip_off(answer, language, limits):
        return _ONE_SLIP
    if not fooling.other_suffixes_would_do(answer, language, limits):
        return _NOTHING
    if stock:
        return _STOCK
    return _HALF_WAY if fooling.suffix_works_in_part(answer, language, limits) else _FAMILY_ONLY


KIND = FoolingSetKind()
