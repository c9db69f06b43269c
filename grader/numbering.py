"""The labels that people give problems, such as `2`, `2a` and `1.6 (c)`, in titles and in file names.

A label is its numbers and letters, without zeros, separators or prefix: `Q02_a` and `2 (a)` are the same.
Not every number is one. The 1 of `Ends in 1` describes a language, and the 2 of `hw2` is the assignment's.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from automata.formalisms import all_formalisms

Label = tuple[str, ...]


def _vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())


_PROBLEM = _vocabulary(
    "p q pb pr prob problem problems qn ques question task item number num nr aufgabe aufg frage probleme "
    "problema pregunta questao domanda vraag opgave zadanie zad soru задача задание вопрос"
)
_PROBLEM_OR_MORE = _vocabulary(
    "ex exer exercise exercice ejercicio exercicio esercizio oefening ubung uebung part answer ans no"
)
"""Some courses call a whole sheet an exercise, so in `ex3_q1` the question decides."""
ASSIGNMENT = _vocabulary(
    "hw hwk homework assignment assign asgn sheet set pset ps problemset lab week quiz exam midterm test "
    "tutorial project chapter ch unit blatt tarea lista"
)
KINDS = _vocabulary("language machine automaton answer").union(
    *(each.short_names for each in all_formalisms())
)
_BEFORE_OTHER_NUMBERS = _vocabulary(
    "v ver version rev attempt try copy draft final group team section "
    "in by with of to than and or not least most exactly mod modulo div divisible multiple multiples base "
    "contain contains containing substring prefix suffix end ends ending start starts starting "
    "length even odd is are has equals"
)
_AFTER_OTHER_NUMBERS = _vocabulary("s st nd rd th zero zeros zeroes ones state states consecutive or times")

_LETTER = r"(?:i{2,3}|iv|vi{1,3}|ix|[^\W\d_])"
_KEYWORD = "|".join(sorted((_PROBLEM | _PROBLEM_OR_MORE) - {"no", "number"}, key=len, reverse=True))
_LABEL = rf"""(?P<label>\d{{1,3}}(?!\d)(?:
    [._-]\d{{1,3}}(?!\d)
  | \s*[(\[](?:\d\d?|{_LETTER})[)\]](?![*^+])
  | [\s,:_-]*(?:{_KEYWORD})(?:\.?\s*\d\d?|\s+\(?{_LETTER})\b
  | [._-]?{_LETTER}(?![^\W_]|['’^*])
  | \s{_LETTER}(?=\s*(?:$|[).:–—-]))
)*)(?![^\W_]|['’^*+])"""
_THEN_A_BREAK = r"(?=\s*(?:$|[.:)(–—-]))"
_AFTER_A_KEYWORD, _LEADING, _DOTTED, _AFTER_A_WORD, _LETTER_ALONE = (
    re.compile(pattern, re.I | re.X)
    for pattern in (
        rf"(?<![^\W\d_])(?P<head>{_KEYWORD}|no(?=\.)|\#)[.\s_#-]*{_LABEL}",
        rf"^[(\[]?(?P<head>){_LABEL}",
        rf"(?P<head>)(?<![\d.])(?=\d+\.\d){_LABEL}",
        rf"(?P<head>(?<![^\W\d_])[^\W\d_]+)[.\s_#-]*{_LABEL}{_THEN_A_BREAK}",
        rf"^(?P<head>(?:{_KEYWORD})\s+)?\(?(?P<label>{_LETTER})(?(head)\b|(?:$|[).:](?!\S)))",
    )
)
_ASSIGNMENT_FIRST = re.compile(rf"^(?:{'|'.join(sorted(ASSIGNMENT))})\s*\d+\s*[:,–—-]?\s+(?=\S)", re.I)
_ENDS_IN_A_SMALL_WORD = re.compile(r"\b(?:of|from|in|to|for|with|like|as|than)\s+$", re.I)
_NUMERALS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_SPELLED = re.compile(
    rf"(problem|question|exercise|task|part)[\s_-]*({'|'.join(_NUMERALS)})(?![a-z])", re.I | re.ASCII
)
_DATE = re.compile(r"(?<!\d)(?:20\d\d([._-])\d\d?\1\d\d?|\d\d?([._-])\d\d?\2(?:20\d\d))(?!\d)")


def _plain(text: str) -> str:
    """Without accents, and with `Problem Two` as `Problem 2`."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    text = unicodedata.normalize("NFC", bare)
    return _SPELLED.sub(lambda found: f"{found[1]} {_NUMERALS.index(found[2].casefold()) + 1}", text)


def words(text: str) -> list[str]:
    """Runs of letters and runs of digits, without case, accents or dates."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _DATE.sub(" ", text))
    spaced = re.sub(r"(?i)(?<![a-z])(part|problem|question)(?=[a-h](?![a-z]))", r"\1 ", spaced)
    return re.findall(r"[^\W\d_]+|\d+", _plain(spaced).casefold())


def _part(word: str) -> str:
    return str(int(word)) if word.isdecimal() else word


class Title(NamedTuple):
    label: Label
    head: str
    """The word before the label, which tells `DFA 1` from `NFA 1`."""
    name: str
    """The other words, joined."""
    may_end_in_points: bool = False
    """The label's last part is a number in brackets, as in `Question 3 (20)`."""

    @property
    def numbered(self) -> bool:
        return any(map(str.isdecimal, self.label))


def read_titles(titles: Sequence[str]) -> list[Title]:
    """Together, since `Machine 2` is a label beside `Machine 3`, and perhaps not by itself."""
    texts = [_plain(title).strip() for title in titles]
    if len({tuple(words(found[0])) for found in map(_ASSIGNMENT_FIRST.match, texts) if found}) == 1:
        texts = [_ASSIGNMENT_FIRST.sub("", text) for text in texts]
    worded = {
        (found["head"].casefold(), found["label"]) for found in map(_AFTER_A_WORD.search, texts) if found
    }
    heads = Counter(head for head, _ in worded)
    leading = sum(bool(_LEADING.match(text)) for text in texts)
    return [_title(text, heads, several_leading=leading > 1) for text in texts]


_PART = re.compile(r"(?P<stem>.*?\S) ?\((?P<letter>[a-z])\)(?: .*)?")


def read_with_parts(titles: Sequence[str]) -> tuple[list[Title], bool]:
    """As `read_titles`, and `Even words (b)` is part b of its problem. Also whether numbers were supplied.

    They are where there are parts and no title has a number: the problems are then counted, not the parts.
    """
    read = read_titles(titles)
    wholes: list[str] = []
    places: list[tuple[int, str]] = []
    for title in titles:
        part = _PART.fullmatch(title)
        stem, letter = (part["stem"], part["letter"]) if part else (title, "")
        if letter and places and wholes[-1] == stem and "" < places[-1][1] < letter:
            places.append((len(wholes) - 1, letter))
        else:
            wholes.append(stem if letter == "a" else title)
            places.append((len(wholes) - 1, "a" if letter == "a" else ""))
    unread = [
        bool(letter) and own.label[-1:] != (letter,) for own, (_, letter) in zip(read, places, strict=True)
    ]
    if not any(unread):
        return read, False
    of_wholes = read_titles(wholes)
    supplied = not any(whole.numbered for whole in of_wholes)
    for at, (place, letter) in enumerate(places):
        whole = of_wholes[place]
        label = (str(place + 1),) if supplied else whole.label
        if letter and (supplied or unread[at]):
            read[at] = Title(label and (*label, letter), whole.head, whole.name + letter)
        elif supplied:
            read[at] = whole._replace(label=label)
    return read, supplied


def _title(text: str, heads: Counter[str], *, several_leading: bool) -> Title:
    leading, worded = _LEADING.match(text), _AFTER_A_WORD.search(text)
    if leading:
        rest = text[leading.end() :]
        describes = re.fullmatch(r"0+|[01]{3}|[01]+s", leading["label"]) or (
            re.match(r"\s+[a-z]", rest) and (not several_leading or words(rest)[0] in _AFTER_OTHER_NUMBERS)
        )
        leading = None if describes else leading
    if worded and not _heads_a_label(worded, heads):
        worded = None
    marked = _AFTER_A_KEYWORD.search(text) or _DOTTED.search(text)
    if marked and _is_in_a_sentence(text[: marked.start()], marked["head"]):
        marked = None
    found = leading or marked or worded or _LETTER_ALONE.match(text)
    if not found:
        return Title((), "", "".join(words(text)))
    pieces = words(found["label"])
    label = tuple(_part(piece) for at, piece in enumerate(pieces) if not _is_keyword(pieces, at))
    name = words(text[found.end() :]) or words(text[: found.start()])
    head, bracketed = (found["head"] or "").strip().casefold(), re.search(r"\d[)\]]$", found["label"])
    return Title(label, head, "".join(name), bool(bracketed))


def bit_strings(text: str, title: Title) -> set[str]:
    """Those that a title has beside its label, such as the 01 of `Ends in 01`."""
    return {word for word in words(text) if re.fullmatch("[01]{2,}", word) and _part(word) not in title.label}


def _heads_a_label(found: re.Match[str], heads: Counter[str]) -> bool:
    """`heads` says how many different numbers follow each word, among all the titles."""
    head, first = found["head"].casefold(), not found.start()
    if first and (len(head) == 1 or head in KINDS | ASSIGNMENT):
        return True
    like_a_name = first or head in KINDS or not found["head"].islower()
    return like_a_name and heads[head] > 1 and head not in _BEFORE_OTHER_NUMBERS | {"no"}


def _is_in_a_sentence(before: str, head: str) -> bool:
    """As in `Minimize the DFA of Problem 2`, `Eliminate q1` and `Numbers like 3.14`."""
    return bool(_ENDS_IN_A_SMALL_WORD.search(before) or (before.strip() and head in ("p", "q")))


def _is_keyword(found: Sequence[str], at: int) -> bool:
    """`p` and `q` may also be parts, as in `2p`."""
    return found[at] in _PROBLEM | _PROBLEM_OR_MORE and at + 1 < len(found)


class Weight(IntEnum):
    """How surely a number in a file's name is the problem's."""

    ASSIGNMENT = 0
    BARE = 1
    LIKELY = 2
    SURE = 3


class Mention(NamedTuple):
    label: Label
    weight: Weight


def mentions(found: Sequence[str]) -> Iterator[Mention]:
    """The labels among the words of a file's or a folder's name."""
    at = 0
    while at < len(found):
        word, before = found[at], found[at - 1] if at else ""
        weight = _weight_after(before)
        at += 1
        if _is_part_letter(found, at - 1):
            if weight > Weight.BARE or len(found) == 1:
                yield Mention((word,), weight)
        elif _is_number(word) and (weight > Weight.BARE or not _describes(found, at - 1)):
            label = [_part(word)]
            while step := _continues(found, at, letters_only=weight == Weight.ASSIGNMENT):
                at += step
                label.append(_part(found[at - 1]))
            yield Mention(tuple(label), weight)


def without_bit_strings(found: Sequence[str], in_titles: Collection[str]) -> list[str]:
    """In `last01`, 01 is no label if a title has it. In `p01` and `01` it is."""
    return [
        "" if word in in_titles and before.isalpha() and _weight_after(before) == Weight.BARE else word
        for before, word in pairwise(("", *found))
    ]


def _weight_after(word: str) -> Weight:
    if word in _PROBLEM:
        return Weight.SURE
    if word in _PROBLEM_OR_MORE:
        return Weight.LIKELY
    return Weight.ASSIGNMENT if word in ASSIGNMENT else Weight.BARE


def _is_number(word: str) -> bool:
    return word.isdecimal() and len(word) < 4


def _describes(found: Sequence[str], at: int) -> bool:
    before, after = "".join(found[at - 1 : at]) if at else "", "".join(found[at + 1 : at + 2])
    return before in _BEFORE_OTHER_NUMBERS or after in _AFTER_OTHER_NUMBERS


def _is_part_letter(found: Sequence[str], at: int) -> bool:
    before_a_number = "".join(found[at + 1 : at + 2]).isdecimal()
    return bool(re.fullmatch(_LETTER, found[at])) and not (before_a_number and found[at] in ("p", "q", "v"))


def _continues(found: Sequence[str], at: int, *, letters_only: bool) -> int:
    """How many more words the label takes for its next part: two for `part b`, and none if it has ended."""
    step = 2 if found[at : at + 1] == ["part"] and not letters_only else 1
    last = at + step - 1
    if last >= len(found):
        return 0
    if _is_number(found[last]):
        return step * (not letters_only and 0 < int(found[last]) < 100 and not _describes(found, last))
    return step * _is_part_letter(found, last)
