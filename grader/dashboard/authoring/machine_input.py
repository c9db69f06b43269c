"""One machine in a form: typed, drawn, uploaded, or kept as it is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from automata.grading.kind import Source, Stored
from automata.grading.kinds import DEFAULT_KIND
from grader.dashboard.authoring.uploads import held_content
from grader.diagrams.notation import respell_expression

WAYS = {
    "none": "Nothing",
    "reference": "Show the reference",
    "keep": "Keep as it is",
    "text": "Regex, grammar or text",
    "language": "Language expression",
    "drawing": "Draw a DFA or NFA",
    "pushdown": "Draw a PDA",
    "file": "Upload",
}
_MISSING = {
    "text": "Type a regular expression or a grammar, or paste a machine.",
    "language": "Type a language expression.",
    "drawing": "The drawing has no states yet.",
    "pushdown": "The drawing has no states yet.",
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
    native: Mapping[str, Any] | None = None
    expression: str = ""
    language: str = ""
    kinds: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For each way that only some kinds offer, those kinds."""
    empty_word: str = "ε"

    @property
    def shown_expression(self) -> str:
        return respell_expression(self.expression, self.empty_word)

    @property
    def keepable(self) -> bool:
        """An expression is kept by leaving its text alone."""
        return self.native is not None and not (self.expression or self.language)

    def fields(self) -> dict[str, forms.Field]:
        keepable = self.keepable
        choices = [
            (way, label) for way, label in WAYS.items() if way in self.ways or (way == "keep" and keepable)
        ]
        way = (
            "language"
            if self.language
            else "text"
            if self.expression
            else "keep"
            if keepable
            else self.ways[0]
        )
        expression = "" if self.language else self.shown_expression
        rows = min(max(3, expression.count("\n") + 1), 14)
        of_pushdown = "moves" in (self.native or {})
        parts = {
            "text": forms.CharField(required=False, initial=expression, widget=code_box(rows, "(0+1)*01")),
            "language": forms.CharField(
                required=False, initial=self.language, widget=code_box(3, "ends_with(01) and length % 2 == 0")
            ),
            "drawing": forms.CharField(
                required=False, initial=None if self.expression or of_pushdown else self.native
            ),
            "pushdown": forms.CharField(required=False, initial=self.native if of_pushdown else expression),
            "held": forms.CharField(required=False, widget=forms.HiddenInput),
            "held_name": forms.CharField(required=False, widget=forms.HiddenInput),
        }
        return {
            self.name: forms.ChoiceField(
                label=self.label,
                help_text=self.help_text,
                choices=choices,
                initial=way,
                widget=forms.RadioSelect,
            ),
            **{f"{self.name}_{name}": part for name, part in parts.items()},
        }

    def source(self, cleaned: Mapping[str, Any]) -> Source | None:
        """Raises ValidationError when the chosen way holds nothing."""
        way = cleaned.get(self.name)
        typed = cleaned.get(f"{self.name}_{way}", "").replace("\r\n", "\n")
        if way == "keep" and self.native:
            return Source.of_native(self.native)
        if way == "file" and (filename := cleaned.get(f"{self.name}_held_name")):
            return Source("file", held_content(cleaned.get(f"{self.name}_held", "")), filename)
        if way not in _MISSING:
            return None
        if not typed:
            raise ValidationError(_MISSING[way], code="missing")
        if way == "language":
            return Source("language", typed)
        if typed == self.shown_expression:
            return Stored(self.native or {}, self.expression).source()
        return Source("file", typed)

    def bound(self, form: forms.Form) -> dict[str, Any]:
        """What teach/authoring/_machine_input.html shows."""
        names = ("text", "language", "drawing", "pushdown", "held", "held_name")
        parts = {name: form[f"{self.name}_{name}"] for name in names}
        kind, choices = form["kind"].value() or DEFAULT_KIND, []
        for choice in form[self.name].subwidgets:
            kinds = self.kinds.get(choice.data["value"])
            shown = kinds is None or kind in kinds or choice.data["selected"]
            choices.append({"choice": choice, "kinds": kinds, "shown": shown})
        return {**vars(self), "keepable": self.keepable, "way": form[self.name], "choices": choices, **parts}
