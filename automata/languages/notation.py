"""Mathematics as it is pasted from slides or LaTeX, rewritten in the plain signs that the parsers know."""

import re
import unicodedata
from collections.abc import Collection

from automata.core.spellings import EMPTY_WORD_SIGNS, FONT_COMMANDS
from automata.core.words import EMPTY_WORDS
from automata.files.typed.lines import plain_lines
from automata.languages.phrases import QUOTED, in_notation
from automata.regex.source import Rewritten

_WITH_ARGUMENTS = {
    **dict.fromkeys((*FONT_COMMANDS, "operatorname", "mathbb", "mathcal"), "{0}"),
    **dict.fromkeys(("text", "mbox", "textrm"), " {0} "),
    **dict.fromkeys(("frac", "dfrac", "tfrac"), "(({0})/({1}))"),
    **dict.fromkeys(("binom", "dbinom", "tbinom"), "binom({0}, {1})"),
    **dict.fromkeys(("overline", "bar"), " complement({0})"),
    "sqrt": "sqrt({0})",
    "pmod": " mod {0}",
}
_WITH_ARGUMENT = re.compile(rf"\\({'|'.join(_WITH_ARGUMENTS)})(?![A-Za-z])(?:(?<=sqrt)\[([0-9]{{1,2}})\])?")
_ARGUMENT = re.compile(r"\s*(?:(\{)|(\\[A-Za-z]+|[0-9]+(?![\w{])|\w))")
_BRACE = re.compile(r"\\.|[{}]")
_NEGATED = {"=": "≠", "≡": "≢", "∈": "∉"}
_STANDS_FOR_A_QUOTATION = "\ue123"
_LOOKALIKES = {"−": "-", "–": "-", "∣": "|", "⩾": "≥", "⩽": "≤", "≧": "≥", "≦": "≤", "∗": "*", "∊": "∈"}
_LOOKALIKES |= {"×": "·", "⋅": "·", "∑": "Σ", "⌊": " floor(", "⌋": ")", "⌈": " ceil(", "⌉": ")"}
_LOOKALIKES |= {"φ": "∅", "Φ": "∅", "ℓ": "l"}
_LOOKALIKES |= {"ˆ": "^", "∘": "·", "\u200b": "", "\u2060": "", "\ufeff": ""}
_LOOKALIKES |= {sign: "ε" for sign in EMPTY_WORD_SIGNS if sign not in {*EMPTY_WORDS, "∈", "∊"}}
_QUOTED = re.compile(f"({QUOTED})")
_BRACKETED = r"\([\w\s+|∪]+\)"
_EXPRESSION = rf"(?:[a-z0-9]{{1,2}}|[a-z0-9]?{_BRACKETED})\*(?:[a-z0-9*]|{_BRACKETED})*"
_IDIOMS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\(\s*mod\s+(\w+)\s*\)", r" mod \1"),
        (r"\|(\w+)\|_(?:\{(\w+)\}|(\w))", r"count(\2\3, \1)"),
        (r"(?:#|(?<![^\W\d])[nN])_\{?(\w+)\}?\s*\(", r"count(\1, "),
        (r"#(\w)\((?=\w\))", r"count(\1, "),
        (r"#\((?=\w+\s*,\s*\w\))", "count("),
        (r"_\{(\d+)\}", r"_\1"),
        (r"\^\s*(?:[{(]\s*[Rr]ev\s*[})]|[Rr]ev\b)", "^R"),
        (r"\^\s*[{(]\s*([*+R])\s*[})]", r"^\1"),
        (r"\^\s*\*", "*"),
        (r"(?<=[u-z])\^[{(]r[})]", "^r"),
        (r"√\s*(?:\(([^()]*)\)|(\w+))", r"sqrt(\1\2)"),
        (r"((?:∈|∉|\bin\b)\s*(?:\{[^{}]*\}|Σ))\+", r"\1^+"),
        (r"\b([a-z])\s+and\s+([a-z])\s+are\b", r"\1, \2 are"),
        (r"\bare\s+(?:both|all)\b", "are"),
        (r"\b(is(?:\s+not)?)\s+an\s+integer\b", r"\1 a multiple of 1"),
        (r"(∈|\bin)\s*[NZ][\^_]?\+", r"\1 positive"),
        (rf"(∈|∉|\bin\b)\s*({_EXPRESSION})", r'\1 regex("\2")'),
        (r"\bperfect\s+(?=square)|(?<=prime|..odd|.even)\s+numbers?\b(?!\s+of\b)", ""),
        (r"\b(?:multiple\s+of|divisible\s+by)\s+(\w+)", r"multiple_of(\1)"),
        (r"\bpower\s+of\s+(\w+)", r"power_of(\1)"),
    )
]


def source_of(text: str, symbols: Collection[str] = ()) -> Rewritten:
    """A language expression as the parser takes it."""
    return Rewritten(in_notation(plain(text, symbols), symbols), text)


def plain(text: str, symbols: Collection[str] = (), marks: str = "-*+>") -> str:
    """What is in quotation marks stays as it is, and so does every symbol of the alphabet.

    `marks` are the signs that are no bullets at the start of a line.
    """
    pieces = _QUOTED.split(unicodedata.normalize("NFC", text).replace(_STANDS_FOR_A_QUOTATION, ""))
    quotations = iter(pieces[1::2])
    text = _in_usual_signs(
        _without_markup(_STANDS_FOR_A_QUOTATION.join(pieces[::2]), symbols, marks), symbols
    )
    return re.sub(_STANDS_FOR_A_QUOTATION, lambda _: next(quotations), text)


def _without_markup(text: str, symbols: Collection[str], marks: str) -> str:
    if "*" not in symbols:
        text = re.sub(r"(?<=[\w)])\*\*(?=[\w(])", "^", text)
    if text.count("\\") == text.count(" \\ "):  # In LaTeX this would be a space.
        text = text.replace("\\", "∖")
    text = re.sub(r"(\^\{[^{}]*\})(?=\^)", r"\1 ", text)  # Without its braces it would join the next.
    text = re.sub(r"\\[][()]", " ", text.replace("\\\\", "\n"))
    lines = plain_lines(_with_functions(text), "".join(symbols) + "{}", marks=marks)
    text = "\n".join(line for _, line in lines)
    text = re.sub(r"\\not\b\s*([=≡∈]?)", lambda found: _NEGATED.get(found[1], " not "), text)
    text = re.sub(r"\\(?![A-Za-z]{2})", "∖", text)
    text = text if "$" in symbols else text.replace("$", "")
    return text if "<" in symbols else text.replace("<>", "≠")


def _with_functions(text: str) -> str:
    """Commands that take arguments, from the last to the first, so that inner ones come first."""
    for command in reversed(list(_WITH_ARGUMENT.finditer(text))):
        form = f"(({{0}})^(1/{command[2]}))" if command[2] else _WITH_ARGUMENTS[command[1]]
        arguments, end = list[str](), command.end()
        while len(arguments) < form.count("{") and (found := _argument(text, end)):
            arguments, end = [*arguments, found[0]], found[1]
        if len(arguments) == form.count("{"):
            text = text[: command.start()] + form.format(*arguments) + text[end:]
    return text


def _argument(text: str, start: int) -> tuple[str, int] | None:
    """With the place where it ends."""
    found, depth = _ARGUMENT.match(text, start), 1
    if not found or found[2]:
        return found and (found[2], found.end())
    for brace in _BRACE.finditer(text, found.end()):
        depth += (brace[0] == "{") - (brace[0] == "}")
        if not depth:
            return text[found.end() : brace.start()], brace.end()
    return None


def _in_usual_signs(text: str, symbols: Collection[str]) -> str:
    if not text.isascii():
        text = "".join(c if c in symbols else _character(c) for c in text)
        text = re.sub(r"(?:\^\{[^{}]\})+", lambda run: "^{" + run[0][2::4] + "}", text)
        text = re.sub(r"(?:_\{[^{}]\})+", lambda run: "_{" + run[0][2::4] + "}", text)
    for pattern, replacement in _IDIOMS:
        text = pattern.sub(replacement, text)
    return text


def _character(character: str) -> str:
    """A raised or lowered character becomes `^{…}` or `_{…}`, and a mathematical italic a plain letter."""
    style = unicodedata.decomposition(character).partition(" ")[0]
    if style in ("<super>", "<sub>", "<font>"):
        character = unicodedata.normalize("NFKC", character)
    character = _LOOKALIKES.get(character, character)
    return {"<super>": f"^{{{character}}}", "<sub>": f"_{{{character}}}"}.get(style, character)
