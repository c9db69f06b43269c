"""Choose at most two proved statements about a wrong answer, none of which spells out the reference."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import combinations

from automata.core.errors import InputError
from automata.core.limits import Limits
from automata.core.words import Alphabet, split_word
from automata.finite.descriptions import search, sentences
from automata.finite.descriptions.catalogue import (
    LONGEST_PATTERN,
    MOST_SYMBOLS,
    Catalogue,
    about_word,
    catalogue_for,
    near,
)
from automata.finite.descriptions.conditions import EVERYTHING, Condition, Formula
from automata.finite.descriptions.proof import Case, cases
from automata.finite.descriptions.search import Candidate
from automata.finite.descriptions.statement import read_formula
from automata.finite.feedback.difference import Difference
from automata.finite.grading.standard import Standard
from automata.grading.report import Description

PROOF_WORK = 20_000
MOST_COST_OF_A_REMARK = 4.5
"""Beside an exact description, a second sentence is worth reading only if it is very simple."""
FOR_THE_PROBLEMS_TERMS = 0.5
"""How much simpler a condition is for being close to one that the problem states."""


def find_descriptions(difference: Difference, standard: Standard, noun: str) -> list[Description]:
    """`noun` is what the answer is called, such as "DFA"."""
    if not 0 < len(difference.reference.alphabet) <= MOST_SYMBOLS:
        return []
    found = _chosen(_Describer(difference, standard), noun)
    if standard.within:
        return [{**each, "message": sentences.of_valid_input(each["message"])} for each in found]
    return found


def _chosen(describer: "_Describer", noun: str) -> list[Description]:
    difference = describer.difference
    exact = describer.exact(noun)
    if exact and exact[0].conditions[0].test == "everything":
        return [exact[1]]
    sides = (describer.family(missed, beside_exact=bool(exact)) for missed in describer.first_wrong)
    families = list(filter(None, sides))
    if not exact:
        return families
    formula, description = exact
    chosen = [description, *[family for family in families if family["all"]][:1]]
    # One condition that is all that is wrong is easier to take in than several that name the language.
    one_sided = not (difference.accepts_too_much and difference.accepts_too_little)
    return chosen[::-1] if one_sided and len(formula.conditions) > 1 else chosen


@lru_cache(maxsize=128)
def _prepared(alphabet: Alphabet, text: str, limits: Limits) -> tuple[Catalogue, Formula | None]:
    catalogue = catalogue_for(alphabet)
    stated = read_formula(text, alphabet, limits) if text else None
    if stated:
        close = (other for condition in stated.conditions for other in near(condition))
        catalogue = catalogue.extended(close, FOR_THE_PROBLEMS_TERMS)
    return catalogue, stated


class _Describer:
    def __init__(self, difference: Difference, standard: Standard) -> None:
        self.difference = difference
        self.alphabet = alphabet = difference.reference.alphabet
        self.budget = standard.budget(PROOF_WORK)
        reference = standard.reference
        # Where a machine is given, the problem need not say what its language is.
        states_language = reference.written and reference.expression is None and standard.given is None
        text = reference.written.text if reference.written and states_language else ""
        catalogue, self.stated = _prepared(alphabet, text, standard.limits)
        self.first_wrong = {
            side: tuple(split_word(word, alphabet)) for word, side in difference.first_words(1)
        }
        """The first misjudged word of each sort, by whether it is in the language. The witness leads."""
        self.catalogue = catalogue.about(self.first_wrong.values())
        self.words = catalogue.words
        self.answer = self.words.of_dfa(difference.answer)
        self.reference = self.words.of_dfa(difference.reference)
        self.compared = self.words.of_dfa(standard.valid) if standard.valid else self.words.all

    def exact(self, noun: str) -> tuple[Formula, Description] | None:
        changed = (
            list(search.changed_formulas(self.catalogue, self.stated, self.answer)) if self.stated else []
        )
        contrasts = {
            f: sentences.contrast(f, self.stated) for f in changed if self.stated and f != self.stated
        }
        candidates = search.exact_formulas(self.catalogue, self.answer)
        one_will_do = any(len(candidate.formula.conditions) == 1 for candidate in candidates)
        for formula, contrast in contrasts.items():
            if not one_will_do or len(formula.conditions) == 1:
                candidates.append(Candidate(formula.cost * (0.4 if contrast else 0.8), formula))
        for formula, found in self._checked(sorted(candidates)):
            if all(case.accepted == case.fits for case in found):
                message = sentences.accepts_exactly(noun, formula, self.alphabet)
                contrast = contrasts.get(formula)
                if contrast and self.stated and self._is_reference(self.stated):
                    message += f" {contrast}"
                return formula, {
                    "code": "accepts_exactly",
                    "message": message,
                    "language": formula.expression(self.alphabet),
                    "all": True,
                }
        return None

    def family(self, missed: bool, *, beside_exact: bool) -> Description | None:
        """The best statement about the words that are missed, or else about those that are added."""
        side = self.compared & (self.reference if missed else ~self.reference)
        wrong = (self.answer ^ self.reference) & side
        only_word = self.first_wrong[missed] if self.difference.count() == 1 else None
        if only_word and len(only_word) <= LONGEST_PATTERN:
            candidates = [Candidate(0, Formula((Condition("word", only_word),)))]
        elif wrong:
            candidates = search.families(self.catalogue, wrong, side ^ wrong, in_pairs=not beside_exact)
        else:
            word = self.first_wrong[missed]
            conditions = [Condition("length", (), len(word), at_least=True), *about_word(word)]
            candidates = [Candidate(condition.cost, Formula((condition,))) for condition in conditions]
        if beside_exact:
            candidates = [c for c in candidates if c.formula.cost <= MOST_COST_OF_A_REMARK]

        for formula, found in self._checked(candidates):
            if beside_exact and self.words.of_formula(formula) == self.answer ^ self.words.all * missed:
                continue  # That it misses what it does not accept is no news.
            if Case(not missed, missed, True) in found and Case(missed, missed, True) not in found:
                every = Case(not missed, missed, False) not in found
                other_side = (not missed) in self.first_wrong
                if missed:
                    message = sentences.misses(formula, self.alphabet, every=every, other_side=other_side)
                else:
                    all_outside = not any(case.fits and case.in_language for case in found)
                    message = sentences.adds(
                        formula, self.alphabet, every=every, other_side=other_side, all_outside=all_outside
                    )
                return {
                    "code": "misses" if missed else "adds",
                    "message": message,
                    "language": formula.expression(self.alphabet),
                    "all": every,
                }
        return None

    def _checked(self, candidates: Iterable[Candidate]) -> Iterator[tuple[Formula, set[Case]]]:
        for _, formula in candidates:
            if not self._spells_out_reference(formula):
                with suppress(InputError):
                    yield formula, cases(self.difference, formula, self.budget)

    def _spells_out_reference(self, formula: Formula) -> bool:
        """Whether the formula, or a part of it, is the reference's language or its complement."""
        sizes = range(1, len(formula.conditions) + 1)
        parts = (
            Formula(part, formula.connective) for n in sizes for part in combinations(formula.conditions, n)
        )
        secret = (self.compared & self.reference, self.compared & ~self.reference)
        if formula.conditions[0] in (EVERYTHING, EVERYTHING.opposite()):
            return False
        return any(self.compared & self.words.of_formula(part) in secret for part in parts)

    def _is_reference(self, formula: Formula) -> bool:
        """An operation on a machine may have left it with the text of another language."""
        with suppress(InputError):
            return all(case.in_language == case.fits for case in cases(self.difference, formula, self.budget))
        return False
