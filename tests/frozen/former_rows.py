"""Compares the frozen rows with a service that holds them, by the names that their fields had then."""

import gzip
import json
from pathlib import Path

from django.apps import apps

from automata.formalisms import as_given, text_of


def machine_in(document):
    return document and (document.body if document.type == "finite" else document.body.get("machine", {}))


def expression_in(document):
    """A regular language expression was kept as its machine."""
    return text_of(as_given(document)) if document else ""


def language_in(revision):
    document = revision.reference_document
    return document.body["text"] if document.type == "language" else ""


FORMER_FIELDS = {
    "problem": {"starter": lambda row: row.starter_document and row.starter_document.body},
    "revision": {
        "reference": lambda row: machine_in(row.reference_document),
        "reference_expression": lambda row: expression_in(row.reference_document),
        "reference_language": language_in,
        "given": lambda row: machine_in(row.given_document),
        "given_expression": lambda row: expression_in(row.given_document),
        "complete": lambda row: row.settings.get("complete", False),
        "max_states": lambda row: row.settings.get("max_states"),
        "labels": lambda row: row.settings.get("labels", "lenient"),
        "settings": lambda row: {
            name: value
            for name, value in row.settings.items()
            if name not in ("complete", "max_states", "labels")
        },
    },
}


def rows(label, fields):
    """If a migration renames a model or a field, translate its old name here."""
    model = apps.get_model(label)
    former = FORMER_FIELDS.get(model._meta.model_name, {})
    found = [
        [
            former[name](row) if name in former else getattr(row, model._meta.get_field(name).attname)
            for name in fields
        ]
        for row in model.objects.order_by("pk")
    ]
    return json.loads(
        json.dumps(
            list(found), default=lambda v: bytes(v).hex() if isinstance(v, bytes | memoryview) else str(v)
        )
    )


def check(name="rows-1.json.gz"):
    expected = json.loads(gzip.decompress((Path(__file__).parent / name).read_bytes()))
    for label, table in expected.items():
        assert rows(label, table["fields"]) == table["rows"], label
    print(sum(len(table["rows"]) for table in expected.values()), "rows")
