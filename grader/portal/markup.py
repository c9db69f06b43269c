"""Markdown with mathematics, as HTML that needs no script and no inline style.

HTML in the source is shown as text. Mathematics becomes MathML, which browsers set by themselves.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from html import escape
from typing import Any, NamedTuple

import nh3
from django.urls import reverse
from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.texmath import texmath_plugin

from grader.portal.mathematics import COMMAND, formula
from submissions.models import Course, Image

_HTML = "a blockquote br code div em h3 h4 h5 h6 hr img li ol p pre s strong table tbody td th thead tr ul"
_MATHML = (
    "math menclose mfrac mi mn mo mover mpadded mphantom mroot mrow mspace msqrt mstyle msub msubsup msup "
    "mtable mtd mtext mtr munder munderover"
)
_MATHML_ATTRIBUTES = (
    "accent columnalign display displaystyle fence form linethickness lspace mathvariant maxsize minsize "
    "movablelimits rspace scriptlevel separator stretchy width"
)
_CLEANER = nh3.Cleaner(
    tags={*_HTML.split(), *_MATHML.split()},
    attributes={
        "a": {"href", "title"},
        "img": {"src", "alt"},
        "ol": {"start"},
        "div": {"class", "tabindex"},
        **{tag: set(_MATHML_ATTRIBUTES.split()) for tag in _MATHML.split()},
    },
    url_schemes={"http", "https", "mailto"},
)
_STAR_AFTER_OPERAND = re.compile(r"(?<=[\w)\]}^$`∅])\*(?!\*)")
_BRACKETED = re.compile(r"\\\[(.+?)\\\]", re.DOTALL)
_AROUND_TEXT_WITH_MATH = re.compile(
    r"\$((?>(?:[^$]*?\\(?:text[a-z]*|mbox)\s*\{(?>(?:[^{}$]*\$[^$]+\$)+)[^{}$]*\})+)[^$]*)\$"
)
_SCROLLING = '<div class="scroll" tabindex="0">'


class _Rendered(NamedTuple):
    html: str
    faults: list[str]
    images: list[str]


def to_html(source: str, course: Course | None = None) -> str:
    """With a course, its macros and images can be used."""
    return (_render(source, course.macros, course.pk) if course else _render(source, "", None)).html


def text_faults(source: str, course: Course) -> list[str]:
    """`faults`, without asking which images the course has, which a student may not know."""
    return list(dict.fromkeys(_render(source, course.macros, course.pk).faults))


def faults(source: str, course: Course) -> list[str]:
    """What will not show as its author meant it to."""
    rendered = _render(source, course.macros, course.pk)
    there = set(course.images.filter(name__in=rendered.images).values_list("name", flat=True))
    missing = [f"The course has no image called {name}." for name in rendered.images if name not in there]
    return list(dict.fromkeys(rendered.faults + missing))


@lru_cache(maxsize=256)
def _render(source: str, macros: str, course_id: int | None) -> _Rendered:
    found: dict[str, Any] = {"macros": macros, "course_id": course_id, "faults": [], "images": []}
    tokens = _PARSER.parse(source)
    for token in tokens:
        if token.type in ("heading_open", "heading_close"):
            token.tag = f"h{min(int(token.tag[1]) + 2, 6)}"  # Below the page's own headings.
        for text in (child.content for child in token.children or () if child.type == "text"):
            found["faults"] += [
                f"{name} is shown as it is typed. LaTeX works only between $ signs."
                for name in COMMAND.findall(text)
            ]
    html = _CLEANER.clean(_PARSER.renderer.render(tokens, _PARSER.options, found))
    return _Rendered(html, found["faults"], found["images"])


def _kleene_star(state: StateInline, silent: bool) -> bool:
    """Markdown would read the stars of a*b* as emphasis and drop them, which sets a different problem.

    A single star straight after an operand is a star, unless emphasis is waiting to be closed.
    """
    if not _STAR_AFTER_OPERAND.match(state.src, state.pos):
        return False
    if _stars_of_emphasis(state) % 2:
        return False
    if not silent:
        state.pending += "*"
    state.pos += 1
    return True


def _stars_of_emphasis(state: StateInline) -> int:
    """How many so far can open or close it. The count goes on from where it was last taken."""
    delimiters, counts = state.delimiters, state.env.setdefault("stars", {})
    _, seen, stars = counts.get(id(delimiters), (delimiters, 0, 0))
    stars += sum(d.marker == ord("*") and (d.open or d.close) for d in delimiters[seen:])
    counts[id(delimiters)] = delimiters, len(delimiters), stars  # Holding the list keeps its id from reuse.
    return int(stars)


@lru_cache(maxsize=4)
def _last_closing(source: str) -> int:
    """Knowing it saves searching to the end from each bracket that is never closed."""
    return source.rfind(r"\]")


def _bracketed_math(state: StateInline, silent: bool) -> bool:
    """LaTeX's display brackets inside a paragraph, where the plugin does not look for them."""
    found = state.pos < _last_closing(state.src) and _BRACKETED.match(state.src, state.pos, state.posMax)
    if found:
        if not silent:
            state.push("math_inline_double", "math", 0).content = found[1]
        state.pos = found.end()
    return bool(found)


def _nested_math(state: StateInline, silent: bool) -> bool:
    r"""In `$\{w \mid \text{$w$ is even}\}$` the plugin would end the formula at the second dollar sign."""
    found = _AROUND_TEXT_WITH_MATH.match(state.src, state.pos, state.posMax)
    if found:
        if not silent:
            state.push("math_inline", "math", 0).content = found[1]
        state.pos = found.end()
    return bool(found)


def _math(_renderer: object, tokens: Sequence[Token], index: int, _: object, found: dict[str, Any]) -> str:
    inline = tokens[index].type == "math_inline"
    html, faults = formula(tokens[index].content, "inline" if inline else "block", found["macros"])
    found["faults"] += faults
    return html if inline else f"{_SCROLLING}{html}</div>"


def _image(_renderer: object, tokens: Sequence[Token], index: int, _: object, found: dict[str, Any]) -> str:
    """Any but the course's own is a link, because pages load nothing from other sites."""
    source, description = str(tokens[index].attrs["src"]), escape(tokens[index].content or "Picture")
    if found["course_id"] and Image.NAME.fullmatch(source):
        found["images"].append(source)
        return f'<img src="{reverse("portal:image", args=[found["course_id"], source])}" alt="{description}">'
    found["faults"].append(f"{source[:80]} is shown as a link. To show the image itself, upload it.")
    return f'<a href="{escape(source)}">{description}</a>'


_PARSER = (
    MarkdownIt("commonmark", {"html": False})
    .enable(["table", "strikethrough"])
    .use(texmath_plugin, delimiters="brackets")
    .use(dollarmath_plugin, allow_labels=False, allow_digits=False, double_inline=True)
)
_PARSER.inline.ruler.before("emphasis", "kleene_star", _kleene_star)
_PARSER.inline.ruler.before("escape", "bracketed_math", _bracketed_math)
_PARSER.inline.ruler.after("text", "nested_math", _nested_math)
for _rule in ("math_inline", "math_block", "math_block_eqno", "math_inline_double"):
    _PARSER.add_render_rule(_rule, _math)
_PARSER.add_render_rule("image", _image)
_PARSER.add_render_rule("table_open", lambda *_: f"{_SCROLLING}<table>")
_PARSER.add_render_rule("table_close", lambda *_: "</table></div>")
