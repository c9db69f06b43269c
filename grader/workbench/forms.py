"""What the workbench's pages read from their forms."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import QueryDict

from automata.formalisms import formalisms_settings
from submissions import permissions
from submissions.models import User


@dataclass
class Pane:
    """One of the two machines or grammars, as the form holds it."""

    key: str
    drawn: bool
    text: str
    drawing: str

    @property
    def name(self) -> str:
        return self.key.upper()

    @property
    def content(self) -> str:
        return self.drawing if self.drawn else self.text

    @property
    def drawing_field(self) -> str:
        return f"{self.key}_drawing"

    @property
    def resumes(self) -> bool:
        """Whether the editor carries on from the browser's draft."""
        return not self.drawing

    @property
    def resumes_text(self) -> bool:
        return not self.text

    def take(self, result: str) -> None:
        """The result of a construction is a native file or text."""
        self.drawn = result.startswith("{")
        self.text, self.drawing = (self.text, result) if self.drawn else (result, self.drawing)


def panes_in(fields: Mapping[str, Any]) -> list[Pane]:
    return [
        Pane(
            key,
            fields.get(f"{key}_mode") == "draw",
            fields.get(f"{key}_text", ""),
            fields.get(f"{key}_drawing", ""),
        )
        for key in "ab"
    ]


def typed_settings(form: QueryDict) -> dict[str, Any]:
    """Those of every formalism, since a pane may hold any. Raises InputError."""
    return {
        each.name: each.value({each.name: form.get(each.name) or each.default})
        for each in formalisms_settings()
    }


def typed_alphabet(form: QueryDict) -> list[str]:
    listed = form.get("alphabet", "").strip().removeprefix("{").removesuffix("}")
    return re.findall(r"[^\s,]+", listed) if re.search(r"[\s,]", listed) else list(listed)


def empty_word_of(user: User) -> str:
    """As the user's newest course writes it."""
    course = permissions.courses(user).first()
    return course.empty_word if course else "ε"
