"""One machine in a form: typed, drawn, uploaded, or kept as it is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict

from automata.core.document import Document
from automata.formalisms import formalism_named, text_of
from automata.grading.kind import Source
from automata.grading.kinds import DEFAULT_KIND
from grader.dashboard.authoring.uploads import held_content
from grader.diagrams.notation import respell_expression

WAYS = {
    "none": "Nothing",
    "reference": "Show the reference",
    "keep": "Keep as it is",
    "text": "Regex, grammar or text",
    "language": "Language expression",
    "file": "Upload",
}
_LAYOUT = ("format", "positions", "bends")
_MISSING = {
    "text": "Type a regular expression or a grammar, or paste a machine.",
    "language": "Type a language expression.",
    "file": "Choose a file.",
}


def code_box(rows: int, placeholder: str = "") -> forms.Textarea:
    attributes = {"rows": rows, "placeholder": placeholder, "spellcheck": "false", "autocapitalize": "off"}
    return forms.Textarea({**attributes, "class": "code"})


@dataclass
class MachineInput:
    """The fields NAME (which way it is given), NAME_text, NAME_language and so on."""

    name: str
    label: str
    help_text: str
    ways: tuple[str, ...]
    """The first is the way of a new problem."""
    drawings: Mapping[str, Sequence[str]]
    """Each formalism that can be drawn is a way too, for these kinds."""
    document: Document | None = None
    """What is stored."""
    empty_word: str = "ε"
    template: Source | None = None
    """What is stored, in place of a document, where it has parameters."""

    @cached_property
    def stored_text(self) -> str:
        """What is stored as its box shows it. Empty if there is no box for it."""
        if self.template:
            return str(self.template.content)
        if not self.document or self._text_way not in self.ways:
            return ""
        text = text_of(self.document)
        return text if self._text_way == "language" else respell_expression(text, self.empty_word)

    @property
    def _text_way(self) -> str:
        form = self.template.form if self.template else self.document and self.document.type
        return "language" if form == "language" else "text"

    @property
    def keepable(self) -> bool:
        """Text is kept by leaving it alone."""
        return self.document is not None and not self.stored_text

    def _choices(self) -> list[tuple[str, str]]:
        offered = {*self.ways, "keep"} if self.keepable else set(self.ways)
        *first, upload = [(way, label) for way, label in WAYS.items() if way in offered]
        return [*first, *((name, f"Draw {formalism_named(name).noun}") for name in self.drawings), upload]

    def fields(self) -> dict[str, forms.Field]:
        way = "keep" if self.keepable else self._text_way if self.document or self.template else self.ways[0]
        text, language = (self.stored_text if way == each else "" for each in ("text", "language"))
        rows = min(max(3, text.count("\n") + 1), 14)
        drawn = {self.document.type: self.document.body} if self.document else {}
        parts = {
            "text": forms.CharField(required=False, initial=text, widget=code_box(rows, "(0+1)*01")),
            "language": forms.CharField(
                required=False, initial=language, widget=code_box(3, "ends_with(01) and length % 2 == 0")
            ),
            **{name: forms.CharField(required=False, initial=drawn.get(name)) for name in self.drawings},
            "held": forms.CharField(required=False, widget=forms.HiddenInput),
            "held_name": forms.CharField(required=False, widget=forms.HiddenInput),
        }
        return {
            self.name: forms.ChoiceField(
                label=self.label,
                help_text=self.help_text,
                choices=self._choices(),
                initial=way,
                widget=forms.RadioSelect,
            ),
            **{f"{self.name}_{name}": part for name, part in parts.items()},
        }

    def fill_in_if_kept(self, form: forms.Form, data: QueryDict) -> None:
        """A conflict keeps any stored machine with `keep`, also one that the form would show as text."""
        if data.get(self.name) == "keep" and not self.keepable:
            for name in (self.name, f"{self.name}_text", f"{self.name}_language"):
                data[name] = form[name].initial

    def source(self, cleaned: Mapping[str, Any]) -> Source | None:
        """Raises ValidationError when the chosen way holds nothing."""
        way = cleaned.get(self.name, "")
        typed = cleaned.get(f"{self.name}_{way}", "").replace("\r\n", "\n")
        is_untouched = way == self._text_way and typed and typed == self.stored_text.strip()
        if self.template and is_untouched:
            return self.template
        if self.document and (way == "keep" or is_untouched):
            return Source.of_document(self.document)
        if way == "file" and (filename := cleaned.get(f"{self.name}_held_name")):
            return Source("file", held_content(cleaned.get(f"{self.name}_held", "")), filename)
        if way not in _MISSING and way not in self.drawings:
            return None
        if not typed:
            raise ValidationError(_MISSING.get(way, "The drawing has no states yet."), code="missing")
        return Source("language" if way == "language" else "file", typed)

    def bound(self, form: forms.Form) -> dict[str, Any]:
        """What teach/authoring/_machine_input.html shows."""
        parts = {name: form[f"{self.name}_{name}"] for name in ("text", "language", "held", "held_name")}
        editors = {
            name: {
                "number": number,
                "formalism": name,
                "field": form[f"{self.name}_{name}"],
                "title": f"{self.label}, as {formalism_named(name).noun}" if number > 1 else self.label,
            }
            for number, name in enumerate(self.drawings, 1)
        }
        kind, choices = ("kind" in form.fields and form["kind"].value()) or DEFAULT_KIND, []
        for choice in form[self.name].subwidgets:
            kinds = self.drawings.get(choice.data["value"])
            shown = kinds is None or kind in kinds or choice.data["selected"]
            choices.append(
                {
                    "choice": choice,
                    "kinds": kinds,
                    "shown": shown,
                    "editor": editors.get(choice.data["value"]),
                }
            )
        return {
            **vars(self),
            "keepable": self.keepable,
            "way": form[self.name],
            "choices": choices,
            "editors": editors.values(),
            **parts,
        }


def in_words(machine: Mapping[str, Any] | str | None) -> str:
    """As a conflict shows it."""
    if not isinstance(machine, Mapping):
        return machine or ""
    return "\n".join(f"{part}: {_listed(value)}" for part, value in machine.items() if part not in _LAYOUT)


def _listed(value: object) -> str:
    if not isinstance(value, list):
        return str(value)
    return ", ".join(f"({_listed(each)})" if isinstance(each, list) else str(each) for each in value)
