"""The forms of the staff pages and of a first launch."""

from typing import TYPE_CHECKING, Any

from django import forms
from django.db.models import QuerySet

from grader.dashboard.authoring.fields import zone_choices
from grader.dashboard.authoring.kind_fields import LinesField
from grader.lms import outbound
from grader.lms.lti import addresses, registration
from grader.lms.models import Platform
from submissions.models import Course

if TYPE_CHECKING:
    _PlatformForm = forms.ModelForm[Platform]
    _ModelChoiceField = forms.ModelChoiceField[Course]
else:
    _PlatformForm = forms.ModelForm
    _ModelChoiceField = forms.ModelChoiceField


class AddressField(forms.CharField):
    """An address that we would be willing to call."""

    widget = forms.URLInput

    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=2000, **options)

    def validate(self, value: str) -> None:
        super().validate(value)
        try:
            outbound.check_url(value)
        except outbound.Forbidden as refusal:
            raise forms.ValidationError(str(refusal)) from None


class DistinctLinesField(LinesField):
    widget = forms.Textarea({"rows": 2})

    def clean(self, value: object) -> list[str]:
        return list(dict.fromkeys(super().clean(value)))


class WebhookForm(forms.Form):
    url = AddressField(label="Address", help_text="Each grade event of this course is posted there.")


class PlatformForm(_PlatformForm):
    login_url = AddressField(label="Authentication request URL")
    token_url = AddressField(label="Access token URL")
    key_set_url = AddressField(label="Public key set URL")
    deployments = DistinctLinesField(
        label="Deployment IDs",
        required=False,
        help_text="One a line. If you have none yet, launch once and accept the one this page shows.",
    )
    origins = DistinctLinesField(
        label="Where people use the LMS",
        help_text="One site a line, such as https://myschool.instructure.com. "
        "Only these may show Nerode in a frame.",
    )

    class Meta:
        model = Platform
        fields = (
            "name",
            "issuer",
            "client_id",
            "deployments",
            "login_url",
            "token_url",
            "key_set_url",
            "origins",
            "token_audience",
        )
        labels = {"issuer": "Issuer (platform ID)", "client_id": "Client ID"}
        help_texts = {
            "name": "What students call it, such as Canvas.",
            "token_audience": "Leave it empty, unless your LMS names an audience for access tokens.",
        }

    def clean(self) -> dict[str, Any]:
        super().clean()
        if not self.errors:
            for name in ("issuer", "client_id", "token_url"):
                setattr(self.instance, name, self.cleaned_data[name])
            try:
                registration.settle_login(self.instance)
            except registration.NotRegistered as refusal:
                self.add_error("client_id", str(refusal))
        return self.cleaned_data

    def clean_origins(self) -> list[str]:
        lines = self.cleaned_data["origins"]
        for line in lines:
            if not addresses.origin(line):
                raise forms.ValidationError(f"“{line}” is not a site. Write it as https://lms.example.edu.")
        return [addresses.origin(line) for line in lines]


class _CourseField(_ModelChoiceField):
    def label_from_instance(self, obj: Course) -> str:
        return f"{obj.title} ({obj.term})" if obj.term else obj.title


class ConnectForm(forms.Form):
    course = _CourseField(
        Course.objects.none(),
        label="Its problems and grades are in",
        required=False,
        blank=True,
        empty_label="A new course",
        widget=forms.RadioSelect,
    )
    time_zone = forms.ChoiceField(label="Time zone of a new course", choices=zone_choices)
    trusts_numbers = forms.BooleanField(
        label="Recognise students who are in the course already by their student number",
        required=False,
        help_text="Only if students cannot change that number in the LMS. "
        "In Moodle, lock the field “ID number” first.",
    )

    def __init__(self, *args: Any, courses: QuerySet[Course], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["course"]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = courses
        if not courses.exists():
            del self.fields["course"], self.fields["trusts_numbers"]
