"""All the words up to a length, numbered from 0: shortest first, and then in code-point order.

A word is a string in which the symbol numbered s is `chr(s)`. With k symbols, the word numbered n is followed
by its k extensions at k·n + 1 to k·n + k, so the words of one length that share a prefix lie side by side.
"""

from collections.abc import Iterator

_LONGEST = {0: 0, 1: 20, 2: 12}
_MOST_OF_A_LENGTH = 20_000


def word_count(symbols: int, longest: int) -> int:
    return sum(symbols**length for length in range(longest + 1))


def word_at(number: int, symbols: int) -> str:
    codes = []
    while number:
        number, code = divmod(number - 1, symbols)
        codes.append(chr(code))
    return "".join(reversed(codes))


def extensions(number: int, symbols: int, count: int) -> Iterator[slice]:
    """Length by length, the words that start with this one, among the first `count`."""
    first, last = number, number
    while first < count:
        yield slice(first, last + 1)
        first, last = symbols * first + 1, symbols * last + symbols


def length_with(width: int, symbols: int) -> int:
    """The greatest length that is compared and has at most so many words."""
    return max(length for length in range(_LONGEST.get(symbols, 12) + 1) if symbols**length <= width)


def full_length(symbols: int) -> int:
    """How far every word is compared: 12 on two symbols, 9 on three and 7 on four."""
    return length_with(_MOST_OF_A_LENGTH, symbols)
