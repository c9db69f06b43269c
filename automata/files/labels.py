"""What the label on an edge means.

A label stands for one or more words: `0,1` for two, `ab` for one of two symbols, `ε` for the empty one.
The alphabet settles what is a symbol and what is punctuation. Without one, a character that is the
whole label of some edge is taken to be a symbol, and so is anything that has no other reading.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable

from automata.core.errors import InputError
from automata.core.options import check_limit
from automata.core.spellings import (
    EMPTY_WORD_SIGNS,
    may_mean_empty_word,
    names_empty_word,
    stands_for_empty_word,
)
from automata.core.words import Alphabet, has_named_symbols, show_set
from automata.files.text import tidy

Word = tuple[str, ...]

_EVERY_SYMBOL = r"(?:Σ|∑|\\?Sigma)"
_RANGE = re.compile(r"(\w) ?(-{1,2}|\.{2,3}) ?(\w)")
_ELLIPSIS = re.compile(r"\b(\w) ?, ?\.{2,3} ?,? ?(\w)\b")
_WITH_OUTPUT = re.compile(r"\w ?/ ?\w+")
_NEGATED = re.compile(r"(?:[!¬~^≠]|!=|not ) ?(\w)")
_USUAL_EMPTY_NAMES = ("eps", "epsilon", "varepsilon", "lambda")
_MOST_SPELT_OUT = 500_000
_LOOKALIKES = {"O": "0", "o": "0", "l": "1", "I": "1", "а": "a", "с": "c", "α": "a"}


class LabelError(InputError):
    """Completes the sentence "The edge p → q …"."""


def names_every_symbol(text: str) -> bool:
    return re.match(rf"\s*(?:{_EVERY_SYMBOL}|\[\^)", text) is not None


def jflap_words(label: str, limit: int) -> list[Word]:
    """JFLAP reads a label character by character, unless a `[` makes it a range."""
    _, bracket, rest = label.partition("[")
    if not bracket or len(rest) < 3:
        return [tuple(unicodedata.normalize("NFC", label))]
    return [(symbol,) for symbol in _span(rest[0], rest[2], limit)]


def _span(first: str, last: str, limit: int) -> list[str]:
    check_limit(ord(last) - ord(first) + 1, limit, "symbols")
    return [chr(code) for code in range(ord(first), ord(last) + 1)]


class LabelReader:
    """Reads the labels of one file leniently.

    `machine_labelled` names the other sort of machine whose edges have such a label, if there is one.
    """

    def __init__(
        self,
        alphabet: Alphabet | None,
        labels: Iterable[str],
        limit: int,
        machine_labelled: Callable[[str], str | None] = lambda label: None,
    ) -> None:
        self._machine_labelled = machine_labelled
        self.alphabet = alphabet
        self.limit = limit
        self.named = alphabet is not None and has_named_symbols(alphabet)
        if alphabet is None:
            lone = (tidy(label).strip() for label in labels)
            self.symbols = {s for s in lone if len(s) == 1 and not (names_empty_word(s) or s in "Σ∑")}
        else:
            self.symbols = set(alphabet)
        self.everything: Iterable[str] = alphabet or ()
        """What Σ stands for."""
        self.doubts: list[str] = []
        """Readings that could have gone another way. Each completes "The label …"."""
        self._spelt = 0
        self._characters = "".join(self.symbols)

    def literal(self, label: str) -> Word | None:
        """The label as one word over the alphabet, if it is one."""
        word = tuple(label.split() if self.named else label)
        return word if self.symbols.issuperset(word) else None

    def read(self, label: str) -> list[Word]:
        """Raises LabelError if the label has no reading, or two equally good ones."""
        label = unicodedata.normalize("NFC", label)
        if label in self.symbols:
            return self._piece(label)
        text = tidy(label, self._characters)
        lines = [line if " " in self.symbols else line.strip() for line in text.split("\n")]
        lines = [line.removesuffix(",") or line for line in lines[:-1]] + lines[-1:]
        words = [word for line in lines if line for word in self._line(line)]
        return list(dict.fromkeys(words)) if any(lines) else [()]

    def _line(self, text: str) -> list[Word]:
        if text in self.symbols:
            return [(text,)]
        if self.literal(text) is None:
            self._refuse_other_machines(text)
            rest = re.fullmatch(rf"{_EVERY_SYMBOL} ?(?:[-\\∖] ?(?!.*{_EVERY_SYMBOL})(.+))?", text)
            if rest and text[0] not in self.symbols:
                return self._all_but(self._choices(rest[1]) if rest[1] else [])
        return self._choices(text)

    def _choices(self, text: str) -> list[Word]:
        wrapped = (
            len(text) > 2 and text[0] + text[-1] in ("{}", "()", "$$") and text[0] not in self._characters
        )
        if wrapped and not set(text[1:-1]) & {text[0], text[-1]}:
            text = text[1:-1].strip()
        pieces = self._split(text if "," in self.symbols else _ELLIPSIS.sub(r"\1..\2", text))
        if not all(pieces):
            raise LabelError(f'reads "{text}", where a symbol is missing. Write ε for the empty move.')
        return [word for piece in dict.fromkeys(pieces) for word in self._piece(piece)]

    def _refuse_other_machines(self, text: str) -> None:
        if set(text) & set("→>/;") & self.symbols or set(text) <= self.symbols | set(", "):
            return
        if not re.search(r"(?<![ ,]) ?(?:→|->|/|;) ?[^ ,]", text):
            return
        with_output = "a machine with output" if _WITH_OUTPUT.fullmatch(text) else None
        if machine := self._machine_labelled(text) or with_output:
            raise LabelError(
                f'reads "{text}", which is how {machine} is labelled. '
                "An edge of a finite automaton lists only its symbols, with commas between them."
            )

    def _split(self, text: str) -> list[str]:
        """Commas always separate. Signs that might be symbols do when the alphabet or the pieces agree."""
        for separator in (",", ";", "|", "∪", "+", " or "):
            if separator in self.symbols or separator not in text:
                continue
            pieces = _split_outside_brackets(text, separator, keep="[(" if self.named else "[")
            plain = all(len(piece) == 1 or names_empty_word(piece) for piece in pieces)
            if len(pieces) > 1 and (separator == "," or plain or (self.alphabet is not None and all(pieces))):
                return pieces
        return [text]

    def _piece(self, text: str) -> list[Word]:
        if self.alphabet is None and may_mean_empty_word(text, self.symbols):
            self.doubts.append(f"{text} was read as a symbol. For the empty move, write ε or eps.")
        if text in self.symbols:
            return [(text,)]
        literal = self.literal(text)
        if names_empty_word(text):
            if literal is None or self.alphabet is None:
                if text.isascii() and text.isalpha() and text.lower() not in _USUAL_EMPTY_NAMES:
                    self.doubts.append(f"{text} was read as the empty move.")
                return [()]
            self.doubts.append(f"{text} is spelt with symbols of the alphabet, so it is not the empty move.")
        elif self.alphabet is not None and stands_for_empty_word(text, self.symbols):
            self.doubts.append(f"{text} is not in the alphabet and was read as the empty move.")
            return [()]
        if len(text) == 3 and text[0] == text[2] and text[0] in "'\"" and literal is None:
            return [self._word(text[1])]
        return self._range(text, literal) or self._class(text, literal) or [literal or self._word(text)]

    def _range(self, text: str, literal: Word | None) -> list[Word] | None:
        match = _RANGE.fullmatch(text)
        if not match:
            return None
        first, _, last = match.groups()
        alike = any(test(first) and test(last) for test in (str.isdigit, str.islower, str.isupper))
        if not alike or first >= last:
            return None
        members = self._between(first, last)
        if literal is not None:
            # The dash or dot is a symbol too. `0-9` is still a range, but nobody writes one for `a-b`.
            if len(members) < 3:
                return None
            self.doubts.append(f"{text} was read as a range, not as {len(text)} symbols in a row.")
        return members

    def _between(self, first: str, last: str) -> list[Word]:
        if self.alphabet is None:
            return self._spelt_out(_span(first, last, self.limit))
        self.check((first, last), f"{first}-{last}")
        return self._spelt_out([s for s in self.alphabet if first <= s <= last and len(s) == 1])

    def _spelt_out(self, symbols: list[str]) -> list[Word]:
        """A few characters can stand for hundreds of symbols, so the whole file has one limit."""
        self._spelt += len(symbols)
        check_limit(self._spelt, _MOST_SPELT_OUT, "symbols in its ranges")
        return [(symbol,) for symbol in symbols]

    def _class(self, text: str, literal: Word | None) -> list[Word] | None:
        match = re.fullmatch(r"\[(\^?)([^][]+)\]", text)
        if not match or (literal is not None and not _RANGE.fullmatch(match[2])):
            return None
        if self.named and text.replace(" ", "") in self.symbols:
            return None
        words: dict[Word, None] = {}
        for first, last, single in dict.fromkeys(re.findall(r"(\S) ?(?:-|\.{2,3}) ?([^\s,])|(.)", match[2])):
            if first > last:
                raise LabelError(f"reads {text}, a range that runs backwards.")
            if first:
                words.update(dict.fromkeys(self._between(first, last)))
            elif single in self.symbols or single not in ", |":
                words[self._word(single)] = None
            check_limit(len(words), self.limit, "symbols")
        return self._all_but(list(words)) if match[1] else list(words)

    def _all_but(self, words: list[Word]) -> list[Word]:
        if not self.everything:
            raise LabelError("stands for the whole alphabet, but no alphabet is given. List its symbols.")
        if self.alphabet is None:
            self.doubts.append(f"Σ was read as the symbols on the other edges, {show_set(self.everything)}.")
        excluded = set(words)
        return self._spelt_out([symbol for symbol in self.everything if (symbol,) not in excluded])

    def _word(self, text: str) -> Word:
        parts = text.split()
        if self.named:
            if (closed := "".join(parts)) in self.symbols:
                return (closed,)
            word = tuple(
                s for p in parts for s in (p if p not in self.symbols and set(p) <= self.symbols else [p])
            )
        elif len(parts) > 1 and " " not in self.symbols and all(len(p) == 1 and p.isalnum() for p in parts):
            raise LabelError(
                f'reads "{text}", which can mean two things. Write {",".join(parts)} for a choice, '
                f"or {''.join(parts)} for one symbol after another."
            )
        else:
            word = tuple(text if self.alphabet is None or " " in self.symbols else self._unspaced(text))
        word = self._without_empty_word(word, text)
        if self.alphabet is not None:
            self.check(word, text)
        elif len(word) > 1 and not text.isalnum():
            self.doubts.append(f"{text} was read as {len(word)} symbols in a row.{_negation_hint(text)}")
        return word

    def _without_empty_word(self, word: Word, text: str) -> Word:
        """`ε0` is `0`. Without an alphabet, an ε among other Greek letters is one of them."""
        rest = tuple(s for s in word if s in self.symbols or len(s) > 1 or s not in EMPTY_WORD_SIGNS)
        if rest == word or (self.alphabet is None and not "".join(rest).isascii()):
            return word
        shown = "".join(rest) or "the empty move"
        self.doubts.append(f"{text} was read as {shown}. For a choice, put a comma between its parts.")
        return rest

    def _unspaced(self, text: str) -> str:
        return re.sub(r" ?, ?", ",", text)

    def check(self, word: Word, label: str) -> None:
        """Raises LabelError unless every symbol is in the alphabet."""
        foreign = next((symbol for symbol in word if symbol not in self.symbols), None)
        if foreign is None or self.alphabet is None:
            return
        shown, hint = foreign, ""
        if _NEGATED.fullmatch(label):
            hint = _negation_hint(label)
        elif not foreign.isprintable() or foreign.isspace():
            shown = "a space" if foreign == " " else ascii(foreign)
        elif _LOOKALIKES.get(foreign) in self.symbols:
            kind = "the letter" if foreign.isascii() else unicodedata.name(foreign).lower()
            shown, hint = f"{foreign} ({kind})", f" Did you mean {_LOOKALIKES[foreign]}?"
        elif alike := sorted(s for s in self.symbols if s.casefold() == foreign.casefold()):
            hint = f" Did you mean {alike[0]}?"
        elif foreign in "*()+" and len(word) > 1:
            hint = " An edge reads symbols, not a regular expression."
        elif label in ("-", "_", "#", "^", "?", "!", "e", "E", "∅"):
            hint = " For the empty move, write ε or eps."
        where = f' in "{label}"' if label != foreign else ""
        raise LabelError(f"reads {shown}{where}. The alphabet is {show_set(self.alphabet)}.{hint}")


def _negation_hint(label: str) -> str:
    negated = _NEGATED.fullmatch(label)
    return f" For every symbol but {negated[1]}, write [^{negated[1]}]." if negated else ""


def _split_outside_brackets(text: str, separator: str, keep: str) -> list[str]:
    groups = {"[": r"\[(?!, ?\])[^][]+\]", "(": r"\([^()]+\)"}
    protected = "|".join([r"'.'", *(groups[bracket] for bracket in keep)])
    pieces, start = [], 0
    for match in re.finditer(f"{protected}|({re.escape(separator)})", text):
        if match[1]:
            pieces.append(text[start : match.start()].strip())
            start = match.end()
    return [*pieces, text[start:].strip()]
