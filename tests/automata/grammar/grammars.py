"""Grammars and machines for tests, and their languages by brute force."""

from automata.grammar.grammar import Grammar
from automata.pushdown.machine import Move, Pushdown


def grammar(text, alphabet=""):
    """From `S>aSb|; T>c`: capitals are variables, and each character is a symbol."""
    rules = [(line.strip()[0], right) for line in text.split(";") for right in line.strip()[2:].split("|")]
    return Grammar.build(
        start=rules[0][0], rules=rules, variables=filter(str.isupper, text), alphabet=alphabet
    )


def random_grammar(random, variables="SAB", alphabet="ab"):
    """Empty rules, cycles, left recursion and useless variables all turn up."""
    symbols = variables + alphabet + alphabet[: random.randrange(3)]
    rules = [
        (left, random.choices(symbols, k=random.choice([0, 1, 1, 2, 2, 3, 3, 4])))
        for left in variables
        for _ in range(random.randint(1, 3))
    ]
    return Grammar.build(start="S", rules=rules, alphabet=alphabet)


def trees_by_word(grammar, longest):
    """How many parse trees each word has, counted up to two, by iterating the rules until nothing changes."""
    counts = {symbol: {symbol: 1} for symbol in grammar.alphabet} | {v: {} for v in grammar.variables}
    while True:
        new = {variable: {} for variable in grammar.variables}
        for left, right in grammar.rules:
            forms = {"": 1}
            for symbol in right:
                longer = {}
                for head, ways in forms.items():
                    for tail, more in counts[symbol].items():
                        if len(head + tail) <= longest:
                            longer[head + tail] = longer.get(head + tail, 0) + ways * more
                forms = longer
            for word, ways in forms.items():
                new[left][word] = min(2, new[left].get(word, 0) + ways)
        if all(new[variable] == counts[variable] for variable in new):
            return counts[grammar.start]
        counts |= new


def language(grammar, longest):
    return set(trees_by_word(grammar, longest))


def random_pushdown(random):
    """Every empty move pops more than it pushes, or goes on to a later state, so `simulate` ends."""
    moves = []
    for _ in range(random.randint(3, 8)):
        source, target = random.choices("pqr", k=2)
        read, pop, push = (tuple(random.choices(s, k=random.choice(k))) for s, k in SHAPES)
        if read or source < target or (source == target and len(pop) > len(push)):
            moves.append(Move(source, read, pop, push, target))
    return Pushdown.build(
        start="p",
        accepting=random.sample("pqr", random.randint(1, 2)),
        moves=moves,
        stack=random.choice(["", "Z"]),
        accept_by=random.choice(["final", "empty", "both"]),
        alphabet="ab",
    )


SHAPES = (("ab", [0, 1, 1, 1, 2]), ("XZ", [0, 0, 1, 1, 2]), ("XZ", [0, 1, 1, 2, 3]))


def simulate(machine, word):
    """Whether some run accepts, and the most symbols that any reads."""
    seen = pending = [(machine.start, 0, machine.stack)]
    for state, read, stack in pending:
        for move in machine.moves:
            fits = move.source == state and word.startswith("".join(move.read), read)
            after = move.target, read + len(move.read), move.push + stack[len(move.pop) :]
            if fits and stack[: len(move.pop)] == move.pop and after not in seen:
                pending.append(after)
    ends = [(state, stack) for state, read, stack in seen if read == len(word)]
    accepts = any(
        {"final": final, "empty": empty, "both": final and empty}[machine.accept_by]
        for final, empty in ((state in machine.accepting, not stack) for state, stack in ends)
    )
    return accepts, max(read for _, read, _ in seen)
