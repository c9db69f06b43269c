"""One engine doing one job, in a process and an environment of its own.

Reads `{"engine", "pairs"}` from standard input, each pair being two native files as JSON text. Prints the
answers, the CPU seconds of the quickest pass over the pairs, and the peak memory. Every pair starts again
from its text, and imports are not timed. automata-lib and Nerode both import as `automata`, so this file is
run by path and imports nothing of ours at the top.
"""

import json
import resource
import signal
import sys
import time
from functools import cache, partial

LEAST_SECONDS = 0.1
MOST_SECONDS = 10
"""Of CPU time for one pass. The process is then ended by SIGPROF, which also stops compiled code."""


def nerode():
    import automata

    def judge(submission, reference):
        result = automata.compare(automata.load(submission), automata.load(reference))
        return result.equivalent, result.witness

    return judge


def nerode_minimizing():
    """As grading does it for a first answer. It needs both minimal DFAs as well."""
    from automata import load
    from automata.core.limits import Budget
    from automata.finite.equivalence import decide

    def judge(submission, reference):
        return decide(load(submission), load(reference), Budget()).comparison[:2]

    return judge


def nerode_prepared():
    """As grading does it for every later answer. This engine alone keeps something: each reference."""
    from automata import load
    from automata.core.limits import DEFAULT_LIMITS, Budget
    from automata.finite.grading.rules import Rules
    from automata.finite.grading.standard import Standard

    @cache
    def prepared(reference):
        return Standard.prepare(load(reference), Rules(), None, DEFAULT_LIMITS)

    def judge(submission, reference):
        return prepared(reference).decide(load(submission), Budget()).comparison[:2]

    return judge


def mata():
    from libmata.nfa import nfa

    def read(text):
        native = json.loads(text)
        state = {name: number for number, name in enumerate(native["states"])}
        machine = nfa.Nfa(len(state))
        machine.make_initial_state(state[native["start"]])
        machine.make_final_states([state[name] for name in native["accepting"]])
        has_empty_moves = False
        for source, symbol, target in native["transitions"]:
            machine.add_transition(state[source], ord(symbol) if symbol else 0, state[target])
            if not symbol:
                has_empty_moves = True
        return nfa.remove_epsilon(machine, 0) if has_empty_moves else machine

    def judge(submission, reference):
        ours, theirs = read(submission), read(reference)
        for smaller, larger in ((ours, theirs), (theirs, ours)):
            included, run = nfa.is_included_with_cex(smaller, larger)
            if not included:
                return False, "".join(map(chr, run.word))
        return True, None

    return judge


def automata_lib(*, witness):
    from automata.fa.dfa import DFA
    from automata.fa.nfa import NFA

    def read(text):
        native = json.loads(text)
        moves = {state: {} for state in native["states"]}
        for source, symbol, target in native["transitions"]:
            moves[source].setdefault(symbol, set()).add(target)
        common = {
            "states": set(moves),
            "input_symbols": set(native["alphabet"]),
            "initial_state": native["start"],
            "final_states": set(native["accepting"]),
        }
        if any("" in row or any(len(targets) > 1 for targets in row.values()) for row in moves.values()):
            return DFA.from_nfa(NFA(transitions=moves, **common), minify=False)
        table = {
            state: {symbol: targets.pop() for symbol, targets in row.items()} for state, row in moves.items()
        }
        return DFA(transitions=table, allow_partial=True, **common)

    def judge(submission, reference):
        ours, theirs = read(submission), read(reference)
        if ours == theirs:
            return True, None
        if not witness:
            return False, None
        difference = ours.symmetric_difference(theirs, minify=False)
        return False, next(iter(difference.words_of_length(difference.minimum_word_length())))

    return judge


def openfst(*, minimize):
    import pywrapfst as fst

    one = fst.Weight.one("tropical")

    def read(text):
        native = json.loads(text)
        label = {symbol: number for number, symbol in enumerate(["", *sorted(native["alphabet"])])}
        machine = fst.VectorFst()
        state = {name: machine.add_state() for name in native["states"]}
        machine.set_start(state[native["start"]])
        for name in native["accepting"]:
            machine.set_final(state[name], one)
        for source, symbol, target in native["transitions"]:
            machine.add_arc(state[source], fst.Arc(label[symbol], label[symbol], one, state[target]))
        dfa = fst.determinize(machine.rmepsilon())
        return dfa.minimize() if minimize else dfa

    def judge(submission, reference):
        ours, theirs = read(submission), read(reference)
        # A machine that accepts nothing is left with no states, which `equivalent` cannot take.
        if not ours.num_states() or not theirs.num_states():
            return ours.num_states() == theirs.num_states(), None
        return fst.equivalent(ours, theirs), None

    return judge


ENGINES = {
    "Nerode": nerode,
    "Nerode, minimizing both": nerode_minimizing,
    "Nerode, reference prepared": nerode_prepared,
    "Mata": mata,
    "automata-lib": partial(automata_lib, witness=True),
    "automata-lib, verdict only": partial(automata_lib, witness=False),
    "OpenFst": partial(openfst, minimize=True),
    "OpenFst, without minimizing": partial(openfst, minimize=False),
}


def peak_megabytes():
    """Of this process alone: on Linux, `ru_maxrss` starts at the size of the parent."""
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) * 1024 / 1e6


def main():
    job = json.load(sys.stdin)
    judge = ENGINES[job["engine"]]()
    trivial = {
        "format": 1,
        "alphabet": ["0"],
        "states": ["p"],
        "start": "p",
        "accepting": ["p"],
        "transitions": [],
    }
    judge(json.dumps(trivial), json.dumps(trivial))
    passes = []
    while len(passes) < 2 or sum(passes) < LEAST_SECONDS:
        signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
        # While that timer runs, Linux gives `process_time` only to the nearest tick.
        started = time.thread_time()
        answers = [judge(*pair) for pair in job["pairs"]]
        passes.append(time.thread_time() - started)
    json.dump({"answers": answers, "seconds": min(passes), "megabytes": peak_megabytes()}, sys.stdout)


if __name__ == "__main__":
    main()
