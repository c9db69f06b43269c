"""What the stack symbols of a typed machine are, and what its stack holds at the start.

Both are settled by how the moves are written, never by the language that a reading would give.
"""

import re
from collections.abc import Collection, Iterable, Sequence

from automata.core.errors import InputError, Note
from automata.core.options import clip
from automata.core.spellings import EMPTY_WORD_SIGNS, names_empty_word
from automata.files.names import QUOTED, name_key, unquote
from automata.pushdown.machine import Move, Stack
from automata.pushdown.notation.moves import Label

_NUMBERED = r"[^\W\d_](?:_[^\W_]\d*+|[₀-₉]++|[0-9]++)['′]*|[^\W\d_]['′]+"
_ONE_FOR_SURE = r"[^\W\d_](?:_[^\W_]|[₀-₉]++)['′]*|[^\W\d_]['′]+|<\w{1,40}>"
_STAND_INS = ("e", "E", "&", "^", "-", "_")
_BOTTOMS = ("Z0", "Z", "z0", "z", "Zo", "zo", "⊥")
_NOTATION = frozenset("()>=|:✓")
_MARKERS = ("$", "#", "S")


class StackSymbols:
    """A move nearly always pops one symbol, so what is popped shows where the names in `AZ0` end."""

    def __init__(
        self,
        pops: Iterable[str],
        pushes: Iterable[str],
        *,
        declared: Iterable[str],
        alphabet: Collection[str],
        empty_spelt: bool,
    ) -> None:
        """`empty_spelt` is whether some move writes ε in a usual way, so that a popped `e` is a symbol."""
        self.notices: list[Note] = []
        popped = {word for text in pops for word in _words(text)}
        words = popped.union(word for text in pushes for word in _words(text))
        names = dict.fromkeys(declared)
        self._single = {*names, *(word for word in popped if len(word) == 1)}
        self._empty = {
            sign
            for sign in _STAND_INS
            if (not empty_spelt or (sign == "e" and sign not in popped))
            and sign not in (*names, *alphabet)
            and {word for word in words if sign in word.replace("_0", "")} == {sign}
        }
        self._empty |= words.intersection(("∅", "Ø", "null", "nil")).difference(names, alphabet)
        for sign in sorted(self._empty):
            self.notices.append(Note("label_reading", f"On the stack, {sign} was read as ε."))
        for word in sorted(popped - names.keys() - self._empty):
            spoken = re.fullmatch("[a-z]{3,}", word) and not {*self._single, *alphabet}.issuperset(word)
            if re.fullmatch(f"{_NUMBERED}|[Zz]o", word) or (spoken and not names_empty_word(word)):
                names[word] = None
        if not self._single.issuperset("Z0") and any(word.endswith("Z0") for word in words):
            names["Z0"] = None
        self._by_key: dict[str, str] = {}
        for name in names:
            self._by_key.setdefault(name_key(name), name)
        self._names = names
        spellings = sorted({*names, *self._by_key} - {""}, key=lambda name: -len(name))
        self._symbol = re.compile("|".join([*map(re.escape, (s for s in spellings if len(s) > 1)), "(?!)"]))
        self._other = re.compile(rf"{_ONE_FOR_SURE}|(?s:.)")

    def read(self, text: str) -> Stack:
        symbols: list[str] = []
        for word in _words(text):
            if (inside := unquote(word)) is not None:
                symbols += [inside] * bool(inside)
            elif word in self._names and word != "ε":
                symbols.append(word)
            elif word not in self._empty and re.search(r"[a-z]{3}", word) and self._is_prose(word):
                raise InputError(
                    f'A move has "{clip(word)}" among its stack symbols. If it is one, list it as in '
                    f"stack alphabet: {clip(word)}. If it is a note, put // before it."
                )
            elif word not in self._empty and not names_empty_word(word.replace("$", "?").replace("&", "?")):
                symbols += self._run(word)
        return tuple(symbols)

    def _is_prose(self, word: str) -> bool:
        """Letters that nothing pops, in a row, are a remark rather than a string of symbols."""
        rest = self._symbol.sub(" ", word)
        runs = (run for run in re.findall("[a-z]{3,}", rest) if not names_empty_word(run))
        return any(len(set(run) - self._single - set("abcdxyz")) > 1 for run in runs)

    def _run(self, word: str) -> Iterable[str]:
        position = 0
        while position < len(word):
            matches = (pattern.match(word, position) for pattern in (self._symbol, self._other))
            found = max((match[0] for match in matches if match), key=len)
            position += len(found)
            if len(found) > 1 and self._single.issuperset(found):
                message = f"{clip(found)} was read as one stack symbol. For several, put spaces between them."
                self.notices.append(Note("label_reading", message))
            if found not in EMPTY_WORD_SIGNS or found in self._names:
                yield self._by_key.setdefault(name_key(found), found) if len(found) > 1 else found


def _words(text: str) -> list[str]:
    """A comma between the symbols of a push only separates them."""
    if re.fullmatch(r"\[.*,.*\]", text):
        text = text[1:-1]
    return [text] if text == "," else re.findall(rf"{QUOTED}|[^\s,]+", text)


def stray_signs(labels: Sequence[Label], known: Iterable[str]) -> set[str]:
    """Signs such as the bracket in `δ(p, a, X) = q, Y)`, which a slip has left among the stack symbols.

    A sign is meant as a symbol if it is `known`, is read, or is both pushed and popped.
    """

    def signs(fields: Iterable[str]) -> set[str]:
        return {sign for field in fields for sign in re.sub(rf"{QUOTED}|<\w+>", "", field)} & _NOTATION

    one_way = signs(label.pop for label in labels) ^ signs(label.push for label in labels)
    return one_way - signs([*known, *(label.read for label in labels)])


def initial_stack(start: str, moves: Sequence[Move]) -> tuple[Stack, Note | None]:
    """Sipser's stack starts empty. Most other books, and JFLAP, start it with a bottom symbol.

    That is a symbol which the machine pops before any move could have pushed it. A `$` that is only
    popped at the end is no such symbol: its author forgot to push it, and that mistake is left standing.
    """
    wanted = unpushed(start, moves, ())
    first = [move for move in moves if move.source == start]
    kept = {move.pop[-1] for move in moves if move.pop and move.pop[-1:] == move.push[-1:]}
    pushed = {symbol for move in moves for symbol in move.push if symbol not in move.pop}
    keys = {name_key(symbol): symbol for symbol in wanted}
    found = [keys[key] for key in _BOTTOMS if key in keys][:1]
    if not found and first and all(move.pop for move in first):
        found = [s for s in wanted if s in _MARKERS] or [s for s in wanted if s not in pushed] or wanted
    elif not found:
        at_once = {move.pop[-1] for move in first if move.pop}
        found = [symbol for symbol in wanted if symbol in _MARKERS and symbol in kept & at_once]
    if len(found) > 1:
        raise InputError(
            f"The stack may start with {clip(' or '.join(found))}. Say which, as in stack: {clip(found[0])}."
        )
    if not found:
        return (), None
    message = (
        f"The stack was taken to start with {clip(found[0])}, which is popped before anything pushes it."
    )
    return (found[0],), Note("initial_stack", message)


def looks_upside_down(moves: Sequence[Move], stack: Stack) -> bool:
    """Whether every move that pushes onto the bottom symbol writes that symbol first, as in `Z → ZA`."""
    if len(stack) != 1 or name_key(stack[0]) not in (*_BOTTOMS, "$", "#"):
        return False
    pushes = [move.push for move in moves if move.pop == stack and move.push[:1] != move.push[-1:]]
    popped = {symbol for move in moves for symbol in move.pop}
    first = any(push[:1] == stack and push[-1] in popped for push in pushes)
    return first and not any(push[-1:] == stack for push in pushes)


def unpushed(start: str, moves: Sequence[Move], stack: Stack) -> list[str]:
    """The symbols that a move waits for in vain, as no move that could be taken pushes them."""
    states, symbols = {start}, set(stack)
    waiting: dict[tuple[bool, str], list[Move]] = {}
    ready = list(moves)
    while ready:
        move = ready.pop()
        missing = [(False, symbol) for symbol in move.pop if symbol not in symbols]
        if move.source not in states or missing:
            waiting.setdefault(missing[0] if move.source in states else (True, move.source), []).append(move)
            continue
        states.add(move.target)
        symbols.update(move.push)
        for key in [(True, move.target), *((False, symbol) for symbol in move.push)]:
            ready += waiting.pop(key, [])
    return sorted(name for is_state, name in waiting if not is_state)
