"""Reading a page as its user would."""

import json
import re
from html import unescape

from django.utils.html import strip_tags


def words_of(response):
    return " ".join(unescape(strip_tags(re.sub("</t[dh]>", " ", response.text))).split())


def hidden_fields(response):
    pairs = re.findall(r'<input type="hidden"[^>]*? name="(\w+)" value="([^"]*)"', response.text)
    return {name: unescape(value) for name, value in pairs}


def typed_text(response):
    return unescape(re.search(r"<textarea[^>]*>\n(.*?)</textarea>", response.text, re.DOTALL)[1])


def editor_settings(response):
    return json.loads(unescape(re.search(r'<nerode-editor[^>]* data-settings="([^"]*)"', response.text)[1]))
