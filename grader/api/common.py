"""What every route shares: who is calling, ids, paging, and errors."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from django.db.models import Model, QuerySet
from django.http import HttpRequest
from ninja import Field, Schema
from ninja.security import HttpBearer

from grader.api.models import Token
from submissions import permissions
from submissions.models import Course, User
from submissions.permissions import Right

_Row = TypeVar("_Row", bound=Model)

Id = Annotated[int, Field(ge=1, le=2**53)]
Text = Annotated[str, Field(pattern=r"^[^\x00]*$")]
"""PostgreSQL cannot hold or look for NUL."""


class Caller(HttpRequest):
    auth: User


class TokenAuth(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        return Token.owner_of(token)


class Error(Schema):
    code: str = Field(description="Stable, for programs.")
    message: str = Field(description="For people.")


class Failure(Exception):
    def __init__(self, status: int, code: str, message: str) -> None:
        super().__init__(message)
        self.status, self.code = status, code


def responses(success: dict[int, Any], *failures: int) -> dict[int, Any]:
    return success | dict.fromkeys((400, 401, 404, 422, 503, *failures), Error)


def find(rows: QuerySet[_Row], pk: int) -> _Row:
    """What the caller may not see is answered as if it were not there."""
    found = rows.filter(pk=pk).first()
    if found is None:
        raise Failure(404, "not_found", f"There is no {rows.model._meta.verbose_name} {pk} that you can see.")
    return found


def demand(user: User, right: Right, course: Course) -> None:
    if not permissions.may(user, right, course):
        who = "an instructor" if right is Right.CONFIGURE else "the staff"
        raise Failure(403, "forbidden", f"Only {who} of the course may do this.")


class Paging(Schema):
    limit: int = Field(100, ge=1, le=500)
    offset: int = Field(0, ge=0, le=10**9)

    def of(
        self, rows: QuerySet[_Row], show: Callable[[_Row], object], **filters: object
    ) -> dict[str, object]:
        """One page of the rows that match the filters which were given."""
        rows = rows.filter(**{name: value for name, value in filters.items() if value is not None})
        return {
            "items": [show(row) for row in rows[self.offset : self.offset + self.limit]],
            "count": rows.count(),
        }
