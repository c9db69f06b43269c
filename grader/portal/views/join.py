"""Joining a course, by its link or by typing its code."""

from datetime import timedelta

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from grader import writes
from grader.access import SignedInRequest, signed_in
from grader.allowance import Allowance
from submissions.people import joining

WRONG_CODES = Allowance("wrong course codes from an account", 10, timedelta(minutes=10))


@writes.acts
@signed_in
def join(request: SignedInRequest, code: str = "") -> HttpResponse:
    """Following a link only asks. It takes a POST to join."""
    user, code = request.user, code or request.POST.get("code", "")

    def refuse(reason: str, status: int) -> HttpResponse:
        return render(request, "portal/join.html", {"code": code, "refusal": reason}, status=status)

    if not code:
        return refuse("", 200)
    if WRONG_CODES.exhausted(user.pk):
        return refuse("That was too many wrong codes. Try again in ten minutes.", 429)
    course = joining.course_with_code(code)
    if course is None:
        WRONG_CODES.record(user.pk)
        return refuse("No course has that code. Check it, or ask your instructor for the current one.", 404)
    try:
        if not joining.check_may_join(course, user):
            if request.method != "POST":
                return render(request, "portal/join.html", {"invitation": course})
            joining.join(course, user)
    except joining.CannotJoin as refusal:
        return refuse(str(refusal), 403)
    messages.success(request, f"You are in {course.title}.")
    return redirect("portal:home")
