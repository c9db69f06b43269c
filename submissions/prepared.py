"""Queries whose SQL is built once a process, for the few that every upload runs.

Django spends several times longer building such a query than the database spends answering it, and on a
deadline night that is most of the cost of an upload. The query is still written with the ORM, as a function
of its arguments. We call it once with marker values, find the markers among the SQL's parameters, and from
then on put the real arguments in their places. So the function must pass its arguments on unchanged, and
depend on nothing else.

This leans on Django's compiler, which is not public: tests/submissions/test_prepared.py is the check on an
upgrade.
"""

from collections.abc import Callable, Sequence
from datetime import UTC, datetime, timedelta
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar, cast

from django.db import connection
from django.db.models import QuerySet, query
from django.db.models.sql import UpdateQuery

_Arguments = ParamSpec("_Arguments")
_Row = TypeVar("_Row")

_MARKERS: dict[type, Callable[[int], object]] = {
    int: lambda place: 2_000_000_000 + place,
    str: lambda place: f"marker {place}",
    datetime: lambda place: datetime(2999, 1, 1, tzinfo=UTC) + timedelta(days=place),
    list: lambda place: [2_000_000_000 + place],
}


def _parameter(argument: Any) -> object:
    if isinstance(argument, datetime):
        return connection.ops.adapt_datetimefield_value(argument)
    return argument[0] if isinstance(argument, list) else argument


def _shape(arguments: Sequence[object]) -> tuple[type, ...] | None:
    """None unless each is a number, a text, a time, or a list of one id."""
    if all(type(each) in _MARKERS and (not isinstance(each, list) or len(each) == 1) for each in arguments):
        return tuple(map(type, arguments))
    return None


class _Statement:
    def __init__(self, compile_with: Callable[..., Any], shape: tuple[type, ...]) -> None:
        markers = [_MARKERS[kind](place) for place, kind in enumerate(shape)]
        self.compiler = compile_with(*markers)
        self.sql, self.parameters = self.compiler.as_sql()
        marked = [_parameter(marker) for marker in markers]
        self.places = [marked.index(each) if each in marked else None for each in self.parameters]
        steady = compile_with(*markers).as_sql() == (self.sql, self.parameters)
        if not steady or not set(range(len(shape))) <= set(self.places):
            raise TypeError("A prepared query must pass each argument on unchanged, and use nothing else.")

    def bind(self, arguments: Sequence[object]) -> list[Any]:
        pairs = zip(self.places, self.parameters, strict=True)
        return [fixed if place is None else _parameter(arguments[place]) for place, fixed in pairs]


class _Select(_Statement):
    def __init__(self, build: Callable[..., QuerySet[Any, Any]], shape: tuple[type, ...]) -> None:
        super().__init__(lambda *markers: build(*markers).query.get_compiler(connection.alias), shape)
        compiler = self.compiler
        columns = [selected[0] for selected in compiler.select]
        self.converters = compiler.get_converters(columns)
        self.model = compiler.query.model if compiler.query.default_cols else None
        if self.model:
            self.own = [
                (place, columns[place].target.attname) for place in compiler.klass_info["select_fields"]
            ]
            populators = query.get_related_populators  # type: ignore[attr-defined]
            self.related = populators(compiler.klass_info, compiler.select, connection.alias)

    def run(self, arguments: Sequence[object]) -> list[Any]:
        with connection.cursor() as cursor:
            cursor.execute(self.sql, self.bind(arguments))
            rows = cursor.fetchall()
        converted = self.compiler.apply_converters(rows, self.converters)
        return [self._instance(row) if self.model else tuple(row) for row in converted]

    def _instance(self, row: Sequence[object]) -> object:
        assert self.model
        names, values = [name for _, name in self.own], [row[place] for place, _ in self.own]
        instance = self.model.from_db(connection.alias, names, values)
        for populator in self.related:
            populator.populate(row, instance)
        return instance


def select(build: Callable[_Arguments, QuerySet[Any, _Row]]) -> Callable[_Arguments, list[_Row]]:
    """For model instances without annotations, or `values_list` tuples. Call it with positional arguments.

    With arguments of any other shape, such as a list of many ids, it runs as an ordinary query.
    """
    statement = cache(lambda shape: _Select(build, shape))

    @wraps(build)
    def run(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> list[_Row]:
        shape = None if named else _shape(arguments)
        return list(build(*arguments, **named)) if shape is None else statement(shape).run(arguments)

    return run


def update(build: Callable[_Arguments, tuple[QuerySet[Any], dict[str, object]]]) -> Callable[_Arguments, int]:
    """`build` gives the rows, filtered without a join, and their new values. A call returns their count."""

    def compile_with(*markers: Any) -> object:
        rows, values = cast(Callable[..., Any], build)(*markers)
        change = rows.query.chain(UpdateQuery)
        change.add_update_values(values)
        return change.get_compiler(connection.alias)

    statement = cache(lambda shape: _Statement(compile_with, shape))

    @wraps(build)
    def run(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> int:
        prepared = statement(tuple(map(type, arguments)))
        with connection.cursor() as cursor:
            cursor.execute(prepared.sql, prepared.bind(arguments))
            return cast(int, cursor.rowcount)

    return run
