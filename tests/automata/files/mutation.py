"""Random damage to valid files."""

from automata import load
from automata.files.text import decode
from tests.automata.files.dot.test_reader import GRAPHS
from tests.automata.files.jflap.test_reader import VERSION_8
from tests.automata.files.support import CASES, EXPECTED
from tests.automata.files.test_mermaid import CHARTS
from tests.automata.files.tikz.test_reader import PICTURES
from tests.automata.finite.notation.definitions.test_reader import DEFINITIONS
from tests.automata.finite.notation.test_tables import TABLES
from tests.automata.notations import dump

FRAGMENTS = [
    *"{}[]()<>\"'\\,;:|&=*#%$-+.^_ \t\n01aqεΣ∅→δ\0\ud800",
    *(
        "->",
        "null",
        "[]",
        "{}",
        "1e999",
        "NaN",
        "true",
        "...",
        '""',
        "edge",
        "node",
        "start",
        "\\ud800",
        "9" * 30,
    ),
]


def samples():
    files = [decode((CASES / case["file"]).read_bytes()).text for case in EXPECTED if "same_as" in case]
    written = [dump(load(files[0]), target) for target in ("json", "jff", "table", "dot", "tikz")]
    typed = [text for group in (TABLES, DEFINITIONS, GRAPHS, PICTURES, CHARTS) for text in group.values()]
    return [*files, *written, *typed, VERSION_8, "X = (a|);\nY = X b;\nR = L(X Y*)"]


def mutate(text, random):
    for _ in range(random.choice([1, 1, 2, 5])):
        start = random.randrange(len(text) + 1)
        end = min(len(text), start + random.choice([0, 1, 1, 3, 10, 60]))
        elsewhere = random.randrange(len(text) + 1)
        inserted = random.choice(
            ["", random.choice(FRAGMENTS), text[start:end] * 2, text[elsewhere : elsewhere + 12]]
        )
        text = text[:start] + inserted + text[end:]
    return text


def mutate_bytes(data, random):
    damaged = bytearray(data)
    for _ in range(random.choice([1, 2, 8])):
        damaged[random.randrange(len(damaged))] = random.choice([0, 0xFF, random.randrange(256)])
    return bytes(damaged[: random.choice([len(data)] * 9 + [random.randrange(len(data))])])
