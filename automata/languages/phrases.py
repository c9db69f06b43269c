"""Conditions in English, such as `w starts with a and has even length`, rewritten as language expressions.

A sentence is a word variable and then clauses joined by `and` or `or`. A clause is a verb, perhaps negated,
and one or more objects. What is not in the tables is left alone, so the parser points at it.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import cache

from automata.core.errors import InputError, Reading, TwoReadings

QUOTED = r""""[^"]*"|(?<!\w)'(?!s\b(?!'))[^']*'|“[^”]*”"""
"""The apostrophe of `a's` opens no quotation."""

_NUMBERS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
_ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"]
_RELATIONS = {"at least": ">=", "at most": "<=", "exactly": "==", "more than": ">", "greater than": ">"}
_RELATIONS |= {"fewer than": "<", "less than": "<", "no more than": "<=", "no fewer than": ">="}
_SYMBOLS = r"(?:symbol|letter|character|digit|bit)s?"
_SYMBOL = r"[^\s,(){}|'’]"
_SLOTS = {
    "WORD": rf"(?:(?:an?|the) (?!and\b|or\b|as\b|but\b|nor\b))?(?:(?:sub)?(?:string|word) |{_SYMBOLS} )?"
    rf"(?!(?:an?|the) (?!and\b|or\b|as\b|but\b|nor\b)\w)({QUOTED}|[\w#$@%]+)(?![\w('’])",
    "PLURAL": r"(?:occurrences? of (?:the (?:sub)?string )?)?"
    rf"({QUOTED}|{_SYMBOL}+?)(?: ?['’]s|s)?(?![\w('’])",
    "NUMBER": rf"({'|'.join(_NUMBERS)}|[0-9]+)",
    "ORDINAL": rf"({'|'.join(_ORDINALS)}|[0-9]+(?:st|nd|rd|th))",
    "RELATION": f"({'|'.join(_RELATIONS)})",
    "PARITY": "(even|odd)",
    "SYMBOLS": _SYMBOLS,
}
_MEANINGS = {
    **{name: str(number) for number, name in enumerate(_NUMBERS)},
    **{name: str(number) for number, name in enumerate(_ORDINALS, 1)},
    **_RELATIONS,
    "even": "% 2 == 0",
    "odd": "% 2 == 1",
}
_DIGIT_NAMES = {"zero": "0", "zeroe": "0", "one": "1"}

_EXISTS = r"(?:∃|there (?:exists?|is))\s*(?:(?:an?|some) )?(?:(?:string|word) )?"

_LENGTHS = {
    "(?:an )?PARITY length": "length {0}",
    "(?:an? )?PARITY number of SYMBOLS": "length {0}",
    "(?:a )?length (?:of )?RELATION NUMBER": "length {0} {1}",
    "(?:a )?length (?:of )?NUMBER": "length == {0}",
    r"(?:a )?length (?:that is )?(?:a )?multiple_of\(NUMBER\)": "length % {0} == 0",
    "RELATION NUMBER SYMBOLS": "length {0} {1}",
}
_CONTENTS = {
    **_LENGTHS,
    "(?:an )?PARITY number of PLURAL": "count({1}) {0}",
    "(?:an equal|the same|equal) numbers? of PLURAL (?:and|as) PLURAL": "count({0}) == count({1})",
    "(?:exactly )?as many PLURAL as PLURAL": "count({0}) == count({1})",
    "(?:exactly )?twice as many PLURAL as PLURAL": "count({0}) == 2 count({1})",
    "at least as many PLURAL as PLURAL": "count({0}) >= count({1})",
    "RELATION NUMBER (?!consecutive)PLURAL": "count({2}) {0} {1}",
    "more PLURAL than PLURAL": "count({0}) > count({1})",
    "(?:fewer|less) PLURAL than PLURAL": "count({0}) < count({1})",
    "(?:at least )?NUMBER consecutive PLURAL": "contains({{({1})^({0})}})",
    "no NUMBER consecutive PLURAL": "not contains({{({1})^({0})}})",
    "no consecutive PLURAL": "not contains({{({0})^(2)}})",
    "no (?:substring )?PLURAL": "not contains({0})",
    "(?:the subsequence )WORD": "subsequence({0})",
    "WORD as a subsequence": "subsequence({0})",
    "WORD as a prefix": "starts_with({0})",
    "WORD as a suffix": "ends_with({0})",
    "WORD (?:in|at) the ORDINAL (?:position|place) from the (?:right|end)": "from_right({1}, {0})",
    "WORD (?:in|at) the ORDINAL (?:position|place)(?! from)": "from_left({1}, {0})",
    "WORD(?: as a sub(?:string|word))?": "contains({0})",
}
_VERBS: dict[str, Mapping[str, str]] = {
    "(?:starts?|begins?) and ends? (?:with|in)": {
        "the same SYMBOLS": "{same_ends}",
        "(?:a )?different SYMBOLS": "length > 0 and not ({same_ends})",
        "WORD": "starts_with({0}) and ends_with({0})",
    },
    "(?:starts?|begins?) with": {"WORD": "starts_with({0})"},
    "ends? (?:with|in)": {"WORD": "ends_with({0})"},
    "(?:contains?|includes?|has|have)": _CONTENTS,
    "is of": _LENGTHS,
    "is(?= (?:not )?(?:an? |the )?(?:palindrome|empty|non-?empty))": {
        "(?:a )?palindrome": "palindrome",
        "(?:the )?empty(?: string| word)?": "length == 0",
        "non-?empty": "length > 0",
    },
}
_SUBJECTS = {
    r"the length of ([u-z])\b": "|{0}|",
    r"the number of PLURAL in ([u-z])\b": "count({0}, {1})",
    r"is RELATION NUMBER\b": "{0} {1}",
    r"(?:equals|is equal to)\b": "==",
    r"the ORDINAL SYMBOLS (?:of|in) ([u-z]) is WORD": "{1} ∈ from_left({0}, {2})",
    r"the last SYMBOLS (?:of|in) ([u-z]) is WORD": "{0} ∈ ends_with({1})",
    r"the ORDINAL SYMBOLS from the (?:right|end) (?:of|in) ([u-z]) is WORD": "{1} ∈ from_right({0}, {2})",
    r"every PARITY position (?:of|in) ([u-z]) is WORD": "{1} ∈ every_position(position {0}, {2})",
    _EXISTS + r"(?=[a-z]\s*∈)": "",
    _EXISTS + r"[a-z]\s*(?:[:.,]|such that|with)": "",
}
"""Phrases that stand where the notation has a number or a whole condition."""

_START = re.compile(
    rf"{QUOTED}|\b(?P<word>[u-z])\s+(?=[a-z]{{2}})|(?P<other>\b(?:the|every|there|is|equals)\b|∃)"
)
_NEGATION = re.compile(r"(?:(?:does\s+not|doesn['’]t|never)\s+)?")
_AFTER_VERB = re.compile(r"\s+(?:(not|neither)\s+|(?:both|either)\s+)?")
_BARE_VERB = re.compile(r"(?:start|begin|end|contain|include|have)\b")
_JOINT = re.compile(r"\s*(,)?\s*\b(and|but|or|nor)\s+")


def in_notation(text: str, symbols: Collection[str]) -> str:
    """A sentence that stands in no set becomes one. Raises InputError for one with two readings."""
    pieces, done = [], 0
    for start in _START.finditer(text):
        if start.start() < done or not start.lastgroup:
            continue
        reader = _Sentence(text, start.end() if start["word"] else start.start(), symbols)
        if start["word"]:
            meaning = (language := reader.clauses()) and f"{start['word']} ∈ ({language})"
        else:
            meaning = reader.one_of(_SUBJECTS)
        if meaning is not None:
            pieces += [text[done : start.start()], meaning]
            done = reader.position
    notation = "".join(pieces) + text[done:]
    subject = pieces and "{" not in text and re.search(r"\b[u-z]\b", text)
    return f"{{{subject[0]} | {notation}}}" if subject else notation


@cache
def _compiled(phrase: str) -> tuple[re.Pattern[str], list[str]]:
    """With the name of the slot that each group fills. A group of the phrase's own has no name."""
    slot = re.compile("|".join(_SLOTS))
    names = [name for name in re.findall(rf"({slot.pattern})|(?<!\\)\((?!\?)", phrase) if name != "SYMBOLS"]
    pattern = slot.sub(lambda name: _SLOTS[name[0]], phrase)
    return re.compile(pattern.replace(" ?", r"\s*").replace(" ", r"\s+")), names


class _Sentence:
    def __init__(self, text: str, position: int, symbols: Collection[str]) -> None:
        self.text, self.position, self.symbols = text, position, symbols

    def clauses(self) -> str | None:
        """A comma before `or` or `and` groups what stands on each side of it."""
        start, first = self.position, self._clause()
        if first is None:
            return None
        groups, inner, outer = [[first]], [set[str]()], set[str]()
        while joint := _JOINT.match(self.text, self.position):
            before, self.position = self.position, joint.end()
            if joint[2] == "nor" or (clause := self._clause()) is None:
                self.position = before
                break
            if _BARE_VERB.match(self.text, joint.end()):
                raise self._unclear(start)
            if joint[1]:
                groups.append([])
                inner.append(set())
            groups[-1].append(clause)
            (outer if joint[1] else inner[-1]).add("or" if joint[2] == "or" else "and")
        parts = [self._joined(group, signs, start) for group, signs in zip(groups, inner, strict=True)]
        return self._joined(parts, outer, start)

    def _clause(self) -> str | None:
        start = self.position
        negated = bool(self._take(_NEGATION)[0])
        for verb, objects in _VERBS.items():
            if (found := _compiled(verb)[0].match(self.text, self.position)) and (
                after := _AFTER_VERB.match(self.text, found.end())
            ):
                self.position = after.end()
                if meaning := self._objects(objects, negated=negated != bool(after[1]), start=start):
                    return meaning
                break
        self.position = start
        return None

    def _objects(self, objects: Mapping[str, str], *, negated: bool, start: int) -> str | None:
        if (first := self.one_of(objects)) is None:
            return None
        found, signs = [first], set[str]()
        while (joint := _JOINT.match(self.text, self.position)) and not joint[1]:
            before, self.position = self.position, joint.end()
            if (meaning := self.one_of(objects)) is None:
                self.position = before
                break
            is_bare_word = re.fullmatch(r"\S+", self.text[joint.end() : self.position])
            if is_bare_word and found[-1].startswith(("not ", "count(")):
                raise self._unclear(start)
            found.append(meaning)
            signs.add("or" if joint[2].endswith("or") else "and")
        if negated and "and" in signs:
            raise TwoReadings.of(
                f"“{self._said(start)}” can be read in two ways.",
                Reading("neither of them", "write nor in place of and"),
                Reading("not both", "say each in full, with or between them"),
            )
        meaning = self._joined(found, signs, start)
        return f"not ({meaning})" if negated else meaning

    def one_of(self, phrases: Mapping[str, str]) -> str | None:
        for phrase, meaning in phrases.items():
            pattern, slots = _compiled(phrase)
            if found := pattern.match(self.text, self.position):
                values = [self._value(slot, text) for slot, text in zip(slots, found.groups(), strict=True)]
                if None not in values:
                    self._require_a_bound(found)
                    self.position = found.end()
                    return meaning.format(*values, same_ends=self._same_ends() if "{s" in meaning else "")
        counted = _compiled("NUMBER PLURAL")[0].match(self.text, self.position)
        if phrases is _CONTENTS and counted and self._value("PLURAL", counted[2]):
            raise self._no_bound(counted[0])
        return None

    def _require_a_bound(self, found: re.Match[str]) -> None:
        """In `contains 11 0s`, the 11 is not a word."""
        counted = _compiled("NUMBER PLURAL")[0].match(self.text, self.position)
        if (
            counted
            and counted.end() > found.end()
            and counted[0].endswith("s")
            and self._spelt(counted[2], 1)
        ):
            raise self._no_bound(counted[0])

    def _unclear(self, start: int) -> InputError:
        """As in `contains no 00 or 11` and `does not start with 0 or end with 1`."""
        return InputError(
            f"In “{self._said(start)}”, it is not plain how far the first words reach. Say each part in full."
        )

    def _no_bound(self, said: str) -> InputError:
        return TwoReadings.of(
            f"“{said}” can be read in two ways.",
            Reading("just so many", f"write exactly {said}"),
            Reading("so many or more", f"write at least {said}"),
        )

    def _value(self, slot: str, text: str) -> str | None:
        """None for what is no word over the alphabet, such as the verb of the next clause."""
        if slot in ("WORD", "PLURAL"):
            text = text if self._spelt(text) else _DIGIT_NAMES.get(text, text) if slot == "PLURAL" else text
            if text[0] in "\"'“":
                return text
            return f'"{text}"' if self._spelt(text) else None
        return _MEANINGS.get(" ".join(text.split()), text.rstrip("stndrh") if slot == "ORDINAL" else text)

    def _spelt(self, text: str, longest: int = 100) -> bool:
        """With no alphabet, English is told from a word by its many letters."""
        if len(text) > longest:
            return False
        return set(text) <= set(self.symbols) if self.symbols else bool(re.fullmatch("[a-d0-9#]+|.", text))

    def _same_ends(self) -> str:
        ends = [f'starts_with("{symbol}") and ends_with("{symbol}")' for symbol in sorted(self.symbols)]
        return " or ".join(ends) or "everything"

    def _joined(self, parts: Sequence[str], signs: set[str], start: int) -> str:
        if len(signs) > 1:
            raise InputError(
                f"“{self._said(start)}” has both and and or. Put a comma before the one that joins the rest."
            )
        return f" {min(signs)} ".join(f"({part})" for part in parts) if signs else parts[0]

    def _said(self, start: int) -> str:
        return " ".join(self.text[start : self.position].split())[:120]

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str]:
        found = pattern.match(self.text, self.position)
        assert found
        self.position = found.end()
        return found
