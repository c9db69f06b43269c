"""Signing in, signing up, resetting a password, and changing one's name and time zone."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib.auth import forms as auth
from django.db.models import Q

from grader.accounts.zones import known_zones
from submissions.models import User

if TYPE_CHECKING:
    _CreationForm = auth.UserCreationForm[User]
    _SetPasswordForm = auth.SetPasswordForm[User]
else:
    _CreationForm = auth.UserCreationForm
    _SetPasswordForm = auth.SetPasswordForm

PASSWORD_HELP = "At least 8 characters. Not all digits, not a common password, and unlike your name."


class SignInForm(auth.AuthenticationForm):
    error_messages = {
        **auth.AuthenticationForm.error_messages,
        "invalid_login": "That username and password do not match. Check both and try again.",
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"].label = "Username or e-mail address"

    def clean_username(self) -> str:
        """Each way of naming an account becomes its username, so that they share one count of failures."""
        typed: str = self.cleaned_data["username"]
        for match in (Q(username=typed), Q(username__iexact=typed), Q(email__iexact=typed)):
            names = list(User.objects.filter(match).values_list("username", flat=True)[:2])
            if len(names) == 1:
                return names[0]
        return typed


class SignUpForm(_CreationForm):
    class Meta:
        model = User
        fields = ("first_name", "last_name", "email", "username")
        labels = {"first_name": "Given name", "last_name": "Family name", "email": "E-mail address"}
        help_texts = {
            "email": "Use the one your school knows you by.",
            "username": "Letters, digits and . _ - + @",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["first_name"].required = self.fields["email"].required = True
        self.fields["username"].widget.attrs.pop("autofocus")
        for name, purpose in (("first_name", "given-name"), ("last_name", "family-name"), ("email", "email")):
            self.fields[name].widget.attrs["autocomplete"] = purpose
        _word_passwords(self.fields["password1"], self.fields["password2"])

    def clean_email(self) -> str:
        email: str = self.cleaned_data["email"]
        if User.objects.filter(Q(email__iexact=email) | Q(username__iexact=email)).exists():
            raise forms.ValidationError(
                "There is already an account with this address. Use “Forgot your password?” to get in."
            )
        return email

    def clean(self) -> dict[str, Any]:
        super().clean()
        username, email = self.cleaned_data.get("username"), self.cleaned_data.get("email")
        if username and email and "@" in username and username.casefold() != email.casefold():
            self.add_error("username", "A username with @ in it must be your own e-mail address.")
        return self.cleaned_data


class ResetForm(auth.PasswordResetForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["email"].label = "E-mail address"

    def get_users(self, email: str) -> Iterator[User]:
        """Also those without a password: this is how someone who came from an LMS gets their first."""
        return iter(User.objects.filter(email__iexact=email, is_active=True))


class NewPasswordForm(_SetPasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        _word_passwords(self.fields["new_password1"], self.fields["new_password2"])


class ChangePasswordForm(NewPasswordForm, auth.PasswordChangeForm):
    pass


def _word_passwords(first: forms.Field, second: forms.Field) -> None:
    first.help_text = PASSWORD_HELP
    second.label, second.help_text = "The same password again", ""


def _zone_choices() -> list[tuple[str, str]]:
    return [("", "Follow my browser"), *((name, name.replace("_", " ")) for name in sorted(known_zones()))]


class TimeZoneForm(forms.Form):
    time_zone = forms.ChoiceField(
        choices=_zone_choices, required=False, help_text="Due dates are shown in this zone."
    )


class NameForm(forms.Form):
    first_name = forms.CharField(
        label="Given name", max_length=150, widget=forms.TextInput({"autocomplete": "given-name"})
    )
    last_name = forms.CharField(
        label="Family name",
        max_length=150,
        required=False,
        widget=forms.TextInput({"autocomplete": "family-name"}),
    )
