"""Telling from a file's name which problem it answers. A conflict or a doubt leaves it unmatched.

Each label and each title in the path allows some of the problems, and the file is matched if they leave
exactly one. A number is a place in the list only when no title has a number for its label.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from grader.numbering import (
    ASSIGNMENT,
    KINDS,
    Label,
    Mention,
    Weight,
    bit_strings,
    mentions,
    read_with_parts,
    without_bit_strings,
    words,
)

_EXTENSIONS = re.compile(r"(?:\.(?!(?:i{2,3}|iv)\b)[A-Za-z]{2,8})+$")
_SECOND_COPY = re.compile(r"(?:(?P<canvas>-\d)|\s*\(\d\d?\))$")
_MOST_WORDS = 40


def problem_for(path: str, titles: Sequence[str]) -> int | None:
    """The place of the problem that the file and the folders above it name."""
    return _matcher(tuple(titles)).problem_for(path)


def shown_titles(titles: Sequence[str]) -> list[str]:
    """With the place in front, where that is what a number in a file's name means."""
    matcher = _matcher(tuple(titles))
    if len(titles) > 1 and matcher.numbers_supplied:
        return [f"{read.label[0]}. {title}" for read, title in zip(matcher.titles, titles, strict=True)]
    if len(titles) == 1 or matcher.numbered:
        return list(titles)
    return [f"{number}. {title}" for number, title in enumerate(titles, 1)]


def name_for(place: int, titles: Sequence[str]) -> str | None:
    """A name, without an extension, that is matched to this problem. None if its title is another's too."""
    label = _matcher(tuple(titles)).titles[place].label
    short = re.sub(r"\.(?=\D)", "", ".".join(label)) or str(place + 1)
    names = (short, "-".join(words(titles[place])))
    return next((name for name in names if problem_for(f"{name}.txt", titles) == place), None)


class _Evidence(NamedTuple):
    places: frozenset[int]
    weight: Weight
    enough: bool = True
    """False for what only rules others out, as `p1` does among 1.6 and 2.3."""


class _Matcher:
    def __init__(self, titles: Sequence[str]) -> None:
        self.titles, self.numbers_supplied = read_with_parts(titles)
        self.bit_strings = set[str]().union(*map(bit_strings, titles, self.titles))
        labels = [title.label for title in self.titles if title.numbered]
        self.numbered = bool(labels)
        self.stems = {label[:end] for label in labels for end in range(1, len(label) + 1)}
        self.shared = [stem for stem in self.stems if all(own[:-1][: len(stem)] == stem for own in labels)]
        """What every label starts with, and so a file's name may leave out."""
        self.heads_matter = len({(t.head, t.label) for t in self.titles if t.numbered}) > len(set(labels))

    def problem_for(self, path: str) -> int | None:
        *folders, name = re.split(r"[/\\]", path)
        parts = [words(re.sub(r"\s\(\d+\)$", "", _EXTENSIONS.sub("", f)))[:_MOST_WORDS] for f in folders]
        stem = _EXTENSIONS.sub("", name)
        whole = words(stem)[:_MOST_WORDS]
        if len(self.titles) == 1:
            sure = [e for e in self._evidence(words(_SECOND_COPY.sub("", stem))) if e.weight == Weight.SURE]
            return None if self.numbered and sure and not any(e.places for e in sure) else 0
        readings = [whole]
        if copy := _SECOND_COPY.search(stem):
            shorter = words(stem[: copy.start()])[:_MOST_WORDS]
            last = [*mentions(whole)][-1:]
            if not any(len(mention.label) > 1 for mention in last):
                readings = [whole if copy["canvas"] and self._match([whole]) is not None else shorter]
            elif not (copy["canvas"] and self._could_be_sheet_and_problem(last[0])):
                readings.append(shorter)
        found = {self._match([*parts, reading]) for reading in readings} - {None}
        return found.pop() if len(found) == 1 else None

    @staticmethod
    def _could_be_sheet_and_problem(mention: Mention) -> bool:
        """`2-1` is problem 2 handed in again, or problem 1 of sheet 2."""
        first, second = mention.label[:2]
        return mention.weight < Weight.SURE and first != second and len(mention.label) == 2

    def _match(self, parts: Sequence[list[str]]) -> int | None:
        *folders, name = parts
        if folders and (spread := self._spread_over(folders[-1], name)):
            return spread[0] if len(spread) == 1 else None
        evidence = self._evidence(name)
        for folder in reversed(folders):
            settled = any(each.weight == Weight.SURE and each.enough for each in evidence)
            least = Weight.SURE if settled else Weight.BARE
            evidence += [each for each in self._evidence(folder) if each.weight >= least]
        evidence = [each for each in evidence if each.places or each.weight > Weight.BARE]
        places = set(range(len(self.titles))).intersection(*(each.places for each in evidence))
        if len(places) > 1:  # A title such as `DFA` is in many a file's name, so it only breaks a tie.
            kinds = {p for p in places if self.titles[p].name in KINDS.intersection(name)}
            return kinds.pop() if len(kinds) == 1 else None
        return places.pop() if places and any(each.enough for each in evidence) else None

    def _spread_over(self, folder: list[str], name: list[str]) -> list[int]:
        """For `q2/a.jff`."""
        outer, inner = (_weightiest(list(mentions(part))) for part in (folder, name))
        if not (outer and inner) or outer[-1].weight == Weight.ASSIGNMENT:
            return []
        if len(inner[0].label) > 1 and self._labelled(inner[0].label, name):
            return []
        return self._labelled(outer[-1].label + inner[0].label, folder + name)

    def _evidence(self, found: list[str]) -> list[_Evidence]:
        """What one file's or folder's name says."""
        named, rest = self._by_name(found)
        evidence = [_Evidence(named, Weight.SURE)] if named else []
        if named and not self.numbered:
            return evidence
        every = list(mentions(without_bit_strings(rest, self.bit_strings)))
        joined = tuple(part for mention in every for part in mention.label)
        sheet_first = any(mention.weight == Weight.ASSIGNMENT for mention in every)
        if len(every) > 1 and (self.shared or not sheet_first) and (places := self._labelled(joined, found)):
            return [*evidence, _Evidence(frozenset(places), Weight.SURE)]
        return evidence + [each for mention in _weightiest(every) for each in self._by_label(mention, found)]

    def _by_name(self, found: list[str]) -> tuple[frozenset[int], list[str]]:
        """The titles among the words, and the other words. Of two that overlap, the longer is meant."""
        names = {title.name for title in self.titles if len(title.name) > 1} - KINDS
        spans = {
            (start, end): name
            for start in range(len(found))
            for end in range(start + 1, len(found) + 1)
            if (name := "".join(found[start:end])) in names
        }
        longest = [(a, b) for a, b in spans if not any(c <= a and b <= d and d - c > b - a for c, d in spans)]
        meant = {spans[span] for span in longest}
        rest = ["" if any(a <= at < b for a, b in longest) else word for at, word in enumerate(found)]
        return frozenset(p for p, title in enumerate(self.titles) if title.name in meant), rest

    def _labelled(self, label: Label, found: list[str]) -> list[int]:
        return [
            place
            for place, title in enumerate(self.titles)
            if title.label == label and (not self.heads_matter or title.head in found)
        ]

    def _by_label(self, mention: Mention, found: list[str]) -> Iterator[_Evidence]:
        label, weight = mention
        if weight == Weight.ASSIGNMENT:
            places = [p for p in self._labelled(label, found) if self.titles[p].head in ASSIGNMENT]
            places = places or (self._shortened(label[1:]) if len(label) > 1 else [])
            yield _Evidence(frozenset(places), Weight.BARE)
            return
        if weight == Weight.BARE and self._is_stray(label[0]) and not self._shortened(label):
            label = label[1:]
        if not label:
            return
        if places := self._labelled(label, found):
            yield _Evidence(frozenset(places), weight)
        elif not self.numbered:
            yield _Evidence(frozenset(self._at_place(label)), weight)
        elif places := self._shortened(label):
            yield _Evidence(frozenset(places), weight, enough=self._at_place(label) in ([], places))
        else:
            within = {p: t.label[len(label) :] for p, t in enumerate(self.titles) if _starts(t.label, label)}
            only_letters = all(more and "".join(more).isalpha() for more in within.values())
            only_points = all(
                len(more) == 1 and self.titles[p].may_end_in_points for p, more in within.items()
            )
            yield _Evidence(frozenset(within), weight, enough=only_letters or only_points)

    def _is_stray(self, part: str) -> bool:
        """As in `cs301_2` and `ab12_2`."""
        return part.isdecimal() and int(part) > max(9, len(self.titles)) and (part,) not in self.stems

    def _at_place(self, label: Label) -> list[int]:
        in_range = len(label) == 1 and label[0].isdecimal() and 0 < int(label[0]) <= len(self.titles)
        return [int(label[0]) - 1] if in_range else []

    def _shortened(self, label: Label) -> list[int]:
        """`c` and `16c` for 1.6 (c)."""
        meant = {stem + label for stem in self.shared} | {label}
        meant |= {own for own in self.stems if len(own) > len(label) and "".join(own) == "".join(label)}
        return [p for p, title in enumerate(self.titles) if title.label in meant and not self.heads_matter]


def _starts(label: Label, start: Label) -> bool:
    return label[: len(start)] == start


def _weightiest(found: Sequence[Mention]) -> list[Mention]:
    most = max((mention.weight for mention in found), default=Weight.BARE)
    return [mention for mention in found if mention.weight == most]


_matcher = lru_cache(maxsize=16)(_Matcher)
