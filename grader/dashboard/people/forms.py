"""The forms of the People pages."""

import re
from typing import Any

from django import forms
from django.core.validators import validate_email
from django.http import QueryDict

from grader.writes.versions import Stored
from submissions.models import Membership, Role
from submissions.people.roster.reading import Person, split_name

_MOST_STAFF = 50


class StaffForm(forms.Form):
    role = forms.ChoiceField(
        choices=[
            (Role.TA, "TA: sees all work and solutions, and grades"),
            (Role.INSTRUCTOR, "Instructor: also changes problems, policy and people"),
        ],
        initial=Role.TA,
        widget=forms.RadioSelect,
    )
    addresses = forms.CharField(
        label="E-mail addresses", help_text="One a line.", widget=forms.Textarea({"rows": 3})
    )

    def clean_addresses(self) -> list[str]:
        addresses = list(dict.fromkeys(re.findall(r"[^\s,;<>]+", self.cleaned_data["addresses"])))
        if not 0 < len(addresses) <= _MOST_STAFF:
            raise forms.ValidationError(f"Give from 1 to {_MOST_STAFF} addresses.")
        for address in addresses:
            try:
                validate_email(address if len(address) <= 254 else "")
            except forms.ValidationError:
                raise forms.ValidationError(f"“{address[:80]}” is not an e-mail address.") from None
        return addresses


class DetailsForm(forms.Form):
    """What the roster says of someone, and their role. Their account is their own."""

    roster_name = forms.CharField(label="Name, as Last, First", max_length=300, required=False)
    email = forms.EmailField(label="E-mail address", max_length=254, required=False)
    student_number = forms.CharField(max_length=100, required=False)
    lms_id = forms.CharField(label="LMS ID", max_length=100, required=False)
    lms_login = forms.CharField(label="LMS login", max_length=254, required=False)
    section = forms.CharField(max_length=200, required=False, help_text="Separate several with semicolons.")
    role = forms.ChoiceField(choices=Role.choices)

    def __init__(self, member: Membership, data: QueryDict | None = None) -> None:
        self.member = member
        self.stored = Stored.of(
            member, self.base_fields, f"member {member.pk}", f"The place of {member.user}"
        )
        super().__init__(data, initial=self.stored.values)
        if member.user.placeholder:  # Staff are invited, so a kept place is always a student's.
            self.fields["role"].widget = forms.HiddenInput()

    def clean(self) -> dict[str, Any]:
        others = self.member.course.memberships.exclude(pk=self.member.pk)
        for name in {"email", "student_number", "lms_id", "lms_login"}.intersection(self.changed_data):
            value = self.cleaned_data.get(name)
            if value and (holder := others.filter(**{f"{name}__iexact": value}).first()):
                self.add_error(name, f"{holder.user} has this already.")
        return self.cleaned_data

    def person(self) -> Person:
        values = {name: value for name, value in self.cleaned_data.items() if name != "role"}
        return Person(*split_name(values.pop("roster_name")), **values)
