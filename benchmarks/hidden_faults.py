"""Families of seeded wrong answers that agree with their reference on every word up to length 10.

That each is wrong, and not sooner, is known without Nerode's search: from listing all words in the plainest
way, from pyformlang's parser, or from how the fault is made. Each character is a symbol.
"""

from collections.abc import Callable
from functools import cache
from itertools import combinations, pairwise
from random import Random
from string import ascii_lowercase
from typing import NamedTuple

from pyformlang.cfg import CFG, Production, Terminal, Variable

from automata.grammar.grammar import Form, Grammar, Rule
from automata.pushdown.machine import Move, Pushdown

AGREE_UP_TO = 10
Rules = list[Rule]


class Fault(NamedTuple):
    right: Grammar
    wrong: Grammar | Pushdown
    expression: str = ""
    """For the right language, if there is one."""


def _rules(left: str, *rights: str) -> Rules:
    return [Rule(left, tuple(right)) for right in rights]


def _grammar(rules: Rules, letters: str) -> Grammar:
    variables = {symbol for _, right in rules for symbol in right if not symbol.islower()}
    return Grammar.build(start="S", rules=rules, variables=sorted(variables), alphabet=letters)


def _letters(random: Random, symbols: int) -> str:
    return "".join(random.sample(ascii_lowercase[:symbols], symbols))


def _slip(random: Random, right: Form, symbols: list[str]) -> Form:
    """With a symbol added, replaced or dropped, or two swapped."""
    place, new = random.randint(0, len(right)), (random.choice(symbols),)
    head, tail = right[:place], right[place:]
    return random.choice(
        [head + new + tail, head + new + tail[1:], head + tail[1:], head + tail[1::-1] + tail[2:]]
    )


def _listed(rules: Rules, longest: int, most: int = 3_000) -> set[str] | None:
    """All words up to a length, by applying the rules until nothing is new. None if there are too many."""
    words: dict[str, set[str]] = {left: set() for left, _ in rules}
    size = -1
    while size < (size := sum(map(len, words.values()))):
        for left, right in rules:
            made = {""}
            for symbol in right:
                tails: list[list[str]] = [[] for _ in range(longest + 1)]
                for word in [symbol] if symbol.islower() else words.get(symbol, ()):
                    tails[len(word)].append(word)
                made = {
                    head + tail for head in made for row in tails[: longest + 1 - len(head)] for tail in row
                }
                if len(made) > most:
                    return None
            words[left] |= made
    return words["S"]


def _first_differ_late(right: Rules, wrong: Rules, longest: int) -> bool:
    if (short := _listed(right, AGREE_UP_TO)) is None or short != _listed(wrong, AGREE_UP_TO):
        return False
    ours, theirs = _listed(right, longest), _listed(wrong, longest)
    return ours is not None and theirs is not None and ours != theirs


def _derives(rules: Rules, word: str) -> bool:
    productions = {
        Production(Variable(left), [Terminal(s) if s.islower() else Variable(s) for s in right])
        for left, right in rules
    }
    return bool(CFG(start_symbol=Variable("S"), productions=productions).contains(word))


def _shortest_through(rules: Rules, rule: Rule) -> str | None:
    """A shortest word whose derivation uses the rule."""
    best: dict[tuple[str, bool], str] = {(letter, False): letter for letter in ascii_lowercase}
    changed = True
    while changed:
        changed = False
        for left, right in rules:
            for marked in range(-1, len(right)):
                parts = [(symbol, place == marked) for place, symbol in enumerate(right)]
                if all(part in best for part in parts):
                    word, key = "".join(map(best.__getitem__, parts)), (left, marked >= 0)
                    for each in {key, (left, True)} if (left, right) == rule else {key}:
                        if each not in best or len(word) < len(best[each]):
                            best[each], changed = word, True
    return best.get(("S", True))


def _textbook(random: Random, letters: str) -> tuple[Rules, str]:
    """The grammar of a first course's language over these symbols, and its expression if it has one."""
    pairs, spare = list(zip(letters[::2], letters[1::2], strict=False)), letters[len(letters) // 2 * 2 :]
    (a, b), rest = letters[:2], letters[2:]
    word = dict(zip("()+*=;itewd", letters[1:] * 11, strict=False)) | {"x": letters[0]}
    program = (
        _rules("S", "C", "C;S") + _rules("C", "x=E", "iEtCeC", "wEdC", "(S)")
        + _rules("E", "E+T", "T") + _rules("T", "T*F", "F") + _rules("F", "(E)", "x")
    )  # fmt: skip
    program = [Rule(left, tuple(word.get(symbol, symbol) for symbol in right)) for left, right in program]
    blocks = [*_rules("S", "".join("ABCDEFGH"[: len(pairs)]) + spare)]
    for variable, (x, y) in zip("ABCDEFGH", pairs, strict=False):
        blocks += _rules(variable, x + variable + y, "")
    pattern = " ".join(f"{x}^{n} {y}^{n}" for n, (x, y) in zip("qrstuvwz", pairs, strict=False))
    return random.choice(
        [
            (_rules("S", *(f"{x}S{x}" for x in letters), *letters, ""), "palindrome"),
            (_rules("S", *(f"{x}S{y}S" for x, y in pairs), *(f"{x}S" for x in spare), ""), ""),
            (
                _rules("S", f"{a}S{b}S", f"{b}S{a}S", *(f"{x}S" for x in rest), ""),
                f"count({a}) == count({b})",
            ),
            (blocks, f"{{{pattern} {spare}}}"),
            (program + _rules("F", *letters[12:]), ""),
        ]
    )


def slip_in_a_random_grammar(random: Random, symbols: int) -> Fault:
    """One rule of a random grammar is miswritten, left out or added. Known by listing words to length 18."""
    while True:
        letters, variables = _letters(random, symbols), "SABCDE"[: random.randint(3, 6)]
        choices = [*letters * (24 // symbols + 1), *variables * 2]
        right = [
            Rule(left, tuple(random.choices(choices, k=random.randint(2, 6))))
            for left in variables
            for _ in range(random.randint(2, 3))
        ]
        old = random.choice(right)
        new = Rule(old.left, _slip(random, old.right, choices))
        wrong = [rule for rule in right if rule != old] + random.choice([[], [new], [new], [old, new]])
        if any(left == "S" for left, _ in wrong) and _first_differ_late(right, wrong, 18):
            return Fault(_grammar(right, letters), _grammar(wrong, letters))


def slip_in_one_context(random: Random, symbols: int) -> Fault:
    """A textbook grammar has copies of its variables for one path down the tree, and the last has a slip.

    No word of 10 symbols uses the slip, and pyformlang finds that the shortest that does is misjudged.
    """
    letters = _letters(random, symbols)
    right, expression = _textbook(random, letters)
    while True:
        split = [Rule(left + "0", form) for left, form in right if left == "S"]
        split = [Rule("S", ("S0",)), *split, *(Rule(left + "_", form) for left, form in right)]
        split[1:] = [
            Rule(left, tuple(s if s.islower() else s + "_" for s in form)) for left, form in split[1:]
        ]
        copy = "S0"
        for depth in range(1, 12):
            own = [rule for rule in split if rule.left == copy]
            old = random.choice(own)
            new = Rule(copy, _slip(random, old.right, [*letters, *old.right]))
            kept = [rule for rule in split if rule != old]
            added = random.random() < 0.5
            wrong = [*split, new] if added else kept
            word = _shortest_through(wrong, new) if added else _shortest_through(split, old)
            if word and len(word) > AGREE_UP_TO:
                if _derives(right, word) != _derives(wrong, word):
                    return Fault(_grammar(right, letters), _grammar(wrong, letters), expression)
                break
            uses = [(rule, place) for rule in own for place, s in enumerate(rule.right) if s.endswith("_")]
            if not uses:
                break
            (left, form), place = random.choice(uses)
            copy = f"{form[place][0]}{depth}"
            split += [Rule(copy, rule.right) for rule in split if rule.left == form[place]]
            split[split.index(Rule(left, form))] = Rule(left, (*form[:place], copy, *form[place + 1 :]))
        if random.random() < 0.05:
            right, expression = _textbook(random, letters)


@cache
def _incomplete_counting(seed: int) -> tuple[int, Rules]:
    """For `ratio` times as many a's as b's, rules that keep the count but leave out some order of symbols."""
    random = Random(seed)
    while True:
        ratio = random.choice([1, 2, 2, 3])
        rules = _rules("S", "", *random.choice([["SS"], ["SS"], []]))
        for _ in range(random.randint(3, 5 * ratio + 1)):
            order = random.sample("a" * ratio + "b", ratio + 1)
            rules += _rules("S", "".join(random.choice(["", "S"]) + symbol for symbol in [*order, ""]))
        if ratio == 1:
            rules = _rules("S", "", *random.sample(["US", "SU", "DS", "SD", "aSb", "bSa", "USD", "DSU"], 5))
            rules += _rules("U", "aUb", "", *random.choice([[], ["abU"], ["Uab"]]))
            rules += _rules("D", "bDa", "", *random.choice([[], ["baD"], ["Dba"]]))
        if _listed(rules, AGREE_UP_TO) == _counted(ratio, AGREE_UP_TO) and (
            _listed(rules, 12, 10**5) != _counted(ratio, 12)
        ):
            return ratio, rules


@cache
def _counted(ratio: int, longest: int) -> set[str]:
    return {
        "".join("ab"[place in places] for place in range(length))
        for length in range(0, longest + 1, ratio + 1)
        for places in combinations(range(length), length // (ratio + 1))
    }


def incomplete_counting(random: Random, symbols: int) -> Fault:
    """A grammar that counts two groups of symbols, and ignores a third, misses some orders of them.

    Known by listing the words over two symbols to length 12. More symbols in a group change no length.
    """
    ratio, wrong = _incomplete_counting(random.randrange(12))
    orders = ("a" * place + "b" + "a" * (ratio - place) for place in range(ratio + 1))
    right = _rules("S", "", *("S".join(["", *order, ""]) for order in orders))
    letters = _letters(random, symbols)
    first, second = sorted(random.sample(range(1, symbols + 1), 2))
    groups = {"a": letters[:first], "b": letters[first:second]}

    def widened(rules: Rules) -> Grammar:
        named = [Rule(left, tuple({"a": "A", "b": "B"}.get(s, s) for s in form)) for left, form in rules]
        for name, group in groups.items():
            named += _rules(name.upper(), *group, *(letter + name.upper() for letter in letters[second:]))
        return _grammar(named + _rules("S", *("S" + letter for letter in letters[second:])), letters)

    a, b = (" + ".join(f"count({letter})" for letter in group) for group in groups.values())
    return Fault(widened(right), widened(wrong), f"{a} == {ratio} * ({b})")


def bounded_recursion(random: Random, symbols: int) -> Fault:
    """One recursive rule of a textbook grammar can be used inside itself only so many times in a row.

    No word of 10 symbols needs more, and pyformlang finds that the shortest that might is missed.
    """
    while True:
        letters = _letters(random, symbols)
        right, expression = _textbook(random, letters)
        old = random.choice([rule for rule in right if rule.left in rule.right])
        place = random.choice([place for place, symbol in enumerate(old.right) if symbol == old.left])
        copies = [old.left, *(f"{old.left}{depth}" for depth in range(random.randint(3, 14)))]
        others = [form for left, form in right if left == old.left and form != old.right]
        wrong = [rule for rule in right if rule.left != old.left]
        wrong += [Rule(copy, form) for copy in copies for form in others]
        wrong += [Rule(p, (*old.right[:place], q, *old.right[place + 1 :])) for p, q in pairwise(copies)]
        last = Rule(copies[-1], old.right)
        word = _shortest_through([*wrong, last], last)
        if word and AGREE_UP_TO < len(word) <= 40 and not _derives(wrong, word):
            return Fault(_grammar(right, letters), _grammar(wrong, letters), expression)


def machine_that_loses_count(random: Random, symbols: int) -> Fault:
    """A machine for as many a's as b's fails to count one symbol.

    It watches for a run of one symbol and then a run of another, 11 to 16 symbols in all, and does not count
    the last of them. So it is right on every shorter word, and wrong on some that hold both runs.
    """
    return _watching_machine(random, symbols, gets_stuck=False)


def machine_that_gets_stuck(random: Random, symbols: int) -> Fault:
    """The same machine has no move for that last symbol, so it only misses words."""
    return _watching_machine(random, symbols, gets_stuck=True)


def _watching_machine(random: Random, symbols: int, *, gets_stuck: bool) -> Fault:
    letters = _letters(random, symbols)
    (a, b), rest = letters[:2], letters[2:]
    last = random.choice([a, b])
    first, size = random.choice(letters.replace(last, "")), random.randint(11, 16)
    cut = random.randint(1, size - 1)
    watched = first * cut + last * (size - cut)
    moves = []
    for seen in range(size):
        for letter in letters:
            read = watched[:seen] + letter
            after = max(n for n in range(len(read) + 1) if read.endswith(watched[:n]))
            source, target = str(seen), str(after % size)
            if gets_stuck and after == size:
                continue
            if letter in rest or after == size:
                moves.append(Move(source, (letter,), (), (), target))
                continue
            own, other = ("A", "B") if letter == a else ("B", "A")
            moves += [Move(source, (letter,), (top,), (own, top), target) for top in ("Z", own)]
            moves.append(Move(source, (letter,), (other,), (), target))
        moves.append(Move(str(seen), (), ("Z",), (), "end"))
    right = _grammar(_rules("S", f"{a}S{b}S", f"{b}S{a}S", *(f"{x}S" for x in rest), ""), letters)
    wrong = Pushdown.build(start="0", accepting=["end"], moves=moves, stack="Z")
    return Fault(right, wrong, f"count({a}) == count({b})")


FAMILIES: list[Callable[[Random, int], Fault]] = [
    slip_in_a_random_grammar,
    slip_in_one_context,
    incomplete_counting,
    bounded_recursion,
    machine_that_loses_count,
    machine_that_gets_stuck,
]
