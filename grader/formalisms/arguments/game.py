"""The pumping lemma as a game. Nerode picks p and the split, and the player picks w and k."""

import random
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.conf import settings

from automata.arguments import pumping
from automata.core.errors import InputError
from automata.core.limits import Budget
from automata.core.wording import count, quote
from automata.languages import read_language
from automata.languages.detection import mentioned_symbols
from automata.languages.explanation import Explainer
from automata.languages.formulas import TooLarge, Undefined
from automata.languages.predicates import Predicate, as_predicate
from grader.workbench.limits import LIMITS

LARGEST_P = 30
_USUAL_P = (3, 4, 5, 6)
_LONGEST_WORD = 1_000
_LONGEST_PUMPED = 20_000
_LARGEST_K_TRIED = 30


class Language(NamedTuple):
    title: str
    expression: str
    alphabet: str


LANGUAGES = (
    Language("Some as, then as many bs", "{a^n b^n | n >= 0}", "ab"),
    Language("More as than bs, in that order", "{a^i b^j | i > j}", "ab"),
    Language("Fewer as than bs, in any order", "count(a) < count(b)", "ab"),
    Language("Palindromes", "palindrome", "ab"),
    Language("A word written twice", "{w w | w in everything}", "ab"),
    Language("Some as, then bs, with an even length", "{a^i b^j | (i + j) % 2 == 0}", "ab"),
    Language("A square number of as", "{a^(n*n) | n >= 0}", "a"),
    Language("A prime number of as", "{a^n | prime(n)}", "a"),
)
"""One is regular, so that the player cannot always win."""


@dataclass
class Round:
    """As far as it has been played."""

    expression: str
    language: Predicate
    p: int
    mistake: str = ""
    """Why the player's last move is not allowed."""
    split: dict[str, Any] | None = None
    """As a report has it."""
    won: bool | None = None
    remark: str = ""


def start(expression: str, alphabet: Sequence[str], p: int | None = None) -> Round:
    """A regular language gets a true pumping length, so that it cannot be beaten. Raises InputError."""
    if not expression.strip():
        raise InputError("Type a language, such as {a^n b^n | n >= 0}.")
    alphabet = alphabet or mentioned_symbols(expression, LIMITS)
    if not alphabet:
        raise InputError("This language names no symbol, so give its alphabet too.")
    language = as_predicate(read_language(expression, alphabet, limits=LIMITS))
    least = len(language.machine.states) if language.machine else language.largest_constant + 1
    if least > LARGEST_P:
        raise InputError(f"This language would need a p above {LARGEST_P}. Choose one with smaller numbers.")
    return Round(expression, language, min(max(least, p or random.choice(_USUAL_P)), LARGEST_P))


def play(game: Round, word: str, exponent: str | None) -> None:
    """Answers the player's word with a split, and judges their exponent if they have given one."""
    try:
        coded = _word(game, word)
        begin, size = pumping.hardest_split(coded, game.p, game.language, settings.NERODE_LIMITS)
        parts = coded[:begin], coded[begin : begin + size], coded[begin + size :]
        game.split = dict(zip("xyz", map(game.language.coding.decode, parts), strict=True), k=None)
        if exponent is not None:
            game.split["k"] = k = _exponent(game, word, exponent, begin, size, len(coded))
            _judge(game, parts, k)
    except Undefined:
        game.mistake = "An exponent is negative or not a whole number."
    except InputError as error:
        game.mistake = str(error)


def _read(game: Round, word: str, exponent: str) -> pumping.Pumping:
    word, exponent = (re.sub(r"^\s*[wk]\s*=", "", text) for text in (word, exponent))
    return pumping.read_pumping(f"w = {word}\nk = {exponent}", game.language.alphabet, LIMITS)


def _word(game: Round, typed: str) -> str:
    answer = _read(game, typed, "0")
    if answer.word.length({answer.letter: game.p}) > _LONGEST_WORD:
        raise TooLarge(f"Choose a word of at most {_LONGEST_WORD:,} symbols.")
    coded = answer.word_at(game.p)
    word = game.language.coding.decode(coded)
    if len(coded) < game.p:
        raise InputError(f"{quote(word)} has {count(len(coded), 'symbol')}. It needs at least {game.p}.")
    if not game.language.holds(coded, Budget(LIMITS.work)):
        raise InputError(f"{quote(word)} is not in the language. {_why_not(game, coded)}".strip())
    return coded


def _exponent(game: Round, word: str, typed: str, begin: int, size: int, length: int) -> int:
    k = _read(game, word, typed).exponent_at(game.p, begin, size)
    if length + (k - 1) * size > _LONGEST_PUMPED:
        raise TooLarge(f"Choose a smaller k: the pumped word may have {_LONGEST_PUMPED:,} symbols.")
    return k


def _judge(game: Round, parts: tuple[str, str, str], k: int) -> None:
    (x, y, z), budget = parts, Budget(LIMITS.work)
    game.won = not game.language.holds(x + y * k + z, budget)
    if game.won:
        game.remark = _why_not(game, x + y * k + z)
    elif not all(game.language.holds(x + y * other + z, budget) for other in range(_LARGEST_K_TRIED + 1)):
        game.remark = "Another k wins against this split."
    elif game.language.machine:
        game.remark = "This language is regular, so every word has a split that no k defeats."
    else:
        game.remark = f"No k up to {_LARGEST_K_TRIED} wins against this split. Try another word."


def _why_not(game: Round, coded: str) -> str:
    explainer = Explainer(game.language, game.expression, "union", LIMITS)
    return explainer.why_not(game.language.coding.decode(coded))
