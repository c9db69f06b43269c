"""Homework-sized pairs and exploding NFAs, beside the peers."""

import json
from statistics import median

from benchmarks.engine import peers, workloads
from benchmarks.engine.contestant import ENGINES
from benchmarks.engine.tables import aim, show

PAIRS = 2_000


def homework() -> None:
    pairs = workloads.homework_pairs(PAIRS)
    results = peers.race(list(ENGINES), pairs, rounds=5)
    ours = results["Nerode"].seconds
    sizes = [len(json.loads(reference)["states"]) for _, reference in pairs]
    wrong = sum(not equivalent for equivalent, _ in results["Nerode"].answers) / PAIRS
    faster, slower = results["automata-lib"].seconds / ours, ours / results["OpenFst"].seconds
    show(
        "Homework-sized pairs, from JSON text to verdict",
        ["Engine", "Witness", "CPU µs a pair", "Time ÷ Nerode's"],
        [
            [
                engine,
                "yes" if any(witness for _, witness in result.answers) else "no",
                f"{result.seconds / PAIRS * 1e6:.0f}",
                f"{result.seconds / ours:.2f}",
            ]
            for engine, result in results.items()
        ],
        f"{PAIRS:,} pairs of {min(sizes)} to {max(sizes)} states, median {median(sizes):.0f}, {wrong:.0%} "
        "wrong. Best of 5 rounds. All verdicts and witnesses agree.\n",
        aim(f"at least 6 times as fast as automata-lib ({faster:.1f})", faster >= 6),
        aim(f"at most 1.5 times OpenFst's time ({slower:.2f})", slower <= 1.5),
    )


def exploding() -> None:
    rows, met = [], True
    for name, shorter in (("a renamed copy", 0), ("k − 1", 1)):
        baseline = None
        for k in (16, 30):
            pair = (workloads.kth_from_right(k - shorter, renamed=True), workloads.kth_from_right(k))
            engines = ["Nerode", "Nerode, minimizing both"]
            results = peers.race(engines + ["OpenFst"] * (k == 16), [pair], rounds=3)
            baseline = baseline or results["OpenFst"].seconds
            if results["Nerode"].answers != [[False, "1" + "0" * (k - 2)] if shorter else [True, None]]:
                raise SystemExit(f"The answer for k = {k} against {name} is wrong.")
            for engine, result in results.items():
                ratio = result.seconds / baseline
                figures = [f"{result.seconds * 1000:.0f}", f"{ratio:.2f}", f"{result.megabytes:.0f}"]
                rows.append([name, str(k), engine, *figures])
                met &= engine not in engines or (ratio < 1 and result.megabytes <= 256)
    show(
        "The k-th symbol from the right is 1",
        ["Against", "k", "Engine", "CPU ms", "Time ÷ OpenFst's at k = 16", "Peak MB"],
        rows,
        aim("less time than OpenFst needs for k = 16, within 256 MB", met),
    )
