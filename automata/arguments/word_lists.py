"""A few example words as they are typed: one a line, in a list or a set, and perhaps with exponents."""

import re
from collections.abc import Sequence
from itertools import chain, count, islice, product

from automata.arguments.reading import Argument, Choice
from automata.arguments.statements import Statement, Stretch
from automata.core.errors import InputError, Reading, TwoReadings
from automata.core.limits import Limits
from automata.core.options import clip
from automata.core.words import Alphabet, has_named_symbols, read_word, show_word, split_word
from automata.languages.formulas import TooLarge, Undefined
from automata.languages.notation import plain

MOST_WORDS = 1_000
_HEADING = re.compile(r"^(?:[-*•]\s+|\(?\w{1,2}[.)]\s+|[^\W\d]\w{0,5}\s*[=:]\s*)")
_LIST = re.compile(r"(?:\w{1,6}\s*=\s*)?[{[](.*)[]}]\.?", re.DOTALL)
_EMPTY_WORD = re.compile(r"(?:the\s+)?empty\s+(?:string|word)", re.IGNORECASE)
_REMARK = re.compile(r"(?:∈|\bis in|\bin) +L\b|(?<=[,\s])(?:\.\.\.|…)")
_QUOTED = re.compile(r"""^["'“‘`](.*)["'”’`]$""")


def read_words(text: str, alphabet: Alphabet, expected: int, limits: Limits) -> list[str]:
    """Spaces separate words only where they cannot be separating the symbols of one. Raises InputError."""
    symbols = set("".join(alphabet))
    if len(text) > limits.pattern_symbols:
        raise InputError(f"The answer has {len(text):,} characters. The limit is {limits.pattern_symbols:,}.")
    text = plain(text, symbols, marks="").strip()
    if not symbols & {"L", "."}:
        text = _REMARK.sub("", text)
    if (listed := _LIST.fullmatch(text)) and not symbols & {"{", "["}:
        text = listed[1]
    separators = [
        "\n",
        *(sign for sign in ",;" if sign not in symbols),
        *([] if "and" in alphabet else [" and "]),
    ]
    items = [item.strip() for item in re.split("|".join(separators), text) if item.strip()]
    words = []
    for item in items:
        if (heading := _HEADING.match(item)) and not set(heading[0]) - {" "} <= symbols:
            item = item[heading.end() :]
        item = item if "." in symbols else item.removesuffix(".")
        item = '""' if _EMPTY_WORD.fullmatch(item) and not {*item.split()} <= {*alphabet} else item
        pieces = item.split()
        spelt_out = all(len(piece) == 1 for piece in pieces) and (
            expected == 1 or len(items) > 1 or len(set(pieces)) < len(pieces)
        )
        whole = "^" in item or has_named_symbols(alphabet) or " " in symbols or spelt_out
        if not whole and pieces[1:] and expected == 1 == len(items):
            raise _one_or_several(pieces, alphabet, limits)
        words += [_word(piece, alphabet, limits) for piece in ([item] if whole else pieces)]
        if len(words) > MOST_WORDS or sum(map(len, words)) > limits.pattern_symbols:
            raise InputError(
                f"The limit is {MOST_WORDS:,} words, of {limits.pattern_symbols:,} characters in all."
            )
    if not words:
        raise InputError("There is no word. Write one a line, and ε for the empty word.")
    return words


def is_stock(words: Sequence[str], alphabet: Alphabet) -> bool:
    """Whether the list could be written without reading the problem: words of at most one symbol, one
    symbol's first powers, or the words from some length on in their order."""
    listed = sorted((tuple(split_word(word, alphabet)) for word in words), key=lambda word: (len(word), word))
    shortest = len(listed[0])
    if len(listed[-1]) <= 1:
        return True
    if not listed[1:]:
        return False
    powers = [listed[-1][:1] * (shortest + more) for more in range(len(listed))]
    in_order = chain.from_iterable(product(sorted(alphabet), repeat=length) for length in count(shortest))
    return (shortest <= 1 and listed == powers) or listed == list(islice(in_order, len(listed)))


def _one_or_several(pieces: list[str], alphabet: Alphabet, limits: Limits) -> TwoReadings:
    """For `000 111`, where one word is asked for. Raises InputError if a piece is no word."""
    whole = "".join(_word(piece, alphabet, limits) for piece in pieces[:MOST_WORDS])
    return TwoReadings.of(
        f"{clip(' '.join(pieces))} has spaces in it, and one word is asked for.",
        Reading("one word", f"write {clip(show_word(whole))}"),
        Reading("several words", "write each on a line of its own"),
    )


def _word(text: str, alphabet: Alphabet, limits: Limits) -> str:
    if (quoted := _QUOTED.match(text)) and text[0] not in alphabet:
        text = quoted[1]
    if "^" not in text or "^" in alphabet:
        return read_word(text, alphabet)
    argument = Argument(text, "Write words such as 0011 or 0^2 1^2.", alphabet, limits)
    whole = Stretch(text, 0, len(argument.source))
    try:
        return argument.coding.decode(
            argument.family("w", (), Choice(Statement([whole], [], True, False), whole)).word({})
        )
    except Undefined:
        raise InputError(f"An exponent in {text[:60]} is negative or not a whole number.") from None
    except TooLarge as error:
        raise InputError(*error.faults) from error
