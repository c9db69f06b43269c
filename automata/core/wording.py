"""Small pieces of the sentences in a report. Each stays short however large the machine is."""

from collections.abc import Sequence

from automata.core.words import show_word

MOST_LISTED = 6
LONGEST_WORD = 120
MOST_STEPS = 40
_NUMBERS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listing(items: Sequence[str], total: int | None = None) -> str:
    """`a`, `a and b`, `a, b and c`, or the first few and how many more there are."""
    shown = list(items[:MOST_LISTED])
    more = (len(items) if total is None else total) - len(shown)
    if more:
        shown.append(f"{more:,} more")
    return " and ".join([", ".join(shown[:-1]), shown[-1]]) if len(shown) > 1 else "".join(shown)


def quote(word: str) -> str:
    """A word as it stands in a sentence: ε if it is empty, and without its middle if it is very long."""
    if len(word) <= LONGEST_WORD:
        return show_word(word)
    return f"{word[: LONGEST_WORD // 2]}…{word[-LONGEST_WORD // 4 :]}"


def edge_from(source: str, label: str) -> str:
    return f"edge from {source} on {quote(label)}" if label else f"empty move from {source}"


def in_words(number: int) -> str:
    return _NUMBERS[number] if number < len(_NUMBERS) else f"{number:,}"


def count_in_words(number: int, noun: str) -> str:
    return f"{in_words(number)} {noun}{'' if number == 1 else 's'}"


def both_ends(steps: Sequence[str]) -> list[str]:
    """The steps of a run or a derivation, without the middle of a long one."""
    half = MOST_STEPS // 2
    return list(steps) if len(steps) <= MOST_STEPS else [*steps[:half], "…", *steps[-half:]]


def balanced(excerpt: str) -> str:
    """Without the brackets at either end whose partners lie outside it."""
    excerpt, extra = excerpt.strip(), excerpt.count("(") - excerpt.count(")")
    for _ in range(abs(extra)):
        excerpt = (excerpt.removeprefix("(") if extra > 0 else excerpt.removesuffix(")")).strip()
    return excerpt
