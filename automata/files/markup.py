"""The first step in reading anything typed: its lines without Markdown, HTML or LaTeX."""

import html
import re
import unicodedata
from collections.abc import Callable, Iterator

from automata.core.limits import Limits
from automata.core.options import check_limit
from automata.core.spellings import ARROW_COMMANDS
from automata.files.latex import flatten_scripts, plain_scripts, to_plain
from automata.files.markdown import BREAK, without_markdown
from automata.files.text import tidy

Line = tuple[int, str]

ESCAPED_BAR = "∣"
"""Stands for Markdown's `\\|` until a row has been cut at its bars."""

_LONGEST_LINE = 100_000
_MOST_OPEN = 1_000
_LOOKALIKES = {
    **dict.fromkeys("🡪🡒🠖🠆⭢⮕⟼⇾\uf0ae", "→"),
    **dict.fromkeys("⏐︱❘", "|"),
    "∗": "*",
    "─": "-",
}
# `$` may also be a symbol, so a span does not start at punctuation that would follow one.
_MATHS = re.compile(
    r"(?<!\\)\$\$?(?![,;)>/\t&]| *+[,;&]| ++\||\| |(?<=\S\$)\|)((?>(?:[^$\\\t\n]++|\\.)+))\$\$?"
    r"|\\\(((?>(?:[^\t\n\\]++|\\[^()])+))\\\)"
)
_ARROW = re.compile(r"\w'? *(?:-+>|→|::=|\\(?:to|rightarrow))")
_DOUBLED = re.compile(r"(?<!\\)\\(?=\\(?:[{}]|[A-Za-z]{2}))")
_COMMAND = re.compile(r"\\[A-Za-z]+(?:\{[^{}]{0,80}\})*|\\[,;: $#{}]")
_ALL_LATEX = re.compile(
    rf"(?m)\\(?:{'|'.join(ARROW_COMMANDS)}|begin|delta|xrightarrow|hline|[Ss]et)(?![A-Za-z])|\\[{{$]|\\\\ *+$"
)
_WIDE_CELL = re.compile(r"\\multicolumn\{([2-9])\}\{[^{}]{0,20}\}\{((?>(?:[^{}]|\{[^{}]{0,80}\}){0,80}))\}")
_ABOUT_THE_MACHINE = re.compile(
    r"(?i)[|>→=\t]|--|\b(?:states?|transitions?|edges?|rows?|loops?|stays?|go(?:es)?|moves?|other(?:wise)?"
    r"|initial|final|accepting)\b"
)
_EMPHASIS = re.compile(
    r"\*\*((?:\\\* ?)?[^*|\t]{1,200}+\*?)\*\*|(?<!\w)__([^_|\t][^|\t]{0,40}?)__(?!\w)"
    r"|<(?:b|u|strong)>(.{1,40}?)</(?:b|u|strong)>"
    r"|\\(?:textbf|mathbf|boldsymbol|bm|underline|boxed|fbox|(?:text)?circled)\{((?>(?:[^{}]|\{[^{}]{0,20}\}){1,80}))\}"
)


def without_markup(
    text: str, symbols: str, limits: Limits, marks: str = "", scripts: Callable[[str], str] = plain_scripts
) -> list[Line]:
    """Each line has its number in the file, and its indentation. Several have one if markup breaks a line.

    `symbols` are the characters of the alphabet, which are not taken for markup. `marks` are signs that mean
    something at the start of a line, and are no bullets. `scripts` spells the subscripts of mathematics.
    The cells of a LaTeX table come with tabs between them.
    """
    typed = text.split("\n")
    check_limit(max(map(len, typed)), _LONGEST_LINE, "characters on one line")
    check_limit(len(typed) - typed.count(""), 2 * (limits.edges + limits.states), "lines")
    long_lines = [line for line in typed if len(line) > _MOST_OPEN]
    left_open = (sum(map(line.count, "([{")) - sum(map(line.count, ")]}")) for line in long_lines)
    check_limit(max(left_open, default=0), _MOST_OPEN, "brackets left open on one line")
    text = without_markdown(_plain_signs(tidy(text, symbols), symbols), symbols, marks)
    if "\\" in text or "$" in text or "_{" in text or "^" in text:
        text = "\n".join(_without_latex(text, symbols, limits, scripts))
    numbered = enumerate(text.split("\n"), 1)
    return [(number, part) for number, line in numbered for part in line.split(BREAK) if part.strip()]


def is_remark(text: str) -> bool:
    """Whether a line is a sentence that says nothing about states or edges, as far as English tells."""
    return len(re.findall(r"[^\W\d_]{2,}", text)) > 3 and not _ABOUT_THE_MACHINE.search(text)


def emphasised(text: str) -> dict[int, list[str]]:
    """What is bold, underlined or boxed on each line."""
    found: dict[int, list[str]] = {}
    for number, line in enumerate(text.split("\n"), 1):
        for match in _EMPHASIS.finditer(line):
            inside = from_html(next(filter(None, match.groups())))
            plain = to_plain(flatten_scripts(inside)) if "$" in inside or match[4] else inside
            found.setdefault(number, []).append(" ".join(plain.split()))
    return found


def from_html(source: str) -> str:
    """The text that a browser shows for a label or a cell."""
    return entities(re.sub(r"<[^<>]*>", "", re.sub(r"(?i)<br\b[^<>]*>", "\n", source)))


def entities(text: str) -> str:
    """Only those that end in a semicolon, since `&` is also a separator."""
    return re.sub(r"&#?\w{1,12};", lambda match: html.unescape(match[0]), text)


def _plain_signs(text: str, symbols: str) -> str:
    """What an equation editor leaves on the clipboard. An arrow in Symbol or Wingdings may be ® or à."""
    if text.isascii():
        return text
    italic = {sign: unicodedata.normalize("NFKC", sign) for sign in set(text) if "𝐀" <= sign <= "𝟿"}
    text = text.translate(
        {ord(old): new for old, new in (_LOOKALIKES | italic).items() if old not in symbols}
    )
    return text if "→" in text or "->" in text else re.sub(r"(?m)^( *[A-Z]\w?'? *)[à®]", r"\1→", text)


def _without_latex(text: str, symbols: str, limits: Limits, scripts: Callable[[str], str]) -> Iterator[str]:
    """A LaTeX document is converted as a whole. In other text, only mathematics and commands are."""
    if "\\begin{" in text:
        text = _body(text, limits)
    else:  # Some Markdown needs the backslash of mathematics doubled: `$\\{p\\}$`.
        text = _MATHS.sub(lambda span: _DOUBLED.sub("", span[0]), text)
    whole = _ALL_LATEX.search(_MATHS.sub("", text)) is not None
    kept = "".join(sign for sign in "{}&~" if sign in symbols and f"\\{sign}" not in text)
    dollars_escaped = "\\$" in text

    def convert(source: str, kept: str) -> str:
        gap = (
            " " if re.search(r"=|&&|\w'? *& ?\\(?:to|[a-zA-Z]*arrow)\b|\A *& ?(?:\\mid|\|)", source) else "\t"
        )
        escaped = re.sub(
            r"(?<!\\)[{}&~$]",
            lambda s: "\\" + s[0] if s[0] in kept else s[0].replace("&", gap),
            scripts(source),
        )
        return to_plain(escaped).replace("\n", BREAK)

    for line in _with_whole_rows(_WIDE_CELL.sub(_spread, text).split("\n")) if whole else text.split("\n"):
        if line.lstrip().startswith("|") or (not _ARROW.search(line) and line.count("|") > line.count("\\|")):
            line = line.replace("\\|", ESCAPED_BAR)
        spans = [span for span in _MATHS.finditer(line) if _is_maths(span, symbols)]
        if whole or (line.lstrip().startswith("$") and not spans and "\\" in line):
            has_maths = spans or dollars_escaped or line.strip("&\t ").startswith("$")
            yield convert(line.replace("\t", " ") if "&" in line else line, kept if has_maths else kept + "$")
            continue
        pieces, position = [], 0
        for span in spans:
            pieces += [_borrowed(line[position : span.start()]), convert(span[1] or span[2], kept)]
            position = span.end()
        yield "".join(pieces) + _borrowed(line[position:])


def _borrowed(text: str) -> str:
    """In a text that only borrows a command or two, braces and dollars are symbols."""
    text = plain_scripts(text)
    printed = {command: to_plain(command) for command in set(_COMMAND.findall(text))}
    return _COMMAND.sub(lambda command: printed[command[0]], text)


def _is_maths(span: re.Match[str], symbols: str) -> bool:
    inside, line = span[1] or span[2], span.string
    if span[1] is None:
        return "(" not in symbols or "\\" in inside
    if span[0] == line.strip():
        return True
    if "\\" in inside:
        return not (inside[0] == " " and line[: span.start()].rstrip().endswith(","))
    if "$" in symbols or (
        not symbols and line[: span.start()].rstrip().endswith(("->", "→")) and _ARROW.search(line)
    ):
        return False
    if inside == inside.strip():
        return inside[-1] != "," and not inside.startswith(("-", "→"))
    return inside[0] == inside[-1] == " " and ("_" in inside or ("|" in line and "|" not in inside))


def _body(document: str, limits: Limits) -> str:
    """Without the preamble, comments or a column of remarks, and with macros expanded."""
    from automata.files.tikz.loops import expand
    from automata.files.tikz.syntax import strip_comments

    preamble, _, body = expand(strip_comments(document), limits).rpartition("\\begin{document}")
    remarks = r"&& ?\\text\{(?=[^{}]{0,80}?[a-z]{3})(?>(?:(?!\\\\|\\end|\\to|arrow|=).){0,200})(?=\\[\\e]|\n)"
    return "\n" * preamble.count("\n") + re.sub(remarks, "", body)


def _spread(cell: re.Match[str]) -> str:
    """A symbol over several columns is repeated in each. A title is followed by blank cells."""
    other = cell[2] if len(to_plain(cell[2]).strip()) < 3 else ""
    return cell[2] + f" & {other}" * (int(cell[1]) - 1)


def _with_whole_rows(lines: list[str]) -> list[str]:
    """A row of a table ends at `\\\\`, however many lines it takes. It is moved to the first of them."""
    rows: list[list[str]] = []
    first = 0
    for place, line in enumerate(lines):
        above = lines[place - 1] if place else ""
        unended = "&" in above and not re.search(r"\\(?:\\|cr|tabularnewline|hline)|=|\w *& ?\\to\b", above)
        if not (unended and (above.rstrip().endswith("&") or line.lstrip().startswith("&"))):
            first = place
        rows.append([])
        rows[first].append(line)
    return [" ".join(row) for row in rows]
