"""Files built to exhaust memory or time. Run as a program, it reads each under a cap on both."""

import io
import json
import resource
import zipfile

from automata import InputError, load
from tests.automata.files.support import jff, xlsx, zipped

RUN = 100_000
MEMORY_BYTES = 1 << 30
CPU_SECONDS = 120


def workbook_with(name, change):
    with zipfile.ZipFile(io.BytesIO(xlsx([["state", "a"], ["->A", "A"]]))) as archive:
        parts = {part: archive.read(part).decode() for part in archive.namelist()}
    return zipped(parts | {name: change(parts[name])})


def sheet_with(old, new):
    return workbook_with("xl/worksheets/sheet1.xml", lambda sheet: sheet.replace(old, new))


def refused_files():
    """Each file, and a word that its refusal must hold."""
    laughs = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))
    entities = f'<!DOCTYPE structure [<!ENTITY e0 "ha">{laughs}]>'
    many = " ".join(f"s{i}" for i in range(1_000))
    yield entities + jff("&e9;"), "entities"
    yield '<!DOCTYPE structure [<!ENTITY e SYSTEM "answer.txt">]>' + jff("&e;"), "entities"
    yield workbook_with("xl/workbook.xml", lambda text: entities + text), "entities"
    yield sheet_with("<sheetData>", "<sheetData>" + " " * 30_000_000), "unpacked"
    yield sheet_with('<row r="2"', '<row r="999999999999"'), "limit"
    yield (
        sheet_with(
            "</sheetData>", "".join(f'<row><c r="XFD{i}"/></row>' for i in range(3, 9_000)) + "</sheetData>"
        ),
        "limit",
    )
    yield '{"states":' + "[" * RUN, "nested"
    yield '{"states": ' + "9" * RUN + "}", "digits"
    yield "<structure>" + "<a>" * RUN + "</a>" * RUN + "</structure>", "type"
    yield jff("a" * RUN), "limit"
    yield jff("[ -\U0010fffd]"), "limit"
    yield jff(*["[0-z]"] * 1_000), "limit"
    yield jff("а-я\n" * RUN), "limit"
    yield jff(*["a"] * 5_000).replace("q0", "q" * RUN), "limit"
    yield f'digraph {{ node [label="{"q" * RUN}"] {many} }}', "limit"
    yield "digraph " + "{" * RUN, "limit"
    yield f"digraph {{ {{{many}}} -> {{{many}}} }}", "limit"
    yield "\\begin{tikzpicture}\\node[state]" + "{" * RUN + "\\end{tikzpicture}", "never closed"
    yield (
        "\\def\\a{\\a\\a\\a}\\node[state,initial](p){p};\\path(p)edge node{\\a}(p);"
        + "\\tikzset{a/.style={" * RUN,
        "limit",
    )
    yield f"states: {many}\nstart: s0\n" + "".join(f"s{i} -a-> {many}\n" for i in range(100)), "limit"
    yield "".join(f"\\foreach \\{name} in {{1,...,999}} " for name in "ijk") + "\\node {};", "limit"
    yield "\\def\\a#1{\\a{#1#1#1#1#1#1#1#1}}\\a{x}\\node {};", "limit"
    yield "\\def\\a#1{}\\node " + "\\a{" * RUN, "limit"
    yield "a\n" * RUN, "limit"
    yield "A = aa;" + "".join(f"{chr(66 + i)} = {chr(65 + i) * 9};" for i in range(19)) + "T", "limit"
    yield f"graph LR\n{many.replace(' ', '&')} --> {many.replace(' ', '&')}", "limit"
    yield "<table><tr>" + "<td colspan=999>" * 5_000, "limit"
    yield "<table><tr><td colspan=500 rowspan=999>" + "<tr><td>a" * 30_000, "limit"
    yield "<svg>" + "".join(f'<ellipse cx="{i}00" cy="0" rx="9"/>' for i in range(9_000)) + "</svg>", "limit"
    yield "((a^{999})^{999})^{999}", "limit"
    yield "(" * 5_000 + "a" + ")" * 4_999, "limit"


def awkward_files():
    """Long runs of one thing in each place that a hand-written pattern looks at."""
    frames = (
        "%s",
        "start: p\np -%s-> q",
        "start: p\nδ(p, a) = %s",
        "state,a\n->p,%s",
        "  a\n->p %s",
        jff("%s"),
    )
    frames += ('digraph { p -> q [label="%s"] }', "\\node[state,initial](p){p};\\path(p)edge[%s]node{a}(p);")
    frames += ("graph LR\np --%s--> q", "graph LR\np((%s", "<table><tr><td>%s", "X = %s;X")
    frames += ("stateDiagram\nstate p %s", "[*] --> p\np : %s", "state,a\n->p %s,p", "R = `%s", "**%s")
    for frame in frames:
        for unit in ("a", " ", "(", "{", "[", '"', "-", "a,", "\\", "$a"):
            yield frame % (unit * (RUN // 5))


def main():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
    results = []
    for data, word in (*refused_files(), *((data, None) for data in awkward_files())):
        try:
            load(data)
            results.append((word, ""))
        except InputError as error:
            results.append((word, str(error)))
    print(json.dumps(results))


if __name__ == "__main__":
    main()
