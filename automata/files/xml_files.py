"""Parses XML once, with entities forbidden, and hands it to the reader for its root element."""

import re
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from automata.core.errors import InputError
from automata.core.options import Options, clip
from automata.files.content import Content
from automata.files.drawing_tools import automata_tutor, fsm_svg
from automata.files.jflap import reader as jflap
from automata.files.refusals import WEB_PAGE, unreadable
from automata.files.text import tidy


def read(text: str, options: Options) -> Content:
    root = _root(text)
    if root.tag == "svg":
        return fsm_svg.read(root, options)
    if root.tag == "structure":
        return jflap.read(root, options)
    if root.find(".//stateset") is not None:
        return automata_tutor.read(root, options)
    raise unreadable(f"XML that starts with <{clip(root.tag)}>, not from JFLAP or Automata Tutor")


def read_if_clean(data: bytes, options: Options) -> Content | None:
    """A JFLAP file that the parser takes as it is. XML names its own encoding, so none need be guessed."""
    try:
        root = _with_plain_tags(fromstring(data, forbid_dtd=True))
    except (DefusedXmlException, ParseError):
        return None
    return jflap.read(root, options) if root.tag == "structure" else None


def _root(text: str) -> Element:
    if re.search(r"<(?:!doctype html|html)\b", text[:2000], re.IGNORECASE):
        raise unreadable(WEB_PAGE)
    # SVG names a document type that declares nothing in the file itself.
    text = re.sub(
        r"<!DOCTYPE\ssvg[^][<>]{0,200}>", lambda doctype: "\n" * doctype[0].count("\n"), text, count=1
    )
    try:
        return _with_plain_tags(_parse(text))
    except InputError:
        return _with_plain_tags(_parse(tidy(text)))


def _with_plain_tags(root: Element) -> Element:
    """In lower case and without their namespaces."""
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
    return root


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
