"""The hardest inputs that the limits let in, each graded in full in a process of its own."""

import random
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import automata
from benchmarks.engine.contestant import peak_megabytes
from benchmarks.engine.tables import aim, show
from benchmarks.engine.workloads import chain, native, random_dfa

WIDE = "".join(chr(0x4E00 + offset) for offset in range(256))
PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47)


def random_nfa(size: int, alphabet: str, edges: int, seed: int = 0) -> str:
    rng = random.Random(seed)
    moves = [(rng.randrange(size), rng.choice(alphabet), rng.randrange(size)) for _ in range(edges)]
    return native(size, alphabet, [size - 1], dict.fromkeys(moves))


def cases() -> dict[str, tuple[str, str, str]]:
    """The answer, the reference and the alphabet."""
    empty_moves = [(state, "", (state + 1) % 2_000) for state in range(2_000)]
    sparse = [
        (state, WIDE[(state + 31 * i) % 256], (7 * state + i + 1) % 2_000)
        for state in range(2_000)
        for i in range(8)
    ]
    tangle = random_nfa(2_000, "ab", 5_000)
    return {
        "a word of 19,990 symbols": ("a^{19990}", "a^{19989}", "ab"),
        "19,990 optional symbols": ("(a?)^{19990}", "a*", "ab"),
        "9,000 stars in a row": ("(a*)^{9000}", "a*", "ab"),
        "19,990 states over 256 symbols": (f"{WIDE[0]}^{{19990}}", f"{WIDE[0]}^{{19990}}", WIDE),
        "190,000 edges over 256 symbols": ("(Σ|ΣΣ)^{250}", "Σ*", WIDE),
        "a cycle of 2,000 empty moves": (native(2_000, "ab", [9], [*empty_moves, (5, "a", 0)]), "a*b", "ab"),
        "a DFA of 2,000 states": (random_dfa(2_000), chain(2_000), "ab"),
        "a DFA of 2,000 states and 256 symbols": (native(2_000, WIDE, [1_999], sparse), "Σ*", WIDE),
        "a dense NFA of 2,000 states": (random_nfa(2_000, "ab", 20_000), "ΣΣΣΣ*", "ab"),
        "a sparse NFA of 2,000 states against itself": (tangle, tangle, "ab"),
        "cycles of 15 prime lengths": (
            "|".join(f"a(a^{{{p}}})*" for p in PRIMES),
            "a(" + "|".join(f"(a^{{{p}}})*" for p in PRIMES) + ")",
            "a",
        ),
        "two exploding expressions, factored differently": (
            "Σ*(aΣ^{30}(a|bb)|bΣ^{30}(a|ba))",
            "Σ*(Σ^{31}a|aΣ^{30}bb|bΣ^{30}ba)",
            "ab",
        ),
    }


def _grade(answer: str, reference: str, alphabet: str) -> tuple[str, float, float]:
    started = time.process_time()
    report = automata.grade(
        automata.load(answer, alphabet=alphabet), automata.load(reference, alphabet=alphabet)
    )
    return report.as_dict()["verdict"], time.process_time() - started, peak_megabytes()


def worst_cases() -> None:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        results = {name: pool.submit(_grade, *case).result() for name, case in cases().items()}
    slowest, largest = (max(result[column] for result in results.values()) for column in (1, 2))
    show(
        "The hardest inputs within the limits",
        ["Answer", "Verdict", "CPU s", "Peak MB"],
        [
            [name, verdict, f"{seconds:.2f}", f"{memory:.0f}"]
            for name, (verdict, seconds, memory) in results.items()
        ],
        "Each figure covers reading both files, preparing the reference and the full report.\n",
        aim(
            f"each ends within 10 s ({slowest:.1f}) and 256 MB ({largest:.0f})",
            slowest <= 10 and largest <= 256,
        ),
    )
