"""Markdown with mathematics, as HTML that needs no script and no inline style.

HTML in the source is shown as text. Mathematics becomes MathML, which browsers set by themselves.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from html import escape
from xml.etree.ElementTree import tostring

import nh3
from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.texmath import texmath_plugin

_HTML = "a blockquote br code div em h3 h4 h5 h6 hr li ol p pre s strong table tbody td th thead tr ul"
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
        "ol": {"start"},
        "div": {"class", "tabindex"},
        **{tag: set(_MATHML_ATTRIBUTES.split()) for tag in _MATHML.split()},
    },
    url_schemes={"http", "https", "mailto"},
)
_STAR_AFTER_OPERAND = re.compile(r"(?<=[\w)\]}^$`∅])\*(?!\*)")
_BRACKETED = re.compile(r"\\\[(.+?)\\\]", re.DOTALL)
_SCROLLING = '<div class="scroll" tabindex="0">'


@lru_cache(maxsize=256)
def to_html(source: str) -> str:
    tokens = _PARSER.parse(source)
    for token in tokens:
        if token.type in ("heading_open", "heading_close"):
            token.tag = f"h{min(int(token.tag[1]) + 2, 6)}"  # Below the page's own headings.
    return _CLEANER.clean(_PARSER.renderer.render(tokens, _PARSER.options, {}))


def _mathml(latex: str, display: str) -> str:
    try:
        markup = tostring(convert_to_element(latex.strip(), display=display), encoding="unicode")
    except Exception:  # The converter has no one error for LaTeX that it cannot read.
        return f"<code>{escape(latex)}</code>"
    # It writes symbols as character references inside text, which serializing has escaped.
    return re.sub("&amp;(#x[0-9A-Fa-f]+;)", r"&\1", markup)


def _kleene_star(state: StateInline, silent: bool) -> bool:
    """Markdown would read the stars of a*b* as emphasis and drop them, which sets a different problem.

    A single star straight after an operand is a star, unless emphasis is waiting to be closed.
    """
    if not _STAR_AFTER_OPERAND.match(state.src, state.pos):
        return False
    if sum(d.marker == ord("*") and (d.open or d.close) for d in state.delimiters) % 2:
        return False
    if not silent:
        state.pending += "*"
    state.pos += 1
    return True


def _bracketed_math(state: StateInline, silent: bool) -> bool:
    """LaTeX's display brackets inside a paragraph, where the plugin does not look for them."""
    found = _BRACKETED.match(state.src, state.pos, state.posMax)
    if found:
        if not silent:
            state.push("math_inline_double", "math", 0).content = found[1]
        state.pos = found.end()
    return bool(found)


def _inline_math(_renderer: object, tokens: Sequence[Token], index: int, *_: object) -> str:
    return _mathml(tokens[index].content, "inline")


def _display_math(_renderer: object, tokens: Sequence[Token], index: int, *_: object) -> str:
    return f"{_SCROLLING}{_mathml(tokens[index].content, 'block')}</div>"


def _image(_renderer: object, tokens: Sequence[Token], index: int, *_: object) -> str:
    """A link, because pages load nothing from other sites."""
    image = tokens[index]
    return f'<a href="{escape(str(image.attrs["src"]))}">{escape(image.content or "Picture")}</a>'


_PARSER = (
    MarkdownIt("commonmark", {"html": False})
    .enable(["table", "strikethrough"])
    .use(texmath_plugin, delimiters="brackets")
    .use(dollarmath_plugin, allow_labels=False, allow_digits=False, double_inline=True)
)
_PARSER.inline.ruler.before("emphasis", "kleene_star", _kleene_star)
_PARSER.inline.ruler.before("escape", "bracketed_math", _bracketed_math)
_PARSER.add_render_rule("math_inline", _inline_math)
for _rule in ("math_block", "math_block_eqno", "math_inline_double"):
    _PARSER.add_render_rule(_rule, _display_math)
_PARSER.add_render_rule("image", _image)
_PARSER.add_render_rule("table_open", lambda *_: f"{_SCROLLING}<table>")
_PARSER.add_render_rule("table_close", lambda *_: "</table></div>")
