"""Typed or pasted text as plain lines.

`markup.plain_lines` would take too much away here: `<b>` may be a variable, `$` and `{` are often symbols,
and `0S_11` needs its subscript to say where the name ends.
"""

import re
import unicodedata
from typing import NamedTuple

from automata.core.options import Options, check_limit
from automata.core.spellings import ARROW_COMMANDS
from automata.files.draft import Draft
from automata.files.latex import has_command, to_plain
from automata.files.markup import Line, entities
from automata.files.text import tidy
from automata.files.tikz.loops import expand
from automata.files.tikz.syntax import strip_comments

_LONGEST_LINE = 100_000
_MORE_COMMANDS = {
    **dict.fromkeys(("bot", "perp"), "⊥"),
    **dict.fromkeys(("coloneqq", "Coloneqq", "produces", "derives", "ra", "arrow"), "→"),
    **dict.fromkeys(("textepsilon", "textlambda", "upepsilon", "upvarepsilon"), "ε"),
    "alt": "|",
    "atop": "\\\\",
    **dict.fromkeys(("nonumber", "notag", "par", "indent", "middle", "maketitle"), ""),
    "ni": "∋",
    "supseteq": "⊇",
    "vdash": "⊢",
    "dashv": "⊣",
    "land": "∧",
    "wedge": "∧",
    "lor": "∨",
    "vee": "∨",
    "neg": "¬",
    "lnot": "¬",
    "cdot": "·",
}
_LOOKALIKES = {
    **dict.fromkeys("🡪🡒🠖🠆⭢⮕⟼⇾\uf0ae", "→"),
    **dict.fromkeys("⏐︱❘", "|"),
    "∗": "*",
    "─": "-",
}
_COMMAND = r"\\[A-Za-z]+(?:\{[^{}]{0,80}\})?|\\[,;: $#{}]"
_ALL_LATEX = re.compile(rf"\\(?:{'|'.join(ARROW_COMMANDS)}|begin|delta|x?rightarrow)(?![A-Za-z])|\\[{{$]")
_NO_CONTENT = re.compile(r"(?://|[%#]|/\*).*|[-=_*~`─ ]*|[{}][;.,]?|```.*|\$\$|\\[][]|(?i:where|with):?")
_BULLET = re.compile(
    r"(?:[-•◦▪*]|\(?\d{1,3}[.):]|\[\d{1,3}\]|(?i:rule |[rp])\d{1,3}[.):]"
    r"|\(?[a-h]\)|Q?\d{1,2}\.?\(?[a-h][.)]|Q\d\.)"
    r" (?![-=:]*>|→|::=)"
)


class Typed(NamedTuple):
    lines: list[Line]
    """Those that have content, each with its number in the file."""
    exact: tuple[str, ...] | None
    """The alphabet of a text that we wrote with symbols that need quotation marks. It is read literally."""


def read_lines(text: str, options: Options) -> Typed:
    marked = Draft(options)
    marked.declare_from_comment(text)
    limits, symbols = options.limits, "".join(options.alphabet or ())
    if not marked.exact:
        text = _without_markup(_plain_signs(tidy(text, symbols), symbols), symbols, options)
    lines = []
    for number, raw in enumerate(text.split("\n"), 1):
        if marked.exact:
            parts = [raw]
        else:
            check_limit(len(raw), _LONGEST_LINE, "characters on one line")
            parts = raw.split("\0")
        for part in map(str.strip, parts):
            if not _NO_CONTENT.fullmatch(part):
                bullet = _BULLET.match(part) if not marked.exact else None
                lines.append((number, part[bullet.end() :].strip() if bullet else part))
        check_limit(len(lines), 5 * limits.typed_parts, "lines")
    return Typed(lines, marked.alphabet)


def _plain_signs(text: str, symbols: str) -> str:
    """What an equation editor leaves on the clipboard. An arrow in Symbol or Wingdings may be ® or à."""
    if text.isascii():
        return text
    italic = {sign: unicodedata.normalize("NFKC", sign) for sign in set(text) if "𝐀" <= sign <= "𝟿"}
    text = text.translate(
        {ord(old): new for old, new in (_LOOKALIKES | italic).items() if old not in symbols}
    )
    return text if "→" in text or "->" in text else re.sub(r"(?m)^( *[A-Z]\w?'? *)[à®]", r"\1→", text)


def _without_markup(text: str, symbols: str, options: Options) -> str:
    """A null character stands for each break that the markup makes within a line of the file."""
    if "<" in text:
        text = re.sub(r"(?i)<sub>(\w{1,20})</sub>", r"_{\1}", re.sub(r"(?i)<br ?/?>", "\0", text))
        for tag in ("b", "i", "p", "em", "strong", "code", "pre", "span", "div"):
            if f"</{tag}>" in text:
                text = re.sub(rf"</?{tag}(?: [^<>]{{0,200}})?>", "", text)
    text = entities(text) if ";" not in symbols or "&" not in symbols else text
    text = re.sub(r"(?m)^> (?!\w+ ?(?:-+>|→) ?\w+ ?:)|^>$", "", text)
    if "`" not in symbols:
        text = re.sub(r"`([^`'\n]{1,2000})`", r"\1", text)
    if "*" not in symbols:
        emphasised = re.search(r"(?m)^[- ]*(\*\*?)[A-Z]\w?'?\1 ?(?:-+>|→)", text)
        text = re.sub(r"(?<![\w)*])\*\*(?=\w)([^*\n]{1,200})\*\*", r"\1", text)
        text = re.sub(r"(\*\*?)([A-Z]\w?'?)\1", r"\2", text) if emphasised else text
    whole = _ALL_LATEX.search(text) is not None
    if "\\begin{" in text:
        preamble, opening, body = expand(strip_comments(text), options.limits).rpartition("\\begin{document}")
        text = "\n" * preamble.count("\n") + body if opening else body
        text = _without_alignment(text)
    elif "\\" not in symbols and not re.search(r"\\[A-Za-z]|(?m:^)\s*+\\[(\[]", text):
        text = re.sub(r"\\([][()*_+])", r"\1", text)  # Markdown's escapes.
    text = plain_scripts(text)
    if not has_command(text) and "$" not in text and "\\" not in text:
        return text
    kept = "".join(sign for sign in "{}&~" if sign in symbols and f"\\{sign}" not in text)
    return "\n".join(_from_latex(line, whole, kept, "\\$" in text) for line in text.split("\n"))


def _without_alignment(text: str) -> str:
    """Tags and the column of remarks go, and a cell that spans several is repeated."""
    text = re.sub(r"\\tag\*?\{[^{}]{0,80}\}", "", text)
    text = re.sub(
        r"&& ?\\text\{(?=[^{}]{0,80}?[a-z]{3})(?>(?:(?!\\\\|\\end|\\to|arrow|=).){0,200})(?=\\[\\e]|\n)",
        "",
        text,
    )
    spanning = r"\\multicolumn\{(\d)\}\{[^{}]{0,20}\}\{((?>(?:[^{}]|\{[^{}]{0,20}\}){0,40}))\}"
    return re.sub(spanning, lambda cell: " & ".join([cell[2]] * int(cell[1])), text)


def plain_scripts(text: str) -> str:
    """`S_{10}1` is `S_10 1`, and `S^\\prime` is `S'`. Also the commands that only these readers know."""
    text = re.sub(r"\\([A-Za-z]+)", lambda command: _MORE_COMMANDS.get(command[1], command[0]), text)
    text = re.sub(r"\\set\{((?>(?:[^{}\n]|\{[^{}\n]{0,40}\}){0,500}))\}", r"\\{\1\\}", text)
    text = re.sub(r"\^\{?\\prime(?: ?\\prime)?\}?", lambda p: "'" * p[0].count("prime"), text)
    text = re.sub(r"(?<=[A-Z])\^(?:\{('{1,3})\}|('{1,3}))", r"\1\2", text)
    text = re.sub(r"_\{\\(?:text|mathrm|mathit)\{(\w{1,40})\}\}", r"_{\1}", text)
    return re.sub(r"(?<!\\)_\{([\w,]{1,40})\}(?=(\w?))", lambda s: f"_{s[1]}{' ' * len(s[2])}", text)


def _from_latex(line: str, whole: bool, kept: str, dollars_escaped: bool) -> str:
    """In a text that only borrows a command or two, braces and dollars are symbols."""
    in_maths = dollars_escaped or _dollars_open_maths(line)
    if not whole and not in_maths:
        return re.sub(_COMMAND, lambda command: to_plain(command[0]), line)
    kept += "" if in_maths else "$"
    gap = "\t" if line.count("&") > 1 and not re.search(r"=|& ?\\to\b|&&", line) else " "
    line = re.sub(r"(?<!\\)[{}&~$]", lambda s: "\\" + s[0] if s[0] in kept else s[0].replace("&", gap), line)
    return to_plain(line).replace("\n", "\0")


def _dollars_open_maths(line: str) -> bool:
    if line.strip("&\t ").startswith("$"):
        return True
    pieces = line.split("$")
    opened = len(pieces) > 2 and len(pieces) % 2 == 1 and re.match(r"[^\s,;)|/]", pieces[1]) is not None
    return opened and any("\\" in piece for piece in pieces[1::2])
