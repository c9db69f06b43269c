"""What the buttons that move assignments and problems have in common."""

from grader.access import SignedInRequest


def step(request: SignedInRequest) -> int:
    return -1 if request.POST.get("direction") == "up" else 1
