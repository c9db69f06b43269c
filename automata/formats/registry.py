"""Which reader a text goes to, and which writer makes each target.

Modules are named rather than imported, so that reading one format never pays for loading the others.
"""

import re
from importlib import import_module
from typing import NamedTuple

from automata.formats.options import Options
from automata.machine import Automaton

# The first whose pattern matches at the start of the text gets it. The last passes whatever is not
# a regular expression on to `definitions.reader`, which also reads tables.
_READERS = (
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
    ("state_diagram:read", r"(?ms).*?^[^\S\n]*+(?:stateDiagram|@startuml|\[\*\] *+-)"),
    ("tikz.reader:read", r"(?s).*?\\(?:begin ?\{tikzpicture\}|node\b)"),
    (
        "refusals:read_typst",
        r'(?ms).*?^ *+#(?:import "|(?:let|set|show) [\w.-]*+ ?[(=:]'
        r"|(?:finite\.)?(?:automaton|table|figure)\()",
    ),
    ("expression:read", r""),
)


class Target(NamedTuple):
    extension: str
    media_type: str
    writer: str


TARGETS = {
    "json": Target(".json", "application/json", "automata.formats.native:write"),
    "jff": Target(".jff", "application/xml", "automata.formats.jflap.writer:write"),
    "table": Target(".md", "text/markdown", "automata.formats.tables.writer:write"),
    "dot": Target(".dot", "text/vnd.graphviz", "automata.formats.dot.writer:write"),
    "svg": Target(".svg", "image/svg+xml", "automata.finite.formalism:write_svg"),
    "tikz": Target(".tex", "application/x-tex", "automata.formats.tikz.writer:write"),
    "regex": Target(".txt", "text/plain", "automata.regex:to_expression"),
}


def without_fences(text: str) -> str:
    """Text copied from a chat or a Markdown page comes in a fence, or quoted. The line numbers are kept."""
    if re.match(r"\s*+> .*+\n>", text) and not re.search(r"(?m)^(?!>(?: |$)| *+$)", text):
        text = re.sub(r"(?m)^> ?", "", text)
    return re.sub(r"(?m)^ *+```[\w{}=.-]*+ *+$", "", text) if "```" in text else text


def reader_of(text: str) -> str:
    return next(name for name, pattern in _READERS if re.match(pattern, text))


def read_text(text: str, options: Options) -> Automaton:
    text = without_fences(text)
    module, _, function = reader_of(text).partition(":")
    machine: Automaton = getattr(import_module(f"automata.formats.{module}"), function)(text, options)
    return machine


def dump(machine: Automaton, target: str) -> str:
    """The machine as a file of one of the `TARGETS`. Raises InputError if that format cannot hold it."""
    module, _, function = TARGETS[target].writer.partition(":")
    text: str = getattr(import_module(module), function)(machine)
    return text if text.endswith("\n") else text + "\n"
