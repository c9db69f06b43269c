"""The fields of the problem form that depend on the kind: its settings."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django import forms

from automata.grading import settings
from automata.grading.kinds import KINDS, kind_named
from automata.grading.settings import Setting
from automata.variants.parameters import marks_in
from grader.dashboard.authoring.machine_input import code_box
from submissions.coursework.variation import templates_of
from submissions.models import Revision


class LinesField(forms.CharField):
    """A list, typed one item a line."""

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list | tuple) else value

    def clean(self, value: Any) -> Any:
        return tuple(filter(None, map(str.strip, super().clean(value).splitlines())))


class NumberField(forms.IntegerField):
    """A whole number, or a parameter such as [[k]]."""

    widget = forms.TextInput

    def clean(self, value: Any) -> Any:
        return value.strip() if isinstance(value, str) and marks_in(value) else super().clean(value)


@dataclass
class SettingField:
    """Kinds that share a setting share its field, so that changing between them keeps what was typed."""

    name: str
    setting: Setting
    kinds: list[str] = field(default_factory=list)

    def form_field(self) -> forms.Field:
        setting = self.setting
        shared: dict[str, Any] = {
            "label": setting.label,
            "help_text": setting.help,
            "initial": setting.default,
            "required": False,
        }
        if isinstance(setting.default, bool):
            return forms.BooleanField(**shared)
        if setting.is_number:
            return NumberField(min_value=1, max_value=setting.most, **shared)
        if setting.is_list and not setting.choices:
            return LinesField(
                max_length=settings.LONGEST_TEXT, widget=code_box(2 if setting.is_language else 4), **shared
            )
        if setting.is_list:
            choices = list(setting.choices.items())
            return forms.MultipleChoiceField(choices=choices, widget=forms.CheckboxSelectMultiple, **shared)
        if setting.choices:
            return forms.ChoiceField(choices=list(setting.choices.items()), **shared)
        return forms.CharField(
            max_length=settings.LONGEST_TEXT, widget=code_box(2 if setting.is_language else 4), **shared
        )

    def as_written(self, revision: Revision) -> Any:
        """Its stored value, or the text with parameters that stands for it."""
        return templates_of(revision)["settings"].get(self.setting.name) or self.setting.value(
            revision.settings
        )

    def value(self, cleaned: Mapping[str, Any]) -> Any:
        value = cleaned.get(self.name)
        if value is None or (value == "" and self.setting.choices):
            return self.setting.default
        return value.replace("\r\n", "\n") if isinstance(value, str) else value


def setting_fields() -> list[SettingField]:
    """Each is named after its setting and, where another could have that name, the first kind that has it."""
    found: dict[int, SettingField] = {}
    for kind in KINDS:
        for setting in kind_named(kind).settings:
            name = setting.name if setting in settings.BESIDE_KIND else f"{kind}_{setting.name}"
            found.setdefault(id(setting), SettingField(name, setting)).kinds.append(kind)
    return list(found.values())
