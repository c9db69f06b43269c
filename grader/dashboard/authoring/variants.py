"""A problem's variants with who has them."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.paging import paginate
from submissions.coursework import variants
from submissions.models import Problem, Variant, dealing
from submissions.permissions import Right


def rows(listed: Sequence[Variant], students: Mapping[str, int] | None = None) -> list[dict[str, Any]]:
    """What teach/authoring/_variants.html shows."""
    return [
        {"variant": variant, "remark": remark, "students": (students or {}).get(variant.key, 0)}
        for variant, remark in zip(listed, variants.remarks(listed), strict=True)
    ]


@requires(Right.GRADE)
@require_safe
def variants_page(request: SignedInRequest, problem: Problem) -> HttpResponse:
    """Those that stand out come first."""
    listed = list(problem.authors_revision.variants.defer("reference_document", "given_document"))
    every = sorted(rows(listed, dealing.students_by_key(problem)), key=lambda row: not row["remark"])
    context = {
        "tab": "assignments",
        "assignment": problem.assignment,
        "problem": problem,
        "count": len(listed),
        "page": paginate(request, every),
    }
    return render(request, "teach/authoring/variants.html", context)
