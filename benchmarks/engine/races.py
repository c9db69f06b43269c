"""Homework-sized pairs and exploding NFAs, beside the peers."""

import json
from statistics import median

from benchmarks.engine import peers, workloads
from benchmarks.engine.contestant import ENGINES, MOST_SECONDS
from benchmarks.engine.tables import show

PAIRS = 2_000
YARDSTICKS = ("Mata", "OpenFst")
NERODE = [engine for engine in ENGINES if engine.startswith("Nerode")]


def _ratio(result: peers.Result | None, other: peers.Result | None) -> str:
    return f"{result.seconds / other.seconds:.3g}" if result and other else ""


def homework() -> None:
    pairs = workloads.homework_pairs(PAIRS)
    results = peers.race(list(ENGINES), pairs, rounds=5)
    sizes = [len(json.loads(reference)["states"]) for _, reference in pairs]
    wrong = sum(not equivalent for equivalent, _ in results["Nerode"].answers) / PAIRS
    show(
        "Homework-sized pairs, from JSON text to verdict",
        ["Engine", "Witness", "CPU µs a pair", *(f"Time ÷ {peer}'s" for peer in YARDSTICKS)],
        [
            [
                engine,
                "yes" if any(witness for _, witness in result.answers) else "no",
                f"{result.seconds / PAIRS * 1e6:.0f}",
                *(_ratio(result, results.get(peer)) for peer in YARDSTICKS),
            ]
            for engine, result in results.items()
        ],
        f"{PAIRS:,} pairs of {min(sizes)} to {max(sizes)} states, median {median(sizes):.0f}, {wrong:.0%} "
        "wrong. Best of 5 rounds. All verdicts agree, and every witness is checked.",
    )


def exploding() -> None:
    engines, rows = [*NERODE, *YARDSTICKS], []
    for k in (12, 16, 30):
        answers = {
            "a renamed copy": (workloads.kth_from_right(k, renamed=True), None),
            "one built differently": (workloads.kth_from_right_by_positions(k), None),
            "k − 1": (workloads.kth_from_right(k - 1, renamed=True), "1" + "0" * (k - 2)),
        }
        for name, (answer, witness) in answers.items():
            # OpenFst builds all 2^k subsets, which no memory holds for k = 30.
            able = [engine for engine in engines if engine != "OpenFst" or k < 30]
            results = peers.race(able, [(answer, workloads.kth_from_right(k))], rounds=2)
            if results["Nerode"].answers != [[witness is None, witness]]:
                raise SystemExit(f"The answer for k = {k} against {name} is wrong.")
            times = {
                engine: f"{result.seconds * 1000:.2f}" if result else f"over {MOST_SECONDS * 1000}"
                for engine, result in results.items()
            }
            ratio = _ratio(results["Nerode"], results.get("Mata"))
            peak = max(results[engine].megabytes for engine in NERODE)
            rows.append([name, str(k), *(times.get(engine, "") for engine in engines), ratio, f"{peak:.0f}"])
    show(
        "The k-th symbol from the right is 1, in CPU ms",
        ["Against", "k", *engines, "Nerode ÷ Mata", "Nerode's peak MB"],
        rows,
    )
