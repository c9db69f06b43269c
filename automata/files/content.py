"""What a file holds once its container is opened. Each formalism says whether that is its own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from automata.core.errors import InputError, Note
from automata.core.options import Options

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

    from automata.files.draft import Draft
    from automata.files.markup import Line
    from automata.files.typed.lines import Typed


class Rows(NamedTuple):
    """The one table of a workbook or a web page."""

    lines: "list[Line]"
    """Each row's number, and its cells with tabs between them."""
    notices: Sequence[Note] = ()
    marked_up: bool = False
    """Whether a cell may hold Markdown or LaTeX, as those of a web page do."""

    @property
    def text(self) -> str:
        """With each row on the line that has its number."""
        by_number = dict(self.lines)
        return "\n".join(by_number.get(number, "") for number in range(1, max(by_number, default=0) + 1))


@dataclass
class Content:
    options: Options
    what: str = ""
    """Completes "This is …", for a formalism that has no use for it. Empty if the file is damaged."""
    sort: str = ""
    """What the file says that it holds, in its own word, such as JFLAP's `fa`. Most files do not say."""
    text: str | None = None
    """Set if a person may have typed it."""
    rows: Rows | None = None
    json: Mapping[str, Any] | None = None
    """Set unless it is the file of a drawing tool."""
    xml: "Element | None" = None
    """The root of a JFLAP file, for what it holds beside a drawing."""
    drawing: "Draft | None" = None
    faults: Sequence[str] = ()
    """Those in `json` that parsing it hides."""
    refusal: InputError | None = None
    """Why the container could not be opened. If there is `text` too, it may only have looked like one."""
    source: str = ""
    """The whole file, if it is text of any sort but JFLAP's own."""
    guessed_encoding: str | None = None

    @cached_property
    def typed(self) -> "Typed | None":
        """The rows or the text as plain lines."""
        from automata.files.typed.lines import read_lines

        text = self.rows.text if self.rows else self.text
        return None if text is None else read_lines(text, self.options)
