"""A problem's variants with who has them, and the progress of checking them."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from grader.access import SignedInRequest, requires
from grader.dashboard.paging import paginate
from submissions.coursework import variant_checks, variants
from submissions.models import Assignment, Problem, Variant, VariantCheck, dealing
from submissions.permissions import Right


def rows(listed: Sequence[Variant], students: Mapping[str, int] | None = None) -> list[dict[str, Any]]:
    """What teach/authoring/_variants.html shows."""
    return [
        {"variant": variant, "remark": remark, "students": (students or {}).get(variant.key, 0)}
        for variant, remark in zip(listed, variants.remarks(listed), strict=True)
    ]


def progress(check: VariantCheck) -> dict[str, Any]:
    """What teach/authoring/_variant_check.html shows."""
    passed = not check.running and not check.faults
    return {"check": check, "remarks": variants.warnings(variant_checks.drafted(check)) if passed else []}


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


@requires(Right.CONFIGURE)
@require_safe
def check_progress(request: SignedInRequest, assignment: Assignment, check_id: int) -> HttpResponse:
    check = get_object_or_404(assignment.variant_checks, pk=check_id)
    return render(request, "teach/authoring/_variant_check.html", progress(check))
