"""How statements are sent to PostgreSQL.

Planning a join takes PostgreSQL longer than running it, and handing in runs the same few again and again. So
values are sent apart from their statement, which lets psycopg prepare one that a connection repeats.
"""

from typing import Any, Self

import psycopg

MOST_VALUES = 500
"""A longer list is seldom sent twice, and the protocol has no room for more than 65,535."""


class Cursor(psycopg.Cursor[Any]):
    """Writes the values of a statement with very many into its text, as Django would do with all."""

    def execute(self, query: Any, params: Any = None, **options: Any) -> Self:
        if params is not None and len(params) > MOST_VALUES:
            with psycopg.ClientCursor(self.connection) as writer:
                return super().execute(writer.mogrify(query, params), prepare=False)
        return super().execute(query, params, **options)


PREPARING = {"server_side_binding": True, "prepare_threshold": 2, "cursor_factory": Cursor}
"""The options of a connection."""
