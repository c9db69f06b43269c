"""Which reader a text goes to, and which writer makes each target.

Modules are named rather than imported, so that reading one format never pays for loading the others.
"""

import re
from importlib import import_module
from typing import NamedTuple

from automata.core.options import Options
from automata.finite.machine import Automaton

# The first whose pattern matches at the start of the text gets it. The last passes whatever is not
# a regular expression on to `definitions.reader`, which also reads tables.
_READERS = (
    (
        "files.json_files:read",
        r"""(?>(?:\s++|//.*+)*)(?:\[\s*+)?\{\s*+(?:["“][^"”\n]*+["”]\s*+:|["']\w\w|\}\s*+\Z|\Z)""",
    ),
    ("files.refusals:read_drawio", r"(?s)\s*+(?=<).{0,2000}?(?:<|&lt;)(?:mxfile|mxGraphModel)\b"),
    (
        "files.dot.reader:read",
        r"(?is)(?>(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*)(?:strict\s++)?(?:di)?graph\b[^{\n;]*+\s*+\{",
    ),
    ("files.tables.html_table:read", r"(?is)(?!.{0,2000}?<svg\b).*?<table\b[^<>]*+>"),
    ("files.xml_files:read", r"\s*+<(?:[?!]|structure\b|automaton\b|[A-Za-z][^<>]*+>(?s:.*)</|svg\b)"),
    (
        "files.mermaid:read",
        r"(?ms).*?^[^\S\n]*+(?:flowchart|(?:flowchart|graph)[^\S\n]++(?:LR|RL|TD|TB|BT))[^\S\n]*+(?:;|$)",
    ),
    ("finite.notation.state_diagram:read", r"(?ms).*?^[^\S\n]*+(?:stateDiagram|@startuml|\[\*\] *+-)"),
    ("files.tikz.reader:read", r"(?s).*?\\(?:begin ?\{tikzpicture\}|node\b)"),
    (
        "files.refusals:read_typst",
        r'(?ms).*?^ *+#(?:import "|(?:let|set|show) [\w.-]*+ ?[(=:]'
        r"|(?:finite\.)?(?:automaton|table|figure)\()",
    ),
    ("regex.detection:read", r""),
)


class Target(NamedTuple):
    extension: str
    media_type: str
    writer: str


TARGETS = {
    "json": Target(".json", "application/json", "automata.finite.notation.native:write"),
    "jff": Target(".jff", "application/xml", "automata.files.jflap.writer:write"),
    "table": Target(".md", "text/markdown", "automata.finite.notation.tables.writer:write"),
    "dot": Target(".dot", "text/vnd.graphviz", "automata.files.dot.writer:write"),
    "svg": Target(".svg", "image/svg+xml", "automata.finite.formalism:write_svg"),
    "tikz": Target(".tex", "application/x-tex", "automata.files.tikz.writer:write"),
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
    machine: Automaton = getattr(import_module(f"automata.{module}"), function)(text, options)
    return machine


def dump(machine: Automaton, target: str) -> str:
    """The machine as a file of one of the `TARGETS`. Raises InputError if that format cannot hold it."""
    module, _, function = TARGETS[target].writer.partition(":")
    text: str = getattr(import_module(module), function)(machine)
    return text if text.endswith("\n") else text + "\n"
