"""One LaTeX formula as MathML, and what in it could not be understood."""

import re
from html import escape
from typing import NamedTuple
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from automata import InputError
from automata.files import macros

COMMAND = re.compile(r"\\[a-zA-Z]+")
_TEXT_WITH_MATH = re.compile(r"(\\(?:text[a-z]*|mbox))\s*\{([^{}$]*)\$([^$]+)\$")


class Formula(NamedTuple):
    html: str
    faults: list[str]
    """For whoever wrote it."""


def formula(latex: str, display: str, definitions: str) -> Formula:
    """`definitions` are the course's macros. What cannot be read is shown as it was written."""
    as_written = f"<code>{escape(latex)}</code>"
    try:
        expanded = _without_nested_math(macros.expand(latex.strip(), macros.read(definitions)))
    except InputError as error:
        return Formula(as_written, list(error.faults))
    try:
        element = convert_to_element(expanded, display=display)
    except Exception:  # The converter has no one error for LaTeX that it cannot read.
        return Formula(as_written, [f"The formula {latex.strip()[:80]} cannot be read. Check its braces."])
    _keep_mod_brackets_small(element)
    # It leaves a command that it does not know in the text.
    unknown = [name for text in element.itertext() for name in COMMAND.findall(text)]
    faults = [f"{name} is not a known macro. Correct it, or define it in Settings." for name in unknown]
    # It writes symbols as character references inside text, which serializing has escaped.
    return Formula(re.sub("&amp;(#x[0-9A-Fa-f]+;)", r"&\1", tostring(element, encoding="unicode")), faults)


def _without_nested_math(latex: str) -> str:
    r"""`\text{a $x$ b}` becomes `\text{a }{x}\text{ b}`, since the converter would show the dollar signs."""
    count = 1
    while count:
        latex, count = _TEXT_WITH_MATH.subn(r"\1{\2}{\3}\1{", latex)
    return latex.replace(r"\text{}", "")


def _keep_mod_brackets_small(math: Element) -> None:
    r"""The converter lets the brackets of `\pmod` stretch, and browsers draw them three lines tall."""
    for row in math.iter():
        for place, child in enumerate(row):
            if child.tag == "mi" and child.text == "mod" and place and row[place - 1].tag == "mo":
                for bracket in (row[place - 1], *row[place + 1 : place + 4]):
                    if bracket.tag == "mo":
                        bracket.set("stretchy", "false")
