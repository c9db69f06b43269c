"""The word and the exponent that a proof by a pumping lemma chooses, found among its statements.

Textbooks write w, s, ω, x or z for the word, k or i for the exponent, and p, n, m or k for the pumping
length. The exponent may also be given only by the pumped word, as in `xy^2z` or `xyyz`.
"""

import re
from contextlib import suppress
from functools import partial

from automata.arguments.reading import LOWER_BOUNDS, Argument, Choice, Family
from automata.arguments.remarks import require_every_value
from automata.arguments.statements import Statement, Stretch
from automata.core.errors import InputError, Note, Reading, TwoReadings
from automata.core.limits import Limits
from automata.core.words import Alphabet
from automata.languages.formulas import Formula, constant, variables
from automata.regex.source import error_at

_WORD_NAMES = ("w", "ω", "s", "word", "string")
_OTHER_LETTERS = "nmlNMP"
_SPLIT = re.compile(r"[u-z](?: ?·? ?[u-z]){2}(?:(?: ?·? ?[u-z]){2})?")
_SECOND_THOUGHT = re.compile(r"(?i)\b(?:unless|otherwise|else|except|instead)\b")


class PumpingProof(Argument):
    def __init__(
        self, text: str, example: str, alphabet: Alphabet, limits: Limits, parts: str = "xyz"
    ) -> None:
        super().__init__(text, example, alphabet, limits)
        self.letter = "p"
        """What the answer calls the pumping length."""
        splits = (side for statement in self.statements for side in statement.equal_sides()[1:])
        self.splits = [side for side in splits if self._is_split(side)]
        self.parts = re.sub("[ ·]", "", self.splits[0].text) if self.splits else parts
        self._copies: dict[Stretch, int] = {}
        """For each pumped word with no caret, such as `xyyz`, its exponent."""

    def _is_split(self, side: Stretch) -> bool:
        letters = re.findall(r"\w", side.text)
        distinct = len(set(letters) - set(self.coding.alphabet)) == len(letters)
        return distinct and bool(_SPLIT.fullmatch(side.text))

    def word(self) -> Family:
        candidates = self._word_candidates()
        k_is_free = not any(each.name == "k" and each.relations[:1] == ["="] for each in self.statements)
        for choice in candidates[:1]:
            with suppress(InputError):
                other = self.family("w", _OTHER_LETTERS + "k" * k_is_free, choice)
                (self.letter,) = variables(other.size)[:1] or [self.letter]
        word = self.choose("w", self._without_instances(candidates), partial(self.family, "w", [self.letter]))
        self._require_every_length()
        self._require_every_split()
        return word

    def _word_candidates(self) -> list[Choice]:
        by_name: dict[str, list[Choice]] = {}
        split_words = {
            each.name for each in self.statements if any(map(self._is_split, each.equal_sides()[1:]))
        }
        for statement in self.statements:
            head, *rest = statement.equal_sides()
            values = [side for side in rest if not self._is_split(side)]
            name = "w" if self._is_split(head) else statement.name
            if statement.alone and name in _WORD_NAMES and {*statement.relations[:1]} & LOWER_BOUNDS:
                raise InputError(f"Give w one value, with =. {self.example}")
            if values and (
                statement.name in split_words or not (self.splits and statement.name in self.parts)
            ):
                by_name.setdefault("w" if name in _WORD_NAMES else name, []).append(
                    Choice(statement, values[0])
                )
        others = [name for name in "xzut" if name in by_name and (self.splits or "y" not in by_name)]
        return by_name.get("w") or (by_name[others[0]] if len(others) == 1 else [])

    def _without_instances(self, candidates: list[Choice]) -> list[Choice]:
        """Once the word has been split, it may be written again in the letters of its parts."""
        kept = candidates[:1]
        for choice in candidates[1:]:
            if not any(kept[0].value.start < split.start < choice.value.start for split in self.splits):
                kept.append(choice)
                continue
            with suppress(InputError):
                if variables(self.family("w", [self.letter], choice).size):
                    kept.append(choice)
        return kept

    def _require_every_length(self) -> None:
        sentences, letter = self.sentences, self.letter
        if letter != "p" and "p" not in self.coding.alphabet and re.search(r"\bp\b", sentences):
            raise TwoReadings.of(
                f"Your word uses {letter}, and your sentences speak of p.",
                Reading(f"{letter} to be the pumping length", f"write p in place of {letter}"),
                Reading("a number that depends on p", "write it out, as in (p+1), (p!) or nextprime(p)"),
            )
        require_every_value(letter, sentences, "p")
        for statement in self._equations(letter):
            if statement.sides[1].text.isdigit() and not self._is_an_example(statement):
                message = f"{letter} is not yours to choose: the argument must hold for every {letter}."
                raise error_at(self.source, statement.sides[0].start, message)

    def _require_every_split(self) -> None:
        """`y = 0^j` describes every split, and `y = 0` chooses one."""
        for statement in (each for part in self.parts[1::2] for each in self._equations(part)):
            try:
                self.family("y", [self.letter], Choice(statement, statement.sides[1]))
            except InputError:
                continue
            if (len(self.parts) == 3 or statement.alone) and not self._is_an_example(statement):
                raise InputError(
                    f"The split is not yours to choose: the argument must work for every one. {self.example}"
                )

    def _is_an_example(self, statement: Statement) -> bool:
        line = self.source[: statement.end].rpartition("\n")[2]
        return bool(re.search(r"(?i)\b(?:example|instance|e\.g|case|if)\b", line))

    def _equations(self, name: str) -> list[Statement]:
        return [
            each for each in self.statements if each.sides[0].text == name and each.relations[:1] == ["="]
        ]

    def exponent(self) -> Formula:
        """Call `word` first."""
        names, candidates = {"k", "i", "exponent"}, []
        for statement in self.statements:
            for side in statement.sides:
                if value := self._exponent_in(side):
                    if re.fullmatch(r"\(?[^\W\d]\)?", value.text) and self.letter not in value.text:
                        names.add(value.text.strip("()"))
                    elif not re.search(rf"(?<![\w|])(?!{self.letter})[a-z]\b", value.text):
                        candidates.append(Choice(statement, value))
        names -= self._letters_of_the_parts()
        for statement in self.statements:
            if statement.name not in names or not statement.relations:
                continue
            listed = re.match(r"[\s,0-9]*(?:\.\.\.|…)", self.source[statement.end :])
            if statement.relations[0] == "=" and not listed:
                candidates.append(Choice(statement, statement.sides[1]))
        candidates = [choice for choice in candidates if not self._is_an_example_of_k(choice)] or candidates
        exponent = self.choose("k", sorted(candidates, key=lambda choice: choice.value.start), self._number)
        if found := _SECOND_THOUGHT.search(self.source, self.taken["k"].value.end):
            message = f"This seems to change k, which must be one formula for every split. {self.example}"
            raise error_at(self.source, found.start(), message)
        return exponent

    def _is_an_example_of_k(self, choice: Choice) -> bool:
        """A proof may remark that k = 1 gives the word itself."""
        return choice.value.text == "1" and not choice.statement.alone

    def _letters_of_the_parts(self) -> set[str]:
        """After `y = 0^k` or `|y| = k`, that letter is not the exponent."""
        letters = {self.letter}
        for part in self.parts:
            for statement in (*self._equations(part), *self._equations(f"|{part}|")):
                letters.update(re.findall("[a-z]", statement.sides[1].text))
        return letters - {each.name for each in self.statements if each.alone and each.relations == ["="]}

    def _exponent_in(self, side: Stretch) -> Stretch | None:
        """Of a pumped word."""
        x, y, z = list(self.parts[:3])
        shape = rf"\|?{x}[ ·]*(?:\(?{y}\)?\^\s*(\S.*?)|((?:{y}[ ·]*)*))[ ·]*{z}\|?"
        found = re.compile(shape).fullmatch(self.source, side.start, side.end)
        if not found or (found[1] is None and (found[2].count(y) == 1 or "|" in side.text)):
            return None
        if found[1] is None:
            value = Stretch(str(found[2].count(y)), side.start, side.end)
            self._copies[value] = found[2].count(y)
            return value
        braced = found[1][0] == "{" or bool(re.fullmatch(r"\([^()]*\)", found[1]))
        start, end = found.start(1) + braced, found.end(1) - braced
        return Stretch(self.source[start:end], start, end)

    def _number(self, choice: Choice) -> Formula:
        if choice.value in self._copies:
            return constant(self._copies[choice.value])
        if self.parts != "xyz" and "|" in choice.value.text:
            raise error_at(
                self.source, choice.value.start, "To use their lengths, call the parts x, y and z."
            )
        return self.number([self.letter], [*"wsxyz"], choice)

    @property
    def notices(self) -> tuple[Note, ...]:
        if self.letter == "p":
            return super().notices
        return (*super().notices, Note("pumping_length", f"{self.letter} was read as the pumping length p."))
