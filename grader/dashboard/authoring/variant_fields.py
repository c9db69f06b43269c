"""The fields of the problem form that give it variants."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError

from automata import InputError
from automata.variants import parameters
from automata.variants.generators import GENERATORS
from grader.dashboard.authoring.machine_input import code_box
from submissions.coursework.variation import USUAL_COUNT, Variation
from submissions.models import Revision

_SIZES = ("generate_size", "generate_answer_size", "generate_count")


class ParametersField(forms.CharField):
    def clean(self, value: Any) -> Any:
        """Tidied, so that it can be compared with what is stored."""
        try:
            return parameters.write(parameters.read(super().clean(value), settings.NERODE_LIMITS.variants))
        except InputError as error:
            raise ValidationError(list(error.faults)) from error


def fields() -> dict[str, forms.Field]:
    return {
        "variants": ParametersField(
            label="Parameters",
            required=False,
            max_length=100_000,
            widget=code_box(2, "k: 2, 3, 5..7"),
            help_text="One a line. Write [[k]] or [[2k+1]] in the statement, reference, given and settings. "
            "For values that go together: “w, name: aa, two; aaa, three”.",
        ),
        "rename_symbols": forms.BooleanField(
            label="Rename the symbols",
            required=False,
            help_text="Each student gets other letters, and a line under the statement that names them.",
        ),
        "generate": forms.BooleanField(
            label="Generate what students convert",
            required=False,
            help_text="In place of the reference and the given. It needs the alphabet.",
        ),
        "generate_size": forms.IntegerField(
            label="Size of the given",
            required=False,
            min_value=1,
            help_text="Its states, an expression’s symbols, or a grammar’s variables. Blank: a usual size.",
        ),
        "generate_answer_size": forms.IntegerField(
            label="Size of the answer",
            required=False,
            min_value=1,
            help_text="A DFA’s states, the edges left without empty moves, an expression’s symbols, or a "
            "grammar’s rules. Blank: a usual size, the same for all.",
        ),
        "generate_count": forms.IntegerField(
            label="How many to generate", required=False, min_value=1, help_text=f"Blank: {USUAL_COUNT}."
        ),
    }


def _size_names(kind: str) -> tuple[str, str, str]:
    return GENERATORS[kind].size, GENERATORS[kind].answer_sizes[0], "count"


def values(revision: Revision) -> dict[str, Any]:
    varied = Variation.of(revision)
    sizes = [varied.generate[name] for name in _size_names(revision.kind)] if varied.generate else [None] * 3
    return {
        "variants": parameters.write(varied.parameters),
        "rename_symbols": varied.rename_symbols,
        "generate": varied.generate is not None,
        **dict(zip(_SIZES, sizes, strict=True)),
    }


def generates(cleaned: Mapping[str, Any]) -> bool:
    """The tick is hidden for the other kinds."""
    return bool(cleaned.get("generate")) and cleaned.get("kind") in GENERATORS


def variation(cleaned: Mapping[str, Any], stored: Revision | None) -> Variation:
    """What only a course file can say, such as the seed, stays."""
    generate = None
    if generates(cleaned):
        names = _size_names(cleaned["kind"])
        former = Variation.of(stored).generate if stored and stored.kind == cleaned["kind"] else None
        generate = {name: size for name, size in (former or {}).items() if name not in names}
        generate |= {
            name: cleaned[field] for name, field in zip(names, _SIZES, strict=True) if cleaned.get(field)
        }
    listed = parameters.read(cleaned["variants"], settings.NERODE_LIMITS.variants)
    return Variation(listed, cleaned["rename_symbols"], generate)
