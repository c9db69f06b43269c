"""Posting a page's form back as a browser without JavaScript would."""

from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.select, self.textarea = {}, None, None

    def handle_starttag(self, tag, attributes):
        element = dict(attributes)
        name, kind = element.get("name"), element.get("type")
        if tag == "select":
            self.select = name
        elif tag == "option" and ("selected" in element or self.select not in self.values):
            self.values[self.select] = element["value"]
        elif tag == "textarea":
            self.textarea = name
        elif tag == "input" and name and (kind not in ("file", "radio", "checkbox") or "checked" in element):
            self.values[name] = element.get("value", "on" if kind == "checkbox" else "")

    def handle_data(self, text):
        if self.textarea:
            self.values[self.textarea] = text.removeprefix("\n").replace("\n", "\r\n")
            self.textarea = None


def send(client, page, **changes):
    """Post what the page's fields hold, with these changes. None leaves a field out, and bytes are a file."""
    fields = _Fields()
    fields.feed(page.text)
    data = {
        name: SimpleUploadedFile("upload.txt", value) if isinstance(value, bytes) else value
        for name, value in (fields.values | changes).items()
        if name and value is not None
    }
    return client.post(page.request["PATH_INFO"], data)
