"""A plain simulator that shares nothing with the engine but the model, and seeded machines to run on it."""

from itertools import product

from automata.turing.machine import Move, TuringMachine

SHIFT = {"L": -1, "R": 1, "S": 0}


def simulate(machine, word, depth=150, width=60, taken=None):
    """Breadth first. Gives accept, reject, or None if it has not ended, with the first tape."""
    first = dict(enumerate([*machine.end_marker, *word]))
    level = [(machine.start, [first] + [{}] * (machine.tapes - 1), [0] * machine.tapes)]
    for _ in range(depth):
        following = {}
        for state, tapes, heads in level:
            under = [tape.get(head, "□") for tape, head in zip(tapes, heads, strict=True)]
            moves = [
                move
                for move in machine.moves
                if move.source == state
                and state not in machine.rejecting
                and all(read in ("~", symbol) for read, symbol in zip(move.read, under, strict=True))
            ]
            if state in machine.accepting and (machine.accept_on == "entry" or not moves):
                cells = [
                    tapes[0].get(at, "□")
                    for at in range(min(tapes[0], default=0), max(tapes[0], default=0) + 1)
                ]
                return "accept", "".join(cells).strip("□")
            if taken is not None:
                taken += moves
            for move in moves:
                written = [
                    tape | {head: old if new == "~" else new}
                    for tape, head, old, new in zip(tapes, heads, under, move.write, strict=True)
                ]
                moved = [head + SHIFT[way] for head, way in zip(heads, move.directions, strict=True)]
                moved = [max(0, head) for head in moved] if machine.tape == "one-way" else moved
                key = (move.target, *(frozenset(tape.items()) for tape in written), *moved)
                following[key] = (move.target, written, moved)
        if not following:
            return "reject", None
        if len(level := list(following.values())) > width:
            break
    return None, None


def random_machine(random, *, ways="LLRRRS", tapes=None, choices=None):
    tapes = tapes or random.choice([1, 1, 1, 2, 3])
    choices = random.random() < 0.3 if choices is None else choices
    marker = random.choice(["", "", "", "⊢"])
    states, symbols = ["p", "q", "r"][: random.randint(1, 3)], ["a", "b", "□", *marker]
    moves = []
    for state, reads in product(states, product(symbols, *[random.choice(["a□", "~"])] * (tapes - 1))):
        for _ in range(random.choice([0, 1, 1, 1, 1, 1, 1, 1 + choices])):
            writes = tuple(random.choices("ab□~~" if tapes == 1 else "a□~", k=tapes))
            target = random.choice([*states * 4, "yes", "no"])
            moves.append(Move(state, reads, writes, tuple(random.choices(ways, k=tapes)), target))
    return TuringMachine.build(
        start="p",
        accepting=["yes", *random.choice([[], [], states[1:2]])],
        rejecting=["no"],
        moves=moves,
        alphabet="ab",
        tapes=tapes,
        tape=random.choice(["one-way", "two-way"]),
        accept_on=random.choice(["entry", "halting"]),
        end_marker=marker,
    )


def words_up_to(length, alphabet="ab"):
    return ["".join(word) for size in range(length + 1) for word in product(alphabet, repeat=size)]
