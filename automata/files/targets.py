"""The formats that any drawable formalism can write, by naming them in its `targets`.

Each writer is imported on first use, since grading writes nothing.
"""

from automata.core.drawing import Drawing
from automata.core.formalism import Target
from automata.files import native


def _svg(drawing: Drawing, empty_word: str) -> str:
    from automata.drawing import svg

    return svg.render(drawing, empty_word=empty_word)


def _tikz(drawing: Drawing, empty_word: str) -> str:
    from automata.files.tikz import writer

    return writer.write(drawing, empty_word)


def _dot(drawing: Drawing, empty_word: str) -> str:
    from automata.files.dot import writer

    return writer.write(drawing)


def jflap(sort: str, *tags: str) -> Target:
    """`sort` is JFLAP's word for the machine, and `tags` are its words for the fields of a label."""

    def write(drawing: Drawing, empty_word: str) -> str:
        from automata.files.jflap import writer

        return writer.write(drawing, sort, tags)

    return Target(".jff", write, "for JFLAP", takes="drawing")


JSON = Target(".json", lambda body, _: native.write(body), "for Nerode", takes="body")
SVG = Target(".svg", _svg, "as a picture", takes="drawing")
TIKZ = Target(".tex", _tikz, "as TikZ", takes="drawing")
DOT = Target(".dot", _dot, takes="drawing")
