"""Whether a file holds a grammar or a pushdown automaton, and which reader it goes to."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from automata.core.errors import InputError, Note
from automata.core.options import Options, within_size_limit
from automata.files import json_files, mermaid, xml_files
from automata.files.dot import reader as dot
from automata.files.draft import Draft
from automata.files.drawing_tools import fsm_designer
from automata.files.refusals import WEB_PAGE, known_by_signature
from automata.files.registry import reader_of, without_fences
from automata.files.text import decode
from automata.files.tikz import reader as tikz
from automata.files.typed.lines import plain_scripts, read_lines
from automata.finite.notation.native import PUSHDOWN_FORMAT
from automata.grammar.grammar import Grammar
from automata.grammar.notation import jflap
from automata.grammar.notation import text as grammar_text
from automata.pushdown.notation import native
from automata.pushdown.notation import text as pushdown_text
from automata.pushdown.notation.draft import PushdownDraft
from automata.pushdown.notation.moves import has_stack_sign


class Found(NamedTuple):
    """The readers that can try the file, and what it is."""

    what: str
    grammar: Callable[[], Grammar] | None = None
    pushdown: Callable[[], PushdownDraft] | None = None
    notices: tuple[Note, ...] = ()


GRAMMAR, PUSHDOWN = "a grammar", "a pushdown automaton"


def find(data: bytes | str, options: Options) -> Found:
    """Raises InputError if the file is too damaged to tell."""
    raw = within_size_limit(data, options.limits)
    if what := known_by_signature(raw) or (
        "a zip, Word or Excel file" if raw.startswith(b"PK\3\4") else None
    ):
        return Found(what)
    text, guess = decode(raw, "εδΣλΓ" + "".join(s for s in options.alphabet or () if not s.isascii()))
    if not text.strip():
        raise InputError("The file is empty.")
    found = _in_text(without_fences(text), options)
    message = f"The file is not plain UTF-8 and was read as {guess}. Check its names and symbols."
    return found._replace(notices=(Note("encoding", message),)) if guess else found


def _in_text(text: str, options: Options) -> Found:
    if re.match(r"(?i)\s*+<(?:!doctype html|html>(?!\s*+(?:::=|-+>|→)))", text):
        return Found(WEB_PAGE)
    if re.match(r"\s*+<(?:[?!]|structure\b(?!>\s*+(?:::=|-+>|→))|svg )", text):
        return _in_xml(text, options)
    ours = text.startswith("// Nerode alphabet: ")
    reader = None if ours else reader_of(text).partition(":")[0]
    if reader == "files.json_files":
        return _in_json(text, options)
    if reader == "files.tikz.reader":
        return _in_drawing(tikz.read_draft(_plain_labels(plain_scripts(text)), options))
    if reader == "files.dot.reader":
        return _in_drawing(dot.read_draft(text, options))
    if reader == "files.mermaid":
        return _in_drawing(mermaid.read_draft(text, options))
    typed = read_lines(text, options)
    if pushdown_text.is_pushdown(typed):
        return Found(PUSHDOWN, pushdown=partial(pushdown_text.read, typed, options))
    if grammar_text.is_grammar(typed):
        return Found(GRAMMAR, grammar=partial(grammar_text.read, typed, options))
    return Found(
        "text", partial(grammar_text.read, typed, options), partial(pushdown_text.read, typed, options)
    )


def _plain_labels(source: str) -> str:
    """The FSM designer exports a $ unescaped. In a label of several lines, & only lines up the arrows."""
    exported = r"(?m)^(\\draw \([-\d.,]++\) node \[\w++\] \{\$)(.{1,500})(?=\$\};)"
    source = re.sub(exported, lambda label: label[1] + _with_dollars(label[2]), source)
    block = r"\\begin\{(?:aligned|array|tabular|matrix)\}(?>(?:(?!\\end|\\begin|\\node).){0,2000})"
    return re.sub(block, lambda label: re.sub(r"(?<!\\)&", " ", label[0]), source, flags=re.DOTALL)


def _with_dollars(label: str) -> str:
    """Two may also close the mathematics and open it again, if someone has edited the export."""
    return label if re.search(r"\\\\|\\\$| \$|\$ ", label) else label.replace("$", "\\$")


def _in_xml(text: str, options: Options) -> Found:
    root = xml_files.parse(text)
    kind = root.findtext("type", "").strip().lower()
    if kind == "grammar":
        return Found(GRAMMAR, grammar=partial(jflap.read_grammar, root, options))
    if kind == "pda":
        return Found(PUSHDOWN, pushdown=partial(jflap.read_pushdown, root, options))
    if root.tag != "structure":
        return Found("XML that is not from JFLAP")
    if root.get("type"):
        return Found("a file of JFLAP 8, of which only finite automata and regular expressions are read")
    return Found(
        {"fa": "a finite automaton", "re": "a regular expression"}.get(kind, "another sort of JFLAP file")
    )


def _in_json(text: str, options: Options) -> Found:
    repeats: list[str] = []
    document = json_files.parse(text, repeats)
    if isinstance(document, dict) and "nodes" in document:
        return _in_drawing(fsm_designer.read(document, options))
    if not isinstance(document, dict) or document.get("format") != PUSHDOWN_FORMAT:
        return Found("JSON of another sort")
    return Found(PUSHDOWN, pushdown=partial(native.read, document, repeats, options))


def _in_drawing(draft: Draft) -> Found:
    marked = sum(has_stack_sign(edge.label or "") for edge in draft.edges)
    what = PUSHDOWN if 2 * marked > len(draft.edges) else "a drawing"
    return Found(what, pushdown=partial(PushdownDraft.of, draft))
