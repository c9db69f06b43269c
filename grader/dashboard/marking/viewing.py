"""What the marking pages share: how the marker has chosen to see the answers, which every link keeps."""

from typing import NamedTuple

from django.http import Http404, HttpRequest
from django.utils.http import urlencode

from submissions.marking import queue
from submissions.models import Problem


class View(NamedTuple):
    order: str
    names: bool

    @classmethod
    def of(cls, request: HttpRequest, problem: Problem) -> "View":
        """A written answer has no verdict to sort by."""
        order = request.GET.get("order", "")
        if order not in queue.ORDERS or problem.is_written:
            order = "time" if problem.is_written else "mistake"
        return cls(order, bool(request.GET.get("names")))

    @property
    def query(self) -> str:
        return "?" + urlencode({"order": self.order, **({"names": "1"} if self.names else {})})


def about(request: HttpRequest, problem: Problem) -> dict[str, object]:
    """The context of every marking page. Raises Http404 where staff mark nothing."""
    if problem.marked_points is None:
        raise Http404
    return {"tab": "assignments", "part": "marking", "problem": problem, "view": View.of(request, problem)}
