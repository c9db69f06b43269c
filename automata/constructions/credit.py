"""Partial credit: by the parts that must change, or else by the given machines that an answer gets right."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

from automata.constructions.building import Builder, NotAMachine
from automata.constructions.checking import Checker
from automata.constructions.construction import PARTS, Construction, Line
from automata.constructions.given import Case
from automata.constructions.repair import Change, Repaired
from automata.core.errors import OverBudget
from automata.core.limits import Budget
from automata.core.wording import in_words
from automata.finite.dfa import Dfa
from automata.finite.equivalence import compare_minimal
from automata.finite.subsets import complete_dfa
from automata.grading.score import MOST_CREDIT, Score, earning

_SHARES = {"states": 0.15, "start": 0.15, "accepting": 0.3, "rules": 0.5}
_SHARE_OF_ONE_RULE = 0.3
_MOST_FOR_MACHINES = 0.6
_MOST_FOR_STOCK = 0.2
_STOCK = "An answer like this could be written without reading the problem."
_NEEDS_A_NEW_START = earning(0.5, "parts", "There is one mistake, and it concerns the start state.")
_NO_CREDIT = Score(
    0.0, "trivial", "No credit: what it builds accepts everything or nothing, whatever is given."
)


def credit(
    checker: Checker,
    answer: Builder,
    repaired: Repaired | None,
    tried: Sequence[int],
    failed: Collection[int],
) -> Score:
    """`tried` are the places of the cases that it was tried on, and `failed` those that defeat it."""
    if all(_is_copied(answer.construction, part) for part in PARTS):
        return Score(0.0, "given", "No credit: this construction only copies the given machine.")
    budget, reference = Budget(checker.limits.work // 5), checker.reference.construction
    stock = {place: list(_stock(checker, checker.samples.cases[place], budget)) for place in tried}
    scores = [_by_machines(checker, stock, failed, budget)]
    changes = repaired.changes if repaired else ()
    if repaired and not repaired.adds_start:
        scores.append(_by_parts(changes, reference))
    elif repaired and not _is_copied(answer.construction, "rules"):
        scores.append(_NEEDS_A_NEW_START)
    best = max(scores, key=lambda score: score.value)
    if _keeps_own_rules(answer.construction, changes):
        return best
    like: set[int] = set()
    with suppress(NotAMachine, OverBudget):
        if like := _always_like(checker, answer, stock, budget):
            like -= _always_like(checker, checker.reference, stock, budget)
    if like & {0, 1}:
        return _NO_CREDIT
    return _as_stock(best) if like else best


def _keeps_own_rules(answer: Construction, changes: Sequence[Change]) -> bool:
    """Whether rules that do real work stay. A slip elsewhere may make even those accept everything."""
    old = [line for change in changes for line in change.old]
    is_one_slip = len(changes) == 1 and len(changes[0].old) == 1
    if not changes or not (is_one_slip or all(change.part != "rules" for change in changes)):
        return False
    return any(line not in old and not _copies(answer, line) for line in answer.lines_of("rules"))


def _as_stock(score: Score) -> Score:
    return earning(_MOST_FOR_STOCK, "stock", _STOCK) if score.value > _MOST_FOR_STOCK else score


def _stock(checker: Checker, case: Case, budget: Budget) -> Iterator[Dfa]:
    """What takes no thought: nothing, everything, and each given language and its complement."""
    alphabet = checker.alphabet
    for accepts in (False, True):
        yield Dfa(alphabet, [[0]] * len(alphabet), [accepts])
    for machine in case:
        dfa = complete_dfa(machine.to_automaton(alphabet), budget)
        yield dfa
        yield dfa._replace(accepting=[not accepts for accepts in dfa.accepting])


def _always_like(checker: Checker, answer: Builder, stock: dict[int, list[Dfa]], budget: Budget) -> set[int]:
    """Which of the stock languages a construction builds from every case."""
    like = set(range(len(next(iter(stock.values()), ()))))
    for place, languages in stock.items():
        if like:
            built = checker.dfa_of(checker.build(answer, checker.samples.cases[place], budget), budget)
            like = {index for index in like if compare_minimal(built, languages[index], budget).equivalent}
    return like


def _by_machines(
    checker: Checker, stock: dict[int, list[Dfa]], failed: Collection[int], budget: Budget
) -> Score:
    """Only cases count that a stock answer gets wrong, or where there are none, that are not trivial."""
    targets = {place: target for place in stock if (target := checker.target(place))}
    telling: list[int] = []
    for languages in (slice(None), slice(2)):
        telling = telling or [
            place
            for place, target in targets.items()
            if not any(compare_minimal(target, each, budget).equivalent for each in stock[place][languages])
            and (
                languages.stop is None or checker.builds == "nfa" or _needs_work(checker.samples.cases[place])
            )
        ]
    right = sum(place not in failed for place in telling)
    value = round(_MOST_FOR_MACHINES * right / len(telling), 2) if telling else 0.0
    reason = (
        f"It is right for {right} of {len(telling)} sample machines on which the construction has work to do."
    )
    return earning(value, "machines", reason)


def _needs_work(case: Case) -> bool:
    """Where a DFA is asked for, an NFA that is one already shows nothing."""
    rows = [row for machine in case if not machine.is_dfa for row in machine.moves.values()]
    return not rows or any(row[""] or any(len(targets) > 1 for targets in row.values()) for row in rows)


def _by_parts(changes: Sequence[Change], reference: Construction) -> Score:
    """Parts that are only copied from the given machine earn little, when all the rest must be rewritten."""
    lost = sum(
        _SHARE_OF_ONE_RULE if change.part == "rules" and change.is_one_line else _SHARES[change.part]
        for change in changes
    )
    kept = len(PARTS) - len(changes)
    reason = (
        f"Of the states, the start, the accepting set and the rules, {in_words(kept)} "
        f"can stay as {'it is' if kept == 1 else 'they are'}."
    )
    score = earning(round(MOST_CREDIT * max(0.0, 1 - lost), 2), "parts", reason)
    rewritten = {change.part for change in changes if change.new and not change.is_slip}
    has_own_work = any(part not in rewritten and not _is_copied(reference, part) for part in PARTS)
    return score if has_own_work or not rewritten else _as_stock(score)


def _is_copied(construction: Construction, part: str) -> bool:
    return all(_copies(construction, line) for line in construction.lines_of(part))


def _copies(construction: Construction, line: Line) -> bool:
    """Whether it takes its part from a given machine unchanged, as δ'(q, a) = δ(q, a) does."""
    head, _, body = "".join(line.text.split()).partition("=")
    arguments = head.removeprefix(line.name)
    body = body.strip("{}") if arguments else body
    return any(body == name + arguments for given in construction.given for name in given[2:])
