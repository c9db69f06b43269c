"""The form that sets or changes a problem."""

from contextlib import suppress
from copy import copy
from dataclasses import replace
from decimal import Decimal
from typing import Any, cast

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from automata import InputError
from automata.core.words import Alphabet
from automata.grading.kinds import DEFAULT_KIND, KINDS, kind_named
from automata.grading.settings import BESIDE_KIND
from automata.variants.generators import GENERATORS
from grader.dashboard.authoring import kind_fields, variant_fields
from grader.dashboard.authoring.fields import ProseField
from grader.dashboard.authoring.machine_input import code_box
from grader.dashboard.authoring.problem_values import PLAIN_SETTINGS, initial_values, machine_inputs
from grader.dashboard.authoring.uploads import hold_upload
from submissions.coursework import checks, notation, parts, references, variants, variation
from submissions.coursework.empty_word import respell
from submissions.coursework.practice import why_not_practice
from submissions.coursework.problems import GRADING_RULES, MOST_POINTS
from submissions.coursework.remembered import last_chosen
from submissions.coursework.review import Review
from submissions.models import Problem, Revision, Stem, Variant
from submissions.models.revisions import kind_choices


class ProblemForm(forms.Form):
    """Once it is cleaned, `built` holds the machines and rules if they could be read, and `previewed` a few
    of its `variant_count` variants. `review` is None until a worker has made it, and the form may then be
    valid, but must not be saved.
    """

    title = forms.CharField(max_length=200)
    stem = forms.ModelChoiceField(
        Stem.objects.none(),
        label="Part of",
        required=False,
        empty_label="Nothing: it stands alone",
        help_text="A part is called by its letter, so its title may be blank.",
    )
    statement = ProseField(
        rows=10, help_text="Markdown, with LaTeX between $ signs. Your own macros go in Settings."
    )
    kind = forms.ChoiceField(
        label="Students hand in",
        choices=kind_choices,
        help_text="An answer needs this form as well as the right language.",
    )
    alphabet = forms.CharField(
        required=False,
        max_length=10_000,
        help_text="Such as “01”, “a, b, c” or “open, close”. Blank: the symbols that the reference uses.",
    )
    must_accept = forms.CharField(required=False, strip=False, widget=code_box(2))
    must_reject = forms.CharField(required=False, strip=False, widget=code_box(2))
    points = forms.DecimalField(min_value=0, max_digits=7, decimal_places=2, initial=Decimal(10))
    justification_points = forms.DecimalField(
        label="Points for a justification",
        required=False,
        min_value=0,
        max_digits=7,
        decimal_places=2,
        help_text="On top of the points above. Staff mark it by a rubric. Blank: none is asked for.",
    )
    justification_prompt = ProseField(
        rows=2, label="What it should show", help_text="Blank: “Explain why your answer is right.”"
    )
    max_attempts = forms.IntegerField(
        label="Attempts",
        required=False,
        min_value=1,
        max_value=1_000_000,
        help_text="Blank: the assignment’s limit, or one for a choice whose result is held.",
    )
    is_practice = forms.BooleanField(
        label="For practice",
        required=False,
        help_text="No points. Students take variant after variant, with full feedback and solutions.",
    )
    partial_credit = forms.BooleanField(
        label="Give partial credit", required=False, initial=True, help_text="Otherwise it is all or nothing."
    )
    reveal = forms.ChoiceField(
        label="What a wrong answer is told",
        choices=Problem.Reveal.choices,
        initial=Problem.Reveal.COUNTEREXAMPLES,
        widget=forms.RadioSelect,
        help_text="A repair is a solution. Staff always see everything.",
    )
    plus = forms.ChoiceField(
        label="In a regular expression, + means",
        choices=[("union", "Union: a+b is a or b"), ("repeat", "One or more: a+ is aa*")],
        help_text="For your reference and for answers.",
    )

    def __init__(self, request: HttpRequest, problem: Problem, *, saving: bool) -> None:
        self.problem = problem
        self.built: references.Built | None = None
        self.review: Review | None = None
        self.background = checks.InBackground()
        self.previewed: list[Variant] = []
        self.variant_count = 0
        self.stored = problem.authors_revision if problem.pk else None
        self.setting_fields = kind_fields.setting_fields()
        self.machines = machine_inputs(problem)
        data = request.POST.copy() if request.method == "POST" else None
        if data is not None:
            for machine in self.machines:
                upload = request.FILES.get(f"{machine.name}_file")
                hold_upload(data, f"{machine.name}_held", upload, settings.NERODE_LIMITS.file_bytes)
        super().__init__(data, initial=initial_values(problem))
        self.stems = problem.assignment.stems.order_by("pk")
        cast("forms.ModelChoiceField[Stem]", self.fields["stem"]).queryset = self.stems
        self.fields["title"].required = saving and not self["stem"].value()
        converting = (name for name in KINDS if kind_named(name).starts_from_reference)
        self.fields["kind"].widget.attrs["data-starts-from-reference"] = " ".join(converting)
        for machine in self.machines:
            self.fields.update(machine.fields())
        self.fields.update(variant_fields.fields())
        for each in self.setting_fields:
            self.fields[each.name] = each.form_field()
            if problem.pk and problem.authors_revision.kind in each.kinds:
                self.initial[each.name] = each.as_written(problem.authors_revision)
            elif each.setting.remembered:
                self.initial[each.name] = last_chosen(problem.course, each.setting)
        if data is not None and problem.pk:
            for machine in self.machines:
                machine.fill_in_if_kept(self, data)

    @property
    def chosen_stem(self) -> Stem | None:
        return self.cleaned_data.get("stem") if self.is_bound else self.problem.stem

    def still_fits(self, draft: Problem) -> bool:
        """Whether its stem has room for it. Ask under the lock. If not, the form gets that fault."""
        try:
            parts.entitle(copy(draft))
        except ValidationError as error:
            self.add_error(None, error)
        return not self.errors

    @property
    def by_kind(self) -> dict[str, Any]:
        """The fields that only some kinds have: the `starter`, and its settings as `rules` and `settings`."""
        chosen = self["kind"].value() or DEFAULT_KIND

        def part(name: str, kinds: list[str]) -> dict[str, Any]:
            return {"field": self[name], "kinds": kinds, "shown": chosen in kinds}

        return {
            "justification": part(
                "justification_points", [name for name in KINDS if not kind_named(name).marked_by_staff]
            ),
            "generate": part("generate", list(GENERATORS)),
            "starter": part("starter", _kinds_with_a_starter()),
            "reference": part("reference", [name for name in KINDS if kind_named(name).takes_reference]),
            "optional_reference": part(
                "reference",
                [
                    name
                    for name in KINDS
                    if kind_named(name).takes_reference and not kind_named(name).needs_reference
                ],
            ),
            "language": part("alphabet", [name for name in KINDS if kind_named(name).needs_reference]),
            "rules": [
                part(each.name, each.kinds) for each in self.setting_fields if each.setting in BESIDE_KIND
            ],
            "settings": [
                part(each.name, each.kinds) for each in self.setting_fields if each.setting not in BESIDE_KIND
            ],
        }

    @property
    def inputs(self) -> dict[str, dict[str, Any]]:
        return {machine.name: machine.bound(self) for machine in self.machines}

    @property
    def faults(self) -> list[tuple[str, str]]:
        """Each field's label and fault, for the preview. What is still to be filled in is no fault there."""
        return [
            (str(self[name].label), message)
            for name, errors in self.errors.as_data().items()
            for error in errors
            for message in error.messages
            if name in self.fields and error.code not in ("missing", "required")
        ]

    def clean_alphabet(self) -> Alphabet:
        try:
            return notation.read_alphabet(self.cleaned_data["alphabet"])
        except InputError as error:
            empty_word = self.problem.course.empty_word
            raise ValidationError([respell(fault, empty_word) for fault in error.faults]) from error

    def clean(self) -> dict[str, Any]:
        data, sources = self.cleaned_data, {}
        own = self._keep_to_the_kind(data)
        if data.get("is_practice") and (reason := why_not_practice(self.problem)):
            self.add_error("is_practice", reason)
        if data.get("points", 0) + (data.get("justification_points") or 0) >= MOST_POINTS + 1:
            self.add_error(
                "justification_points", f"A problem is worth at most {MOST_POINTS:,} points in all."
            )
        needs_reference = kind_named(data.get("kind", DEFAULT_KIND)).needs_reference
        if variant_fields.generates(data):
            needs_reference = False
            data |= {"reference": "none", "given": "none", "must_accept": "", "must_reject": ""}
        for machine in self.machines:
            try:
                sources[machine.name] = machine.source(data)
            except ValidationError as error:
                if machine.name != "reference" or needs_reference:
                    self.add_error(machine.name, error)
        reference = sources.get("reference")
        needed = {"alphabet", "must_accept", "must_reject", "variants", *GRADING_RULES}
        if (reference is None and needs_reference) or not data.keys() >= needed:
            return data
        specification = references.Specification(
            reference,
            data["alphabet"],
            sources.get("given"),
            data.get("given") == "reference",
            sources.get("starter"),
            data["must_accept"],
            data["must_reject"],
            {name: data[name] for name in GRADING_RULES}
            | {"settings": {each.setting.name: each.value(data) for each in own}},
        )
        varied = variant_fields.variation(data, self.stored)
        try:
            self.built = variation.build(specification, varied)
        except ValidationError as error:
            if error.message_dict.keys() <= {"must_accept", "must_reject"}:
                # The preview is how to find out why the reference gets an example wrong.
                self.built = variation.build(replace(specification, must_accept=(), must_reject=()), varied)
            language = next((each.name for each in own if each.setting.is_language), "kind")
            placed = {
                language if name == "settings" else name: each for name, each in error.message_dict.items()
            }
            raise ValidationError(placed) from None
        finally:
            self._review(next((each.name for each in own if each.setting.secret), "kind"))
        self._preview_variants(self.built.revision)
        return data

    def _preview_variants(self, revision: Revision) -> None:
        """Raises ValidationError."""
        for fault in variation.statement_faults(
            self.cleaned_data.get("statement", ""), revision, self.stored
        ):
            self.add_error("statement", fault)
        if revision.variation:
            every = variants.choices(revision)
            self.variant_count = len(every)
            self.previewed = variants.drafts(revision, variants.spread(every), reviewed=False)

    def _keep_to_the_kind(self, data: dict[str, Any]) -> list[kind_fields.SettingField]:
        """Forget what the hidden fields hold, and their faults. Returns the kind's own settings."""
        kind = data.get("kind")
        if kind and kind not in _kinds_with_a_starter():
            data["starter"] = "none"
            self.errors.pop("starter", None)
        if kind and not kind_named(kind).needs_reference:
            data["must_accept"] = data["must_reject"] = ""
            if not kind_named(kind).takes_reference or "reference" not in data:
                data["reference"] = "none"
                self.errors.pop("reference", None)
        if kind and kind_named(kind).marked_by_staff:
            data["justification_points"] = None
            self.errors.pop("justification_points", None)
        for each in self.setting_fields:
            if kind not in each.kinds:
                self.errors.pop(each.name, None)
        return [each for each in self.setting_fields if kind in each.kinds]

    def _review(self, field_at_fault: str) -> None:
        if self.built:
            parts.take_given(
                self.built.revision, self.chosen_stem.given_document if self.chosen_stem else None, None
            )
            with suppress(checks.Pending):
                self.review = checks.review_of(self.built.revision, self.built.starter, self.background)
                for fault in self.review.faults:
                    self.add_error(field_at_fault, fault)

    def draft(self) -> Problem:
        """The problem as the form has it, unsaved. It needs `built`."""
        assert self.built is not None
        typed = {name: self.cleaned_data.get(name, getattr(self.problem, name)) for name in PLAIN_SETTINGS}
        if (extra := self.cleaned_data.get("justification_points")) is not None:
            prompt = self.cleaned_data.get("justification_prompt", "")
            typed |= {"asks_justification": True, "justification_prompt": prompt, "marked_points": extra}
            typed["points"] += extra
        return Problem(
            pk=self.problem.pk,
            assignment=self.problem.assignment,
            stem=self.chosen_stem,
            part_name=typed["title"],
            starter_document=self.built.starter,
            **typed,
        )


def _kinds_with_a_starter() -> list[str]:
    return [name for name in KINDS if kind_named(name).answer_is_drawn]
