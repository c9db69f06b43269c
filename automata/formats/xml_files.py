"""Parses XML once, with entities forbidden, and hands it to the reader for its root element."""

import re
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from automata.errors import InputError
from automata.formats.drawing_tools import automata_tutor
from automata.formats.jflap import reader as jflap
from automata.formats.options import Options, clip
from automata.formats.refusals import only_geometry, unreadable
from automata.formats.text import tidy
from automata.machine import Automaton


def read(text: str, options: Options) -> Automaton:
    if re.search(r"<(?:!doctype html|html)\b", text[:2000], re.IGNORECASE):
        raise unreadable("a web page (HTML), perhaps saved in place of the file it shows")
    if re.search(r"<(?:svg|mxfile|mxGraphModel)\b", text[:2000]):
        raise only_geometry("a drawing (SVG or draw.io)")
    try:
        root = _parse(text)
    except InputError:
        root = _parse(tidy(text))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
    if root.tag == "structure":
        return jflap.read(root, options)
    if root.find(".//stateset") is not None:
        return automata_tutor.read(root, options)
    raise unreadable(f"XML that starts with <{clip(root.tag)}>, not from JFLAP or Automata Tutor")


def _parse(text: str) -> Element:
    body = text.lstrip()
    try:
        return fromstring(body, forbid_dtd=True)
    except DefusedXmlException as error:
        raise InputError("This XML declares a document type or entities, which are not allowed.") from error
    except ParseError as error:
        line = error.position[0] + text.count("\n", 0, len(text) - len(body))
        raise InputError(
            f"Line {line}: this XML is damaged or cut short ({ErrorString(error.code)}). Save the file again."
        ) from error
