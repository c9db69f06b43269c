"""Lines that give a part of a grammar or a machine, and the lists in them."""

import re

from automata.core.alphabets import read_alphabet
from automata.core.spellings import names_empty_set, names_empty_word
from automata.files.names import QUOTED, unquote

_STACK_SENTENCE = (
    r"(?i)(?:initially,? )?(?:the )?stack (?:(?:starts|begins) with|(?:initially )?(?:contains|holds)) "
    r"(?:only |just )?([^\s.]{1,3})(?: on it)?\.?"
)
_TRIPLE = r"\[\w+,[^\s,]+,\w+\]"
_KEY = r"[^\W\d][\w ()-]{0,40}?|∑"


def declarations(line: str) -> list[tuple[str, str]]:
    """The keys and values in `start: p` or `V = {S, A}, T = {a, b}`. Nothing if the line is anything else."""
    line = re.sub(r"\A(?:[Ww]here|[Ll]et|[Ww]ith|and) |[,;]? and\Z", "", line)
    if not re.match(rf"(?:{_KEY}) ?(?::=|=|:)", line):
        if short := re.fullmatch(
            r"(?i)((?:start|initial|final|accept(?:ing)?) states?) (?!is |are )(.{1,200})", line
        ):
            return [(short[1], short[2])]
        if stack := re.fullmatch(_STACK_SENTENCE, line):
            return [("stack", stack[1])]
        if (
            len(both := re.split(r",? and (?=the [\w ]{1,30}? (?:is|are) )", line, maxsplit=3)) > 1
            and len(line) < 200
        ):
            return [found for part in both for found in declarations(part) or [("", part)]]
        sentence = re.fullmatch(r"(?:[Tt]he )?([\w ]{1,30}?) (?:is|are) (.{1,200}?)\.?", line)
        if not sentence:
            return []
        value, key = sorted(sentence.groups(), key=len)
        return [(re.sub("^(?:the|an?) (?:only )?", "", key), value)]
    found = []
    for piece in (
        [line]
        if '"' in line
        else re.split(rf"(?:[,;.]|(?<=\}})) ++(?:and |where )?(?=(?:{_KEY}) ?[=:])", line)
    ):
        if not (match := re.fullmatch(rf"({_KEY}) ?(?::=|=|:)(.*)", piece)):
            return []
        value = re.sub(r"^\w{1,3} ?= ?", "", match[2].strip())
        found.append((match[1].strip(), value if len(value) < 2 else value.rstrip(",;.").strip()))
    return found


def items(value: str) -> list[str]:
    """The members of `{a, b}`, `a, b` or `a b`, each still in its quotation marks if it has any."""
    if names_empty_set(value):
        return []
    if len(value) > 2 and (value[0] + value[-1] == "{}" or re.fullmatch(r'\[ ?["\'].*\]', value)):
        value = value[1:-1]
    return re.findall(rf"{QUOTED}|'[^']'|[<⟨]\w[\w -]{{0,60}}[>⟩]|{_TRIPLE}|[^,\s]+", value)


def symbols_in(value: str) -> list[str]:
    """As `items`, with ranges spelt out and without ε, which is often listed as if it were a symbol."""
    found: list[str] = []
    for item in items(value):
        if (inside := unquote(item)) is not None:
            found.append(inside)
        elif re.fullmatch(r"\w(?:-|\.\.)\w", item) or (item == value and item.isalnum()):
            found += read_alphabet(item) if not names_empty_word(item) else ()
        elif not names_empty_word(item):
            found.append(item)
    return found
