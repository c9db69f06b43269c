"""Opens a file, whatever its container. The format is told from the content, never from the name.

Modules are named rather than imported, so that reading one format never pays for loading the others.
"""

import re
from importlib import import_module

from automata.core.errors import InputError
from automata.core.options import Options, within_size_limit
from automata.files.content import Content
from automata.files.refusals import WEB_PAGE, Unreadable, refuse_by_signature
from automata.files.text import decode

_AS_JFLAP_SAVES = b'<?xml version="1.0" encoding="UTF-8"'
_NOT_A_RULE = r"(?!>\s*+(?:::=|-+>|→))"
_WEB_PAGE = rf"(?i)\s*+<(?:!doctype html|html(?=>){_NOT_A_RULE})"
_XML = rf"\s*+<(?:[?!]|structure\b{_NOT_A_RULE}|svg )"
_OUR_TEXT = r"// Nerode alphabet: (?!.*\n\s*+digraph)"

# The first whose pattern matches at the start of the text opens it. What none matches is typed text.
_CONTAINERS = (
    (
        "json_files:read",
        r"""(?>(?:\s++|//.*+)*)(?:\[\s*+)?\{\s*+(?:["“][^"”\n]*+["”]\s*+:|["']\w\w|\}\s*+\Z|\Z)""",
    ),
    ("refusals:read_drawio", r"(?s)\s*+(?=<).{0,2000}?(?:<|&lt;)(?:mxfile|mxGraphModel)\b"),
    (
        "dot.reader:read",
        r"(?is)(?>(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*)(?:strict\s++)?(?:di)?graph\b[^{\n;]*+\s*+\{",
    ),
    ("tables.html_table:read", r"(?is)(?!.{0,2000}?<svg\b).*?<table\b[^<>]*+>"),
    ("xml_files:read", r"\s*+<(?:[?!]|structure\b|automaton\b|[A-Za-z][^<>]*+>(?s:.*)</|svg\b)"),
    (
        "mermaid:read",
        r"(?ms).*?^[^\S\n]*+(?:flowchart|(?:flowchart|graph)[^\S\n]++(?:LR|RL|TD|TB|BT))[^\S\n]*+(?:;|$)",
    ),
    ("tikz.reader:read", r"(?s).*?\\(?:begin ?\{tikzpicture\}|node\b)"),
    (
        "refusals:read_typst",
        r'(?ms).*?^ *+#(?:import "|(?:let|set|show) [\w.-]*+ ?[(=:]'
        r"|(?:finite\.)?(?:automaton|table|figure)\()",
    ),
)
_MAY_BE_TYPED = ("refusals:", "tables.", "xml_files:")
"""Angle brackets also enclose a grammar's variables, and # starts a comment, so these keep their text."""


def open_file(data: bytes | str, options: Options) -> Content:
    """Raises InputError only if the file is empty or too large. Any other fault is left in the content."""
    raw = within_size_limit(data, options.limits)
    try:
        if raw.startswith((b"PK\3\4", b"PK\5\6")):
            from automata.files.tables import workbook

            return workbook.read(raw, options)
        if raw.startswith(_AS_JFLAP_SAVES):
            from automata.files import xml_files

            if clean := xml_files.read_if_clean(raw, options):
                return clean
        refuse_by_signature(raw)
        source, guess = decode(raw if isinstance(data, bytes) else raw.decode())
    except InputError as error:
        return _refused(error, options)
    if not source or source.isspace():
        raise InputError("The file is empty.")
    content = _open_text(_without_fences(source), options)
    content.source, content.guessed_encoding = source, guess
    return content


def _open_text(text: str, options: Options) -> Content:
    reader = next((name for name, pattern in _CONTAINERS if re.match(pattern, text)), None)
    if reader is None or re.match(_OUR_TEXT, text):
        return Content(options, "text", text=text)
    module, _, function = reader.partition(":")
    try:
        content: Content = getattr(import_module(f"automata.files.{module}"), function)(text, options)
    except InputError as error:
        content = _refused(error, options)
    if re.match(_WEB_PAGE, text):
        content.what = WEB_PAGE
    elif reader.startswith(_MAY_BE_TYPED) and not re.match(_XML, text) and not content.drawing:
        content.text = text
    return content


def _refused(error: InputError, options: Options) -> Content:
    return Content(options, error.what if isinstance(error, Unreadable) else "", refusal=error)


def _without_fences(text: str) -> str:
    """Text copied from a chat or a Markdown page comes in a fence, or quoted. The line numbers are kept."""
    if re.match(r"\s*+> .*+\n>", text) and not re.search(r"(?m)^(?!>(?: |$)| *+$)", text):
        text = re.sub(r"(?m)^> ?", "", text)
    return re.sub(r"(?m)^ *+```[\w{}=.-]*+ *+$", "", text) if "```" in text else text
