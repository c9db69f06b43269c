"""Telling a language expression from other text, and finding its alphabet when none was given."""

import re
from contextlib import suppress

from automata.core.errors import InputError
from automata.core.limits import Limits
from automata.core.words import EMPTY_WORDS, Alphabet, make_alphabet
from automata.languages import patterns
from automata.languages.notation import plain, source_of
from automata.languages.predicates import coding_of
from automata.languages.set_builder import word_variables
from automata.languages.syntax import HEADING, Term, parse_language, terms
from automata.languages.vocabulary import LANGUAGE_NAMES, OF_A_POSITION, OF_A_WORD, QUANTITIES
from automata.regex import read_expression

_KEYWORDS = sorted({*LANGUAGE_NAMES, *QUANTITIES} - {"not", "∅", "Σ"})
_OPENING = re.compile(rf"(?:{HEADING.pattern})?(?:[\s(|¬\d*]|not\b)*(?:(?:{'|'.join(_KEYWORDS)})\b|\{{[^\"])")
_SENTENCE = re.compile(r"\s*w (?:has|contains|starts|begins|ends|does not)\b")
_SET_BUILDER = re.compile(r"\{[^\"]*?(?:[|:;]|\^\s*[({]?\d*[^\W\d])")


def is_language_expression(text: str) -> bool:
    """By how it begins, so that one with a fault gets that fault's message. `{a, b}*` is not one."""
    start = plain(text[:300])
    if _SENTENCE.match(start):
        return True
    opening = _OPENING.match(start)
    if not opening or re.search(r"->|→|::=", start[: opening.end() + 4]):
        return False
    return "{" not in opening[0] or bool(_SET_BUILDER.match(start, opening.end() - 2))


def mentioned_symbols(text: str, limits: Limits) -> Alphabet:
    """Each character of the words that an expression spells out. Raises InputError if it cannot be parsed."""
    source = source_of(text)
    symbols: set[str] = set()
    for term in terms(parse_language(source, limits)):
        if term.kind == "set":
            symbols |= _in_pattern(term, source)
        elif term[:2] == ("call", "regex"):
            with suppress(InputError):
                symbols.update(read_expression(term.operands[0].text, None, limits=limits).alphabet)
        elif term.kind == "call" and term.text in (*OF_A_WORD, *OF_A_POSITION, "count", "runs", "every_run"):
            word = term.operands[-1 if term.text in OF_A_POSITION else 0]
            if not word.operands and not word.is_language and word.text not in EMPTY_WORDS:
                symbols.update("".join(word.text.split()))
    return make_alphabet(symbols)


def _in_pattern(term: Term, source: str) -> set[str]:
    """The pattern is read over every character that could be a symbol, to see which it takes as one."""
    variables = word_variables(term)
    outside_exponents = re.sub(r"\^\s*(?:\([^()]*\)|\{[^{}]*\}|\d*[^\W\d]|\d)", " ", term.text)
    candidates = set(re.findall(r"[^\W_]|[#$@%]", outside_exponents)) - variables - EMPTY_WORDS - {"Σ"}
    reader = patterns.PatternReader(
        source, coding_of(make_alphabet(candidates)), variables, lambda *_: patterns.ONCE
    )
    bases = (f.base for f in patterns.all_factors(reader.read(term.position, term.position + len(term.text))))
    return {c for base in bases if isinstance(base, str | patterns.Choice) for c in "".join(base)}
