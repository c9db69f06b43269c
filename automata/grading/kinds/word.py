"""`word`: give words of the language, or words that a Turing machine rejects or loops on."""

from collections.abc import Mapping, Sequence
from typing import Any

from automata.arguments import previews
from automata.arguments.grading.kind import fingerprint
from automata.arguments.previews import Previewed
from automata.arguments.word_lists import is_stock, read_words
from automata.core.errors import InputError, Note, OverBudget
from automata.core.limits import Budget
from automata.core.options import Options
from automata.core.wording import count, listing, quote
from automata.core.words import split_word
from automata.formalisms import CONTEXT_FREE
from automata.grading.kind import Kind, Question, Solution, Withheld
from automata.grading.pipeline import Grader
from automata.grading.report import Report
from automata.grading.reveal import NOT_CORRECT
from automata.grading.score import MOST_CREDIT, Score
from automata.grading.settings import Setting
from automata.grading.within import predicate_of
from automata.languages.explanation import Explainer
from automata.languages.first_words import first_words
from automata.languages.predicates import Predicate

HOW_MANY = Setting("words", "Number of words", 1, "How many different words a student must give.")
SHORTEST = Setting("shortest", "They must be the shortest", False, "No word that is left out may be shorter.")
OUTCOME = Setting(
    "outcome",
    "The words must be",
    "",
    "If the reference is a Turing machine, you can ask what it does with them. Show it as the given.",
    choices={
        "": "In the language",
        "accept": "Accepted by the machine",
        "reject": "Rejected by the machine, which halts",
        "loops": "Words on which the machine never halts",
    },
)
_MOST_EXPLAINED = 6
_MOST_FOR_STOCK = 0.2
_SMALL_LANGUAGE = 20
"""With at most this many words beyond those asked for, saying why a word fails would give the answer away."""


def _wanted_words(question: Question[Any]) -> Predicate:
    outcome = OUTCOME.value(question.settings) or "accept"
    if question.reference.formalism == "turing":
        from automata.turing.outcomes import words_with

        return words_with(outcome, question.reference, question.limits)
    if outcome != "accept":
        raise InputError("To ask for words that a machine rejects or loops on, give a Turing machine.")
    return predicate_of(question.reference, question.limits)


class WordGrader(Grader[str, Mapping[str, Note | None]]):
    """Its findings are the words that were given, each with its fault."""

    has_costly_feedback = False

    def __init__(self, question: Question[Any]) -> None:
        super().__init__(question)
        self.language, self.limits = _wanted_words(question), question.limits
        self.runs_machine = question.reference.formalism == "turing"
        self.wanted = "asked for" if self.runs_machine else "of the language"
        """Follows "word"."""
        self.how_many: int = HOW_MANY.value(question.settings)
        self.shortest: bool = SHORTEST.value(question.settings)
        self.first = first_words(self.language, self.how_many + _SMALL_LANGUAGE + 1, self.limits)
        if len(self.first) < self.how_many and (self.shortest or self.language.machine):
            found = f"only {count(len(self.first), 'word')}" if self.first else "no word"
            raise InputError(f"No answer can be correct: {found} {self.wanted} could be found.")
        machine = self.language.machine
        written = machine.written if machine and machine.expression is None else None
        self.explainer = Explainer(self.language, *written or (self.language.text, "union"), self.limits)

    def decide(self, answer: str) -> tuple[Report, Mapping[str, Note | None]]:
        try:
            words = read_words(answer, self.language.alphabet, self.how_many, self.limits)
            faults = self._faults(list(dict.fromkeys(words)))
        except OverBudget as error:
            why = f" {error}" if self.runs_machine else ""
            return Report(
                "undecided", 0.0, f"Checking these words takes more work than the limit allows.{why}"
            ), {}
        problems = [fault for fault in faults.values() if fault][:_MOST_EXPLAINED]
        if len(faults) < self.how_many:
            given = count(len(faults), "different word" if len(words) > len(faults) else "word")
            problems.append(Note("too_few_words", f"You gave {given}, and {self.how_many} are asked for."))
        rows = [
            {"word": quote(word) if word else "", "fault": fault and fault.message}
            for word, fault in faults.items()
        ]
        shared: dict[str, Any] = {
            "answer": "\n".join(map(quote, faults)),
            "details": {"words": rows},
            "notices": self.language.notices,
        }
        if not problems:
            return Report("correct", 0, "Correct.", **shared), faults
        identity = fingerprint(sorted(faults))
        report = Report(
            "incorrect", 0, problems[0].message, problems=problems, fingerprint=identity, **shared
        )
        return report, faults

    def score(self, report: Report, faults: Mapping[str, Note | None]) -> Score:
        """Right words beyond those asked for earn nothing more, so a long list of guesses does not pay."""
        good = sum(not fault for fault in faults.values())
        wrong, counted = len(faults) - good, min(good, self.how_many)
        share = min(MOST_CREDIT, round(counted / max(self.how_many, counted + wrong), 2))
        needed = max(self.how_many, len(faults))
        reason = f"{good} of {count(needed, 'word')} {'is' if good == 1 else 'are'} right."
        if share > _MOST_FOR_STOCK and is_stock(list(faults), self.language.alphabet):
            return Score(_MOST_FOR_STOCK, "parts", f"{reason} But this list could be tried for any language.")
        if counted < good:
            reason += f" Only {counted} can count, since no more {'is' if counted == 1 else 'are'} asked for."
        return Score(share, "parts", reason)

    def _faults(self, words: Sequence[str]) -> dict[str, Note | None]:
        faults: dict[str, Note | None] = dict.fromkeys(words)
        members = self._members(words)
        for place, word in enumerate(word for word in words if word not in members):
            faults[word] = Note("not_in_language", self._why_not(word, place))
        if self.shortest:
            for word in self._too_long(members):
                fits = "is such a word" if self.runs_machine else "is in the language"
                message = f"{quote(word)} {fits}, but a word that you did not give is shorter."
                faults[word] = Note("not_shortest", message)
        return faults

    def _members(self, words: Sequence[str]) -> list[str]:
        """The runs of a machine share one allowance, however many words are given."""
        language, budget = self.language, Budget(self.limits.work // 10)
        if not self.runs_machine:
            return [word for word in words if language.accepts(word)]
        coded = {word: language.coding.encode(split_word(word, language.alphabet)) for word in words}
        return [word for word in words if language.holds(coded[word], budget)]

    def _why_not(self, word: str, place: int) -> str:
        if self.runs_machine:
            from automata.turing.outcomes import what_it_does

            return what_it_does(self.question.reference, word, self.limits)
        explained = place < _MOST_EXPLAINED and len(self.first) > self.how_many + _SMALL_LANGUAGE
        why = self.explainer.why_not(word) if explained or self.language.text else ""
        return f"{quote(word)} is not in the language. {why}".strip()

    def _too_long(self, members: Sequence[str]) -> list[str]:
        """Those that no choice of the shortest words holds, beside the others that were given."""

        def length(word: str) -> int:
            return len(split_word(word, self.language.alphabet))

        wanted = max(self.how_many, len(members))
        first = self.first if wanted <= len(self.first) else first_words(self.language, wanted, self.limits)
        if len(first) < len(members):
            raise OverBudget
        lengths, too_long = [length(word) for word in first[:wanted]], []
        for word in members:
            if length(word) in lengths:
                lengths.remove(length(word))
            else:
                too_long.append(word)
        return too_long


class WordKind(Previewed):
    label = "Example words"
    asked_for = "Words of the language"
    input_template = result_template = "words"
    references = (*Kind.references, *CONTEXT_FREE, "turing")
    details = {"words": "counterexamples"}
    settings = (HOW_MANY, SHORTEST, OUTCOME)
    failures = {
        "not_in_language": "A word is not in the language",
        "not_shortest": "A word is not among the shortest",
        "too_few_words": "Too few words",
    }
    withheld = {
        "not_in_language": Withheld("counterexamples", NOT_CORRECT),
        "not_shortest": Withheld("counterexamples", NOT_CORRECT),
        "too_few_words": Withheld("verdict"),
    }

    def preview(self, answer: str, options: Options) -> previews.Preview:
        return previews.of_words(
            answer, options.alphabet or (), HOW_MANY.value(options.settings), options.limits
        )

    def grader(self, question: Question[Any]) -> WordGrader:
        return WordGrader(question)

    def warnings(self, question: Question[Any]) -> list[Note]:
        notes, grader = super().warnings(question), WordGrader(question)
        if len(grader.first) < grader.how_many:
            notes.append(
                Note("few_words", f"Only {count(len(grader.first), 'word')} {grader.wanted} could be found.")
            )
        if grader.runs_machine:
            from automata.turing.outcomes import tape_warnings

            notes += tape_warnings(question.reference)
        return notes

    def solution(self, question: Question[Any]) -> Solution:
        grader = WordGrader(question)
        words = [quote(word) for word in grader.first[: grader.how_many]]
        if not words:
            return Solution(f"No word {grader.wanted} could be found.")
        first = "first of the shortest words" if words[1:] else "first shortest word"
        listed = ", ".join(words) if len(words) > _MOST_EXPLAINED else listing(words)
        return Solution(f"The {first} {grader.wanted} {'are' if words[1:] else 'is'} {listed}.")


KIND = WordKind()
