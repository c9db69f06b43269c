"""Mathematics as it is pasted from slides or LaTeX, rewritten in the plain signs that the parsers know."""

import re
import unicodedata
from collections.abc import Collection, Container

from automata.core.spellings import EMPTY_SET_COMMANDS, EMPTY_WORD_COMMANDS, EMPTY_WORD_SIGNS
from automata.core.words import EMPTY_WORDS
from automata.languages.phrases import QUOTED, in_notation
from automata.regex.source import Rewritten

_COMMANDS = {
    name: sign
    for sign, names in {
        "|": "mid vert lvert rvert",
        ":": "colon",
        "≥": "ge geq geqslant",
        "≤": "le leq leqslant",
        "≠": "ne neq",
        ">": "gt",
        "<": "lt",
        "≡": "equiv",
        " ∈ ": "in",
        " ∉ ": "notin",
        "Σ": "Sigma",
        "ω": "omega",
        "ε": " ".join(EMPTY_WORD_COMMANDS),
        "∅": " ".join(EMPTY_SET_COMMANDS),
        "·": "cdot times circ",
        "*": "ast star",
        " and ": "land wedge",
        " or ": "lor vee",
        " not ": "neg lnot not",
        "∩": "cap",
        "∪": "cup",
        "∖": "setminus backslash",
        " mod ": "mod bmod",
        "⌊": "lfloor",
        "⌋": "rfloor",
        "⌈": "lceil",
        "⌉": "rceil",
        "min": "min",
        "max": "max",
        "gcd": "gcd",
        " ": "quad qquad left right middle big Big bigl bigr",
    }.items()
    for name in names.split()
}
_LOOKALIKES = {"−": "-", "–": "-", "∣": "|", "⩾": "≥", "⩽": "≤", "≧": "≥", "≦": "≤", "∗": "*", "∊": "∈"}
_LOOKALIKES |= {"×": "·", "⋅": "·", "∑": "Σ", "⌊": " floor(", "⌋": ")", "⌈": " ceil(", "⌉": ")"}
_LOOKALIKES |= {"ˆ": "^", "∘": "·", "\u200b": "", "\u2060": "", "\ufeff": ""}
_LOOKALIKES |= {sign: "ε" for sign in EMPTY_WORD_SIGNS if sign not in {*EMPTY_WORDS, "∈", "∊"}}
_QUOTED = re.compile(f"({QUOTED})")
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\mathbb\s*(?:\{([NZ])\}|([NZ]))", r"\1\2"),
        (r"\\not\s*=", "≠"),
        (r"\\not\s*\\equiv", "≢"),
        (r"\\\\", "\n"),
        (r"\\(?:text|mbox|textrm)\s*\{([^{}]*)\}", r" \1 "),
        (r"\\(?:math(?:rm|tt|it|sf|bf|cal)|text(?:tt|bf|it|sf)|operatorname)\s*\{([^{}]*)\}", r"\1"),
        (r"\\frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"((\1)/(\2))"),
        (r"\\sqrt\s*\{([^{}]*)\}", r"sqrt(\1)"),
        (r"\\pmod\s*(?:\{([^{}]*)\}|(\w+))", r" mod \1\2"),
        (r"\\[()\[\],;! ]", " "),
        (r"\\([{}#|$%])", r"\1"),
    )
]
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
        (r"\^\s*(?:\{\s*[Rr]ev\s*\}|[Rr]ev\b)", "^R"),
        (r"\^\s*(?:\{\s*([*+Rr])\s*\})", r"^\1"),
        (r"\^\s*\*", "*"),
        (r"√\s*(?:\(([^()]*)\)|(\w+))", r"sqrt(\1\2)"),
        (r"((?:∈|∉|\bin\b)\s*(?:\{[^{}]*\}|Σ))\+", r"\1^+"),
        (r"\b([a-z])\s+and\s+([a-z])\s+are\b", r"\1, \2 are"),
        (r"\bare\s+(?:both|all)\b", "are"),
        (r"\b(is(?:\s+not)?)\s+an\s+integer\b", r"\1 a multiple of 1"),
        (r"(∈|\bin)\s*[NZ][\^_]?\+", r"\1 positive"),
        (rf"(∈|∉|\bin\b)\s*({_EXPRESSION})", r'\1 regex("\2")'),
        (r"\bperfect\s+(?=square)|(?<=prime|..odd|.even)\s+numbers?\b", ""),
        (r"\b(?:multiple\s+of|divisible\s+by)\s+(\w+)", r"multiple_of(\1)"),
        (r"\bpower\s+of\s+(\w+)", r"power_of(\1)"),
    )
]


def source_of(text: str, symbols: Collection[str] = ()) -> Rewritten:
    """A language expression as the parser takes it."""
    return Rewritten(in_notation(plain(text, symbols), symbols), text)


def plain(text: str, symbols: Container[str] = ()) -> str:
    """What is in quotation marks stays as it is, and so does every symbol of the alphabet."""
    pieces = _QUOTED.split(unicodedata.normalize("NFC", text))
    pieces[::2] = [_plain(piece, symbols) for piece in pieces[::2]]
    return "".join(pieces)


def _plain(text: str, symbols: Container[str]) -> str:
    if "$" not in symbols:
        text = text.replace("$", "")
    if "*" not in symbols:
        text = re.sub(r"\*\*(?=[\w(])", "^", text)
    if "<" not in symbols:
        text = re.sub(r"<sup>([^<>]*)</sup>", r"^{\1}", text)
        text = text.replace("<>", "≠")
    if text.count("\\") == text.count(" \\ "):  # In LaTeX this would be a space.
        text = text.replace("\\", "∖")
    if "\\" in text:
        for pattern, replacement in _REWRITES:
            text = pattern.sub(replacement, text)
        text = re.sub(r"\\([A-Za-z]+)", lambda found: _COMMANDS.get(found[1], found[0]), text)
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
