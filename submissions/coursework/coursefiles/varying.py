"""The keys of a problem that give it variants."""

import re
from typing import Any

from django.conf import settings

from automata import InputError
from automata.core.options import clip
from automata.grading.kind import NAMED_FORMS
from automata.grading.settings import BESIDE_KIND
from automata.variants import parameters
from submissions.coursework import checks, variants, variation
from submissions.coursework.coursefiles.document import Node
from submissions.coursework.coursefiles.schema import Plan
from submissions.coursework.coursefiles.values import Section, mapping, text, texts, truth
from submissions.coursework.variation import Variation
from submissions.models import Revision

FORMAT = 3
KEYS = ("variants", "rename_symbols", "generate")
MOST_IN_A_FILE = 5_000


def read(section: Section, version: int) -> Variation:
    if version < FORMAT:
        for name in KEYS:
            section.needs_format(name, FORMAT)
        return Variation()
    return Variation(
        section.get("variants", _parameters, {}),
        section.get("rename_symbols", truth, False),
        section.get("generate", _sizes),
    )


def _parameters(node: Node) -> parameters.Parameters:
    def entries(values: Node) -> list[str | list[str]]:
        if not isinstance(values.value, list):
            return list(filter(None, text(values).split(",")))
        return [texts(entry) if isinstance(entry.value, list) else text(entry) for entry in values.value]

    listed = {names: entries(values) for names, values in mapping(node).items()}
    return parameters.checked(listed, settings.NERODE_LIMITS.variants)


def _sizes(node: Node) -> dict[str, int] | None:
    if isinstance(node.value, str):
        return {} if truth(node) else None
    typed = {name: text(size).strip() for name, size in mapping(node).items()}
    for size in typed.values():
        if not re.fullmatch("[0-9]{1,9}", size):
            raise InputError(f"“{clip(size)}” is not a whole number.")
    return {name: int(size) for name, size in typed.items()}


def check(section: Section, plan: Plan, statement: str, revision: Revision) -> None:
    """Builds every variant, unless the file is trusted. Whoever saves its revision must then do that.

    Raises Pending.
    """
    if not revision.variation:
        return
    section.fault("statement", *variation.statement_faults(statement, revision))
    if plan.runner is None:
        return
    with section.at(next(name for name in KEYS if name in section.nodes)):
        plan.variant_count += len(variants.choices(revision))
        if plan.variant_count > max(MOST_IN_A_FILE, settings.NERODE_LIMITS.variants):
            raise InputError(f"The file has more than {MOST_IN_A_FILE:,} variants. Import it in pieces.")
        checks.draft_variants(revision, plan.runner)
        plan.notes += [f"{section.place}: {remark}" for remark in variants.warnings(revision.drafted)]


def written_into(written: dict[str, Any], revision: Revision) -> dict[str, Any]:
    """A problem's keys, with the author's marks in place of the first variant's values."""
    varied, templates = Variation.of(revision), variation.templates_of(revision)
    for name, template in templates.pop("settings").items():
        beside = any(setting.name == name for setting in BESIDE_KIND)
        (written if beside else written.setdefault("settings", {}))[name] = template
    for name, template in templates.items():
        if name in ("reference", "given"):
            form, content = template
            template = {form: content} if form in NAMED_FORMS else content
        written[name] = template
    if "given" in templates or varied.generate:
        written.pop("show_reference", None)
    if varied.parameters:
        written["variants"] = {
            names: tuple(tuple(row) if len(row) > 1 else row[0] for row in rows)
            for names, rows in varied.parameters.items()
        }
    if varied.rename_symbols:
        written["rename_symbols"] = True
    if varied.generate:
        del written["reference"]
        written["generate"] = dict(varied.generate)
    return written
