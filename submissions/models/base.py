"""What several models share."""

import json
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

from django.db import models

from automata.core.document import Document

_Row = TypeVar("_Row", bound=models.Model)

if TYPE_CHECKING:
    _Field = models.Field[Any, Any]
else:
    _Field = models.Field


class JsonText(_Field):
    """JSON kept as ASCII text. PostgreSQL's own JSON type refuses NUL, which a student's file can hold."""

    def get_internal_type(self) -> str:
        return "TextField"

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else json.dumps(value, separators=(",", ":"))

    def from_db_value(self, value: str | None, *_: object) -> Any:
        return None if value is None else json.loads(value)

    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)


class DocumentField(JsonText):
    """A `Document`, kept as `{type, version, body}`."""

    def get_prep_value(self, value: Document | None) -> str | None:
        return super().get_prep_value(value and value.as_dict())

    def from_db_value(self, value: str | None, *_: object) -> Document | None:
        return None if value is None else Document.from_dict(json.loads(value))

    def to_python(self, value: Any) -> Document | None:
        """A backup holds it as a list of its fields."""
        return None if value is None else Document(*value)


class AppendOnlyQuerySet(models.QuerySet[_Row]):
    def update(self, **kwargs: Any) -> NoReturn:
        raise TypeError(f"A {self.model.__name__} is never changed. Add a new one.")


class AppendOnly(models.Model):
    """A row that is written once. It goes only when what it belongs to is erased."""

    objects = AppendOnlyQuerySet.as_manager()

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError(f"A {type(self).__name__} is never changed. Add a new one.")
        super().save(*args, **kwargs)
