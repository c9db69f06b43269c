"""An expression without the Markdown, HTML or LaTeX of the page that it was copied from.

The scanner reads LaTeX's commands itself, because a backslash also makes an operator a symbol.
"""

import re

from automata.files.markdown import BREAK, without_markdown

_DOCUMENT = re.compile(r"\A(?s:.*?)\\begin\{document\}")
# Each pattern applies unless one of its signs is a symbol. Its groups are what it keeps.
_MARKUP = (
    ("", r"\\(?:begin|end)\{(?:document|center|(?:equation|align|gather|displaymath)\*?)\}"),
    ("", r"\\verb(?:!([^!\n]++)!|\|([^|\n]++)\||/([^/\n]++)/)"),
    ("", r"\A\s*+\\item(?:\[([^][]{1,9})\]|(?![A-Za-z]))"),
    ("&", r"&(?==)"),
)
_MATHS = re.compile(r"\$\$([^$]++)\$\$|\$([^$]++)\$")
_DOLLAR_AS_CHOICE = re.compile(r"[(+|∪] *+\$ *+[)+|∪]|\\\$|\A\s*+/?\^")


def without_markup(text: str, symbols: set[str]) -> str:
    text = _DOCUMENT.sub(blank, text)
    for signs, pattern in _MARKUP:
        if symbols.isdisjoint(signs):
            text = re.sub(pattern, _only_groups, text)
    text = without_markdown(text, "".join(symbols) + "\\", marks="+" + "".join(symbols)).replace(BREAK, "\n")
    # Dollars around the whole are for the scanner, to which they say that the text is LaTeX.
    if "$" not in symbols and not _DOLLAR_AS_CHOICE.search(text) and not _MATHS.fullmatch(text.strip()):
        spans = [span[0] for span in _MATHS.finditer(text)]
        if "$" not in _MATHS.sub("", text) and any(re.search(r"[\\^]|[*∗]\$", span) for span in spans):
            text = text.replace("$", " ")
    return text


def blank(match: re.Match[str]) -> str:
    """Only the line breaks."""
    return "\n" * match[0].count("\n")


def _only_groups(match: re.Match[str]) -> str:
    spaces = re.sub(r"[^\n]", " ", match[0])
    if match.lastindex is None:
        return spaces
    start, end = (place - match.start() for place in match.span(match.lastindex))
    return spaces[:start] + match[match.lastindex] + spaces[end:]
