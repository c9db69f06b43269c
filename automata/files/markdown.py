"""Text without its Markdown, as markdown-it parses that, with every line left where it was.

Answers are full of signs that Markdown also uses, so only what is surely markup goes. The stars of `a*b*`
and the brackets of `<expr>` are put back as they were typed.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING

from automata.core.options import check_limit

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

BREAK = "\0"
"""Stands for a break that markup makes within one line of the file."""

_MOST_ITEMS = 5_000
_MOST_SIGNS = 20_000
_CHARACTERS_AT_ONCE = 2_000
"""The parser's time grows with the square of a paragraph's length, so a long one goes in pieces."""
_LINE_END = "\v"
"""White space to the parser, which would lose a real line break inside code."""
_BLOCK = re.compile(r"(?m)^[ \t]*+(?:>|[-+*] |\d{1,9}[.)] |~~~|```)")
_INLINE = re.compile(
    r"\*\*|__|`|</|<[bB][rR]|<!--|&#?\w{1,12};|\\[][()*_+<>-]|(?m:^ *+[*_][A-Z][a-z]{2,}[: ])"
)
_EMPHASISED_NAME = re.compile(r"(?<!\S)([*_]{1,2})(?:[A-Z]\w?'?\1 ?(?:-+>|→)|[a-z]\1 ?=)")
"""Whoever writes `*S* →` or `*w* =` sets names in italics, even in the middle of a word."""
_PHRASE = re.compile(r"[A-Z][a-z]{2,}(?::| [a-z]{2})")
_MARKED_EDGE = re.compile(r"\w+ ?(?:-+>|→) ?\w+ ?:")
_STYLE_TAGS = {"b", "i", "u", "p", "em", "strong", "code", "tt", "pre", "span", "div", "font", "center"}
_SCRIPT_TAGS = {"sub": "_{", "sup": "^{"}


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    rules = ["blockquote", "list", "fence", "backticks", "emphasis", "escape", "entity", "html_inline"]
    return MarkdownIt("zero", {"html": True}).enable(rules)


def without_markdown(text: str, symbols: str = "", marks: str = "") -> str:
    """`symbols` are never markup inside a line, and `marks` are no bullet or quotation at its start."""
    if _BLOCK.search(text):
        check_limit(len(_BLOCK.findall(text)), _MOST_ITEMS, "lines in lists and quotations")
        text = _without_blocks(text, marks)
    inline = _Inline(text, symbols, marks)
    if not inline.emphasises_names and not _INLINE.search(text):
        return text
    pieces = [(piece, inline.emphasises_names or _INLINE.search(piece)) for piece in _pieces(text)]
    signs = sum(piece.count(sign) for piece, marked_up in pieces if marked_up for sign in "*_`<&")
    check_limit(signs, _MOST_SIGNS, "signs of Markdown or HTML")
    return "\n".join(inline.plain(piece) if marked_up else piece for piece, marked_up in pieces)


def _without_blocks(text: str, marks: str) -> str:
    """Bullets, numbers and the signs of quotations become spaces, so that columns still line up."""
    lines = text.split("\n")
    filled = [line.lstrip() for line in lines if line.strip()]
    all_quoted = len(filled) > 1 and all(line.startswith(">") for line in filled)
    tokens: list[Token] = []
    _parser().block.parse(text, _parser(), {}, tokens)
    quoted = set(range(len(lines))) if all_quoted else set()
    for token in tokens:
        if (
            token.map
            and token.type == "blockquote_open"
            and not token.level
            and _is_set_apart(lines, *token.map)
        ):
            quoted.update(range(*token.map))
        elif token.map and token.type in ("inline", "fence"):
            first, end = token.map
            contents = token.content.removesuffix("\n").split("\n")
            if token.type == "fence":
                if not token.info.strip().isalnum() and token.info.strip():
                    continue  # The answer starts on the fence's own line.
                contents = ["", *contents, ""]
            for place, content in zip(range(first, end), map(str.strip, contents), strict=False):
                width = len(lines[place].rstrip()) - len(content)
                prefix = lines[place][:width]
                if place in quoted:
                    prefix = prefix.replace(">", " ", 1)
                if prefix.strip() and not _is_mark(prefix, content, marks):
                    prefix = " " * width
                lines[place] = prefix + lines[place][width:]
    return "\n".join("" if line.strip() == ">" else line for line in lines)


def _is_set_apart(lines: list[str], first: int, end: int) -> bool:
    """Whether several lines are quoted together, and do not just go on from the rows above them."""
    above = lines[first - 1].strip() if first else ""
    is_whole = end - first > 1 and all(line.lstrip().startswith(">") for line in lines[first:end])
    return is_whole and above[-1:] in ("", ":")


def _is_mark(prefix: str, content: str, marks: str) -> bool:
    """Whether what Markdown takes for a bullet or a quotation belongs to the line, as in `>q0`."""
    sign = prefix.strip().rstrip(".)")[-1]
    if sign == ">" and content and (prefix.endswith(">") or _MARKED_EDGE.match(content)):
        is_rule = "|" in content and ("->" in content or "→" in content)
        return ">" in marks or not is_rule
    return sign in marks or content.startswith(("->", "→", "=>", "::="))


def _pieces(text: str) -> Iterator[str]:
    """Whole lines, cut at the end of each paragraph."""
    held: list[str] = []
    size = 0
    for line in text.split("\n"):
        if held and (size + len(line) > _CHARACTERS_AT_ONCE or (held[-1] and not line)):
            yield "\n".join(held)
            held, size = [], 0
        held.append(line)
        size += len(line)
    yield "\n".join(held)


class _Inline:
    """Code, emphasis, tags, entities and escapes. Whether a sign is markup depends on the whole text."""

    def __init__(self, text: str, symbols: str, marks: str) -> None:
        self.symbols, self.marks = symbols, marks
        self.emphasises_names = "*" not in marks and _EMPHASISED_NAME.search(text) is not None
        self.has_escapes = "\\" not in symbols and not re.search(r"\\[A-Za-z]|(?m:^) *+\\[(\[]", text)
        self.tags = {tag for tag in (*_STYLE_TAGS, *_SCRIPT_TAGS) if f"</{tag}>" in text.lower()}
        if "<" in symbols and "/" in symbols:
            self.tags &= _SCRIPT_TAGS.keys()

    def plain(self, paragraph: str) -> str:
        tokens: list[Token] = []
        source = paragraph.replace("\n", _LINE_END)
        _parser().inline.parse(source, _parser(), {}, tokens)
        in_table = "\t" in paragraph or paragraph.lstrip().startswith("|") or "\n|" in paragraph
        written, closers = [""], []
        for place, token in enumerate(tokens):
            if token.nesting == 1:
                is_emphasis = self._is_emphasis(token, written[-1][-1:], tokens[place + 1].content)
                closers.append("" if is_emphasis else token.markup)
                piece = closers[-1]
            elif token.nesting == -1:
                piece = closers.pop()
            elif token.type == "html_inline":
                piece = self._tag(token.content, " " if in_table else BREAK)
            elif token.type == "code_inline" and "`" in self.symbols:
                piece = token.markup + token.content + token.markup
            elif token.type == "text_special" and not self._is_spelt(token):
                piece = token.markup
            else:
                piece = token.content
            if piece:
                written.append(piece)
        return "".join(written).replace(_LINE_END, "\n")

    def _is_emphasis(self, token: "Token", before: str, inside: str) -> bool:
        """After a symbol or a bracket, stars are those of an expression."""
        opens_word = not before.isalnum() and before not in (")", "]", "}")
        if token.markup[0] in self.symbols:
            return token.tag == "strong" and before in ("", " ", _LINE_END) and token.markup == "**"
        is_phrase = token.markup not in self.marks and _PHRASE.match(inside) is not None
        return self.emphasises_names or (opens_word and (token.tag == "strong" or is_phrase))

    def _is_spelt(self, token: "Token") -> bool:
        """Whether an entity or an escape stands for its character."""
        if token.info == "entity":
            is_symbols = "&" in self.symbols and ";" in self.symbols
            return not is_symbols and token.content not in ("\n", _LINE_END)
        return self.has_escapes and token.content in tuple("[]()*_+<>-")

    def _tag(self, tag: str, line_break: str) -> str:
        name = tag.strip("</>").split()[0].lower() if tag.strip("</> ") else ""
        lines = _LINE_END * tag.count(_LINE_END)
        if name == "br":
            return line_break + lines
        if name in self.tags and name in _SCRIPT_TAGS:
            return ("}" if tag.startswith("</") else _SCRIPT_TAGS[name]) + lines
        return lines if name in self.tags or tag.startswith("<!--") else tag
