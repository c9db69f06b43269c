"""Writing names so that the text leaves nothing to the readers' guesses.

A name that could be misread is put in quotation marks, and a first line then gives the alphabet and turns
off all reading of markup.
"""

import json
import re
from collections.abc import Collection

from automata.core.spellings import names_empty_set, names_empty_word
from automata.files.names import name_key


def spellings(names: Collection[str], plain: str) -> dict[str, str]:
    keys = [name_key(name) for name in names]
    distinct = len(set(keys)) == len(keys)
    return {
        name: name
        if distinct and re.fullmatch(plain, name) and not names_empty_word(name) and not names_empty_set(name)
        else json.dumps(name, ensure_ascii=False)
        for name in names
    }


def heading(alphabet: Collection[str], *tables: dict[str, str]) -> list[str]:
    if any(name != spelt for table in tables for name, spelt in table.items()):
        return [f"// Nerode alphabet: {json.dumps([*alphabet], ensure_ascii=False)}"]
    return [f"alphabet: {{{', '.join(alphabet)}}}"]
