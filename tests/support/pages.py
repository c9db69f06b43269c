"""The forms of a page, and sending one as a browser without JavaScript would."""

from html.parser import HTMLParser
from urllib.parse import urljoin, urlsplit

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import resolve


class Form:
    def __init__(self, action):
        self.action, self.values, self.buttons = action, {}, []

    @property
    def route(self):
        return self.route_of({})

    def route_of(self, button):
        return resolve(urlsplit(urljoin(self.action, button.get("formaction", ""))).path).view_name

    def send(self, client, button=None, *, follow=False, **changes):
        """Press the button whose text starts so. None leaves a field out, and bytes are a file."""
        pressed = {} if button is None else next(b for b in self.buttons if b["text"].startswith(button))
        own = {pressed["name"]: pressed.get("value", "")} if "name" in pressed else {}
        data = {name: list(values) for name, values in self.values.items()}
        for name, value in own.items():
            data.setdefault(name, []).append(value)
        data = {
            name: SimpleUploadedFile("upload.txt", value) if isinstance(value, bytes) else value
            for name, value in (data | changes).items()
            if value is not None
        }
        return client.post(urljoin(self.action, pressed.get("formaction", "")), data, follow=follow)


class _Reader(HTMLParser):
    """Collects each control with the form that owns it, which its `form` attribute may name."""

    def __init__(self, address):
        super().__init__()
        self.address, self.forms, self.controls = address, {}, []
        self.inside = self.open = None

    def handle_starttag(self, tag, attributes):
        element = dict(attributes)
        if tag == "form" and element.get("method") == "post":
            self.inside = element.get("id", len(self.forms))
            self.forms[self.inside] = Form(urljoin(self.address, element.get("action", "")))
        elif tag in ("input", "select", "textarea", "button"):
            self.open = {"form": self.inside, **element, "tag": tag, "text": ""}
            self.controls.append(self.open)
        elif tag == "option" and self.open and ("selected" in element or "value" not in self.open):
            self.open["value"] = element.get("value", "")

    def handle_endtag(self, tag):
        if tag == "form":
            self.inside = None
        elif tag in ("select", "textarea", "button"):
            self.open = None

    def handle_data(self, text):
        if self.open:
            self.open["text"] += text


def _value(control):
    kind = control.get("type")
    if (
        "disabled" in control
        or kind == "file"
        or (kind in ("radio", "checkbox") and "checked" not in control)
    ):
        return None
    if control["tag"] == "textarea":
        return control["text"].removeprefix("\n").replace("\r\n", "\n").replace("\n", "\r\n")
    return control.get("value", "on" if kind == "checkbox" else "")


def forms_of(page):
    """Each form that posts, apart from Sign out."""
    query = page.request.get("QUERY_STRING")
    reader = _Reader(page.request["PATH_INFO"] + (f"?{query}" if query else ""))
    reader.feed(page.text)
    for control in reader.controls:
        form = reader.forms.get(control["form"])
        if form and control["tag"] == "button":
            form.buttons.append(control | {"text": " ".join(control["text"].split())})
        elif form and "name" in control and (value := _value(control)) is not None:
            form.values.setdefault(control["name"], []).append(value)
    return [form for form in reader.forms.values() if form.route != "logout"]


def form_with(page, button):
    """The first form that has a button whose text starts so."""
    return next(f for f in forms_of(page) if any(b["text"].startswith(button) for b in f.buttons))


def press(client, page, button, **changes):
    """Fill in and send the form of that button. `page` is a response, or an address to open first."""
    page = client.get(page) if isinstance(page, str) else page
    return form_with(page, button).send(client, button, **changes)


def seen(client, address):
    """The versions that the page's forms name now, as fields to post along with others."""
    return {"saw": [each for form in forms_of(client.get(address)) for each in form.values.get("saw", [])]}
