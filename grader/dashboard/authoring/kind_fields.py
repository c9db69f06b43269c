"""The fields of the problem form that depend on the kind: its settings, and the rules that it has."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django import forms

from automata.grading import settings
from automata.grading.kinds import KINDS, kind_named
from automata.grading.settings import Setting
from automata.grammar.grading.reference import ContextFreeReferenceKind
from grader.dashboard.authoring.machine_input import code_box

WHEN_UNUSED: Mapping[str, object] = {"complete": False, "max_states": None, "starter": "none"}
"""What a hidden field counts as, whatever was put in it before the kind was changed."""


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
        if isinstance(setting.default, int):
            return forms.IntegerField(min_value=1, max_value=settings.MOST, **shared)
        if setting.choices:
            return forms.ChoiceField(choices=list(setting.choices.items()), **shared)
        return forms.CharField(max_length=settings.LONGEST_TEXT, widget=code_box(4), **shared)

    def value(self, cleaned: Mapping[str, Any]) -> Any:
        value = cleaned.get(self.name)
        if value is None or (value == "" and self.setting.choices):
            return self.setting.default
        return value.replace("\r\n", "\n") if isinstance(value, str) else value


def setting_fields() -> list[SettingField]:
    """Each is named after its setting and the first kind that has it."""
    found: dict[int, SettingField] = {}
    for kind in KINDS:
        for setting in kind_named(kind).settings:
            found.setdefault(id(setting), SettingField(f"{kind}_{setting.name}", setting)).kinds.append(kind)
    return list(found.values())


def kinds_by_rule() -> dict[str, list[str]]:
    return {
        rule: [kind for kind in KINDS if rule in kind_named(kind).optional_rules]
        for rule in (*WHEN_UNUSED, "labels")
    }


def context_free_kinds() -> list[str]:
    """Those whose reference and given may be a pushdown automaton."""
    return [kind for kind in KINDS if isinstance(kind_named(kind), ContextFreeReferenceKind)]


def kinds_by_editor() -> dict[str, list[str]]:
    """By the way of the form in which their answers can be drawn."""
    pushdown = [kind for kind in KINDS if (kind_named(kind).editor or {}).get("pushdown")]
    return {"pushdown": pushdown, "drawing": [kind for kind in KINDS if kind not in pushdown]}
