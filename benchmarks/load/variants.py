"""The CPU time of an upload to a problem with 1,000 variants, beside one with a single variant.

The two take turns on one stack. Each upload is from another student, so with many variants nearly every
answer needs a reference that the worker does not hold.
"""

from collections import Counter

import psutil

from benchmarks.load.cost import cpu_used
from benchmarks.load.generator import inside, run
from benchmarks.load.stacks import production

_ROUNDS, _UPLOADS_A_ROUND, _RATE = 5, 100, 20


def variants() -> None:
    with production(0) as (stack, _):
        problems = inside(stack, f"make_variants((1, 1000), {_ROUNDS * _UPLOADS_A_ROUND})")
        totals: list[Counter[str]] = [Counter() for _ in problems]
        worker, memory = psutil.Process(stack.processes["worker"].pid), []
        for turn in range(_ROUNDS):
            for (_, uploads), total in zip(problems, totals, strict=True):
                before = cpu_used(stack)
                outcome = run(stack, uploads[turn * _UPLOADS_A_ROUND :][:_UPLOADS_A_ROUND], _RATE)
                assert not outcome.errors and not outcome.lost, outcome
                if turn:  # The first round warms up.
                    total.update(cpu_used(stack) - before)
            memory.append(max(each.memory_info().rss for each in (worker, *worker.children())) / 1e6)
    count = (_ROUNDS - 1) * _UPLOADS_A_ROUND
    print(f"CPU ms for an upload through the API: {count} uploads, {_RATE} a second")
    for (size, _), total in zip(problems, totals, strict=True):
        whole, grading = (1000 * seconds / count for seconds in (total.total(), total["worker"]))
        print(f"  {size} variants: {whole:.1f} (worker {grading:.1f})")
    one, many = totals
    print(f"  Ratio {many.total() / one.total():.2f} (worker alone {many['worker'] / one['worker']:.2f})")
    print(
        f"  The largest worker process after each round, in MB: {', '.join(f'{each:.1f}' for each in memory)}"
    )
