"""How minimization and a full report grow with the size of the DFA."""

import gc
import json
import time
import tracemalloc
from statistics import median

import automata
from automata.finite.notation.native import from_native
from benchmarks.engine import workloads
from benchmarks.engine.tables import aim, show

SIZES = (1_000, 10_000, 100_000)
SLIPS = 40


def scaling() -> None:
    rows, time_growth, memory_growth = [], [], []
    for name, make in (("random", workloads.random_dfa), ("chain", workloads.chain)):
        before = None
        for size in SIZES:
            machine = from_native(json.loads(make(size)))
            seconds = min(_seconds(machine) for _ in range(max(5, 30_000 // size)))
            gc.collect()
            tracemalloc.start()
            states = len(automata.minimize(machine).states)
            _, memory = tracemalloc.get_traced_memory()
            tracemalloc.stop()
            growth = ["", ""]
            if before:
                time_growth.append(seconds / before[0])
                memory_growth.append(memory / before[1])
                growth = [f"{time_growth[-1]:.1f}", f"{memory_growth[-1]:.1f}"]
            before = seconds, memory
            rows.append(
                [
                    name,
                    f"{size:,}",
                    f"{states:,}",
                    f"{seconds * 1000:.1f}",
                    growth[0],
                    f"{memory / 1e6:.1f}",
                    growth[1],
                ]
            )
    show(
        "Minimization",
        ["DFA", "States", "Minimal", "CPU ms", "Growth", "Peak MB", "Growth"],
        rows,
        aim(
            f"ten times the size takes at most 15 times the time ({max(time_growth):.1f})",
            max(time_growth) <= 15,
        ),
        aim(f"and at most 12 times the memory ({max(memory_growth):.1f})", max(memory_growth) <= 12),
    )


def reports() -> None:
    seconds: dict[int, list[float]] = {8: [], 80: []}
    automata.grade(*workloads.one_slip(8, SLIPS), "dfa")
    for seed in range(SLIPS):
        for size, times in seconds.items():
            answer, reference = workloads.one_slip(size, seed)
            started = time.process_time()
            automata.grade(answer, reference, "dfa").as_dict()
            times.append(time.process_time() - started)
    show(
        "A full report on a DFA with one slip",
        ["States", "Median CPU ms", "Growth"],
        [
            [str(size), f"{median(times) * 1000:.1f}", f"{median(times) / median(seconds[8]):.1f}"]
            for size, times in seconds.items()
        ],
        f"{SLIPS} seeded pairs of each size. Each figure includes reading and preparing the reference.",
    )


def _seconds(machine: automata.Automaton) -> float:
    gc.collect()
    started = time.process_time()
    automata.minimize(machine)
    return time.process_time() - started
