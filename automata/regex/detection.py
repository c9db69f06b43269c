"""Deciding whether text is a regular expression.

Almost any text parses as one, so this is where prose and broken tables must be told from the real thing.
"""

import re
from dataclasses import replace
from itertools import pairwise

from automata.core.errors import InputError, Note
from automata.core.options import Options, clip
from automata.files.refusals import WHAT_WORKS
from automata.finite.machine import Automaton
from automata.regex import read_expression
from automata.regex.headings import HEADING, NUMBER
from automata.regex.markup import blank, without_markup
from automata.regex.notation import WORDS
from automata.regex.parts import find_parts
from automata.regex.reasons import without_reasons

_COMMENT = re.compile(r"^ *+(?://|#{1,6} |% ).*| (?://|[#%]) [A-Za-z]{3}.*", re.MULTILINE)
_TITLES = re.compile(
    r"(?i)(?>(?:\s*+(?:name|student|problem|question|exercise|homework|hw|part|task)"
    r"(?![a-z])[^\n*+|]*+\n)+)"
)
_PART_OF_A_DEFINITION = re.compile(
    r"(?i)(?:[QSFKΣδΔ](?:_?\{?\w\}?)?|(?:start|init|final|accept|state|alphabet|sigma)\w*)\s*:?=|[δΔdfT]\("
)
_NOT_SYMBOLS = rf"⟨[^⟨⟩]*⟩|\\(?:[A-Za-z]+|.)|\(\?:|\[[^][]{{1,200}}\]|(?i:\b(?:{'|'.join(WORDS)})\b)"
_STRUCTURE = r"[-–—]>|→|δ|[:=]|\w\t+\w+\t|\bq_?\d+ +\w+ +q_?\d"
_REMARK = re.compile(
    r"(?i)(?:n/a|idk|todo|tbd|none|null|true|false|blank|skip|sorry|unsure|(?:di)?graph|undefined)[.!?]*"
    r"|[?.!-]+|[\w/ -]+\.[a-z]{3,5}"
)
_JOINS_LINES = "+|∪·("
_STRUCTURED_FILES = (".csv", ".tsv", ".json", ".xlsx", ".dot", ".gv", ".xml", ".jff", ".jflap")


def read(text: str, options: Options) -> Automaton:
    symbols = set(options.alphabet or ())
    expression = without_markup(text if symbols & set("/#%") else _COMMENT.sub("", text), symbols)
    titles = _TITLES.match(expression)
    if titles and re.search("[*∗+|∪]", expression[titles.end() :]):
        expression = blank(titles) + expression[titles.end() :]
    else:
        titles = None
    pieces = [_without_notation(piece, symbols) for piece in _pieces(expression, symbols)]
    notices = [Note("ignored", f'"{clip(titles[0].strip())}" was taken as a title.')] if titles else []
    is_more = any(_is_structured(bare, symbols) or _is_prose(bare, symbols, options) for bare in pieces)
    if is_more and len(expression) <= options.limits.regex_characters:
        alone = without_reasons(expression, symbols)
        bare = [_without_notation(piece, symbols) for piece in _pieces(alone[0], symbols)] if alone else []
        if alone and not any(_is_structured(piece, symbols) for piece in bare):
            expression, pieces, notices = alone[0], bare, [*notices, *alone[1]]
    if any(_is_structured(bare, symbols) for bare in pieces) or not expression.strip():
        from automata.finite.notation.definitions import reader as definitions

        return definitions.read(text, options)
    if any(_is_prose(bare, symbols, options) for bare in pieces):
        raise InputError(
            f'This reads as words, not as an automaton or expression: "{clip(text.strip())}". {WHAT_WORKS}'
        )
    machine = read_expression(expression, options.alphabet, options.plus, limits=options.limits)
    return replace(machine, notices=(*notices, *machine.notices)) if notices else machine


def _pieces(text: str, symbols: set[str]) -> list[str]:
    """The named parts and the expression, without the exercise's number and with a dot for each name."""
    number = NUMBER.match(text)
    text = text[number.end() :] if number else text
    parts = find_parts(text, 0, symbols)
    last = text[parts[-1].end + 1 :] if parts else text
    last = re.sub(r"\A\s*+(?:\$\$?|\\[(\[])", "", last) if "=" in last else last
    heading = HEADING.match(last.lstrip()[:100])
    if heading and not _PART_OF_A_DEFINITION.match(heading[0]):
        last = last.lstrip()[heading.end() :]
        if (name := HEADING.match(last[:100])) and not _PART_OF_A_DEFINITION.match(name[0]):
            last = last[name.end() :]
    if not parts:
        return [last]
    names = re.compile("|".join(sorted((part.name for part in parts), key=len, reverse=True)))
    return [names.sub("·", piece) for piece in (*(text[part.start : part.end] for part in parts), last)]


def _without_notation(text: str, symbols: set[str]) -> str:
    """What is left once escapes, commands, classes and named symbols have each become a dot."""
    if re.search(r"\\(?:delta|begin|to\b|x?rightarrow)", text):
        return "δ→"
    bare = re.sub(_NOT_SYMBOLS, "·", text)
    if names := [re.escape(symbol) for symbol in sorted(symbols, key=len, reverse=True) if len(symbol) > 1]:
        bare = re.sub(rf"(?<!\w)(?:{'|'.join(names)})(?!\w)", "·", bare)
    return bare


def _is_structured(bare: str, symbols: set[str]) -> bool:
    if any(not symbols.issuperset(match[0]) for match in re.finditer(_STRUCTURE, bare)):
        return True
    lines = [line for line in map(str.strip, bare.split("\n")) if line not in ("", "$$", "·")]
    if len(lines) > 1 and any(re.fullmatch(r"\*.*|\|.*\||[-|+: ]{3,}", line) for line in lines):
        return True
    return any(above[-1] not in _JOINS_LINES and below[0] not in "+|∪·)" for above, below in pairwise(lines))


def _is_prose(bare: str, symbols: set[str], options: Options) -> bool:
    """Words side by side, drawn from more letters than an exercise has. `ab ba` is an expression."""
    if " " in symbols:
        return False
    phrases = re.findall(r"(?<![^\W\d])[^\W\d_]++(?:[',.!?]? ++[^\W\d_]++)+", bare)
    for phrase in phrases:
        words = phrase.replace(" U ", " ").split()
        letters = set(phrase.lower()) - set(" ',.!?")
        spoken = len(words) > 1 and max(map(len, words)) > 1 and not letters <= set("abcdxyzu")
        if spoken and (not letters <= symbols or len(letters) > 4):
            return True
    if symbols or re.search(r"[*+|∪∗(]", bare):
        return False
    word = bare.strip()
    unspaced_script = len({letter for letter in word if letter.isalpha() and not letter.isascii()}) > 5
    remark = _REMARK.fullmatch(word) is not None
    return unspaced_script or remark or options.filename.lower().endswith(_STRUCTURED_FILES)
