"""Whole proofs, from which the choices are taken. The texts are sample data."""

import pytest

from tests.automata.arguments.test_arguments import graded

PROOFS = [
    "Let p be the pumping length and pick s = 0^p1^p, so |s| = 2p ≥ p. Write s = xyz with |xy| ≤ p. Then "
    "y = 0^k for some k ≥ 1, and xy^2z = 0^{p+k}1^p is not in L.",
    r"\begin{proof} Say $L$ is regular. By the lemma $xy^iz \in L$ for $i = 0, 1, 2, \dots$ \\ "
    r"Take $\omega = 0^{p}1^{p} \in L$ (it is long enough). Now $xyyz \notin L$. \end{proof}",
    "1. Assume **L** is regular.\n2. Consider the string 0<sup>n</sup>1<sup>n</sup>.\n"
    "3. We get x = 0^r, y = 0^s and z = 0^(n-r-s)1^n, where s ≥ 1.\n4. Pump (i.e., choose i = 2).",
    "We choose s to be 0^p 1^p. If s = xyz, then s = 0^a 0^b 0^(p-a-b) 1^p. But x y^2 z has too many 0s.",
    "Let z = 0^n1^n and z = uvw, with |uv| ≤ n. Here v = 0^k and w = 0^(n-k)1^n, so uv^2w ∉ L.",
    "Since L = {0^n 1^n | n ≥ 0}, take w = 0^p1^p. Let |y| = k. With m = 2, xy^mz is outside L.",
    "w = 0^p\n1^p\nk = 2",
]


@pytest.mark.parametrize("proof", PROOFS, ids=lambda text: text[:25])
def test_the_word_and_the_exponent_are_found(proof):
    report = graded(proof)
    assert (report["verdict"], report["answer"][-5:]) == ("correct", "k = 2"), report["summary"]


def test_what_was_taken_is_said():
    (notice,) = graded("Take s = 0^p 1^p. Then xz is not in L.")["notices"]
    assert "w = 0^p 1^p and k = 0" in notice["message"]


def test_a_wrong_proof_is_wrong():
    assert graded("Take s = 0^p 1^(p+1). Then xy^2z is not in L.")["verdict"] == "incorrect"


@pytest.mark.parametrize(
    ("proof", "line"),
    [
        ("Take s = 0^p1^p. Then xy^2z is not in L, and neither is xy^0z.", "k = 0"),
        ("Take s = 0^p1^p and i = 3. Then xyyz is not in L.", "k = 2"),
        ("We could try w = 0^p. We take w = 0^p 1^p and i = 2.", "w = 0^p 1^p"),
    ],
)
def test_two_candidates_are_asked_about_and_the_advice_works(proof, line):
    report = graded(proof)
    assert {note["code"] for note in report["problems"]} == {"two_readings"}
    assert f"add the line {line}" in report["summary"]
    assert graded(f"{proof}\n{line}")["verdict"] == "correct"


@pytest.mark.parametrize(
    "proof",
    [
        "Take w = 0^p followed by 1^p, and k = 2.",
        "w = 0^p 1^p\nk = 2 or 3",
        "w = 0^p 1^p\nk = 2, 3",
        "w = 0^p 1^p\nk = 2 if |y| is even",
        "w = 0^p 1^p\nk = 2 times p",
        "w = 0^p 1^p ab\nk = 2",
        "Let p = 4. Take w = 0^p 1^p and k = 2.",
        "Take w = 0^p 1^p. Let x = ε, y = 0 and z = 0^(p-1) 1^p. Then xy^2z is not in L.",
        "Take w = 0^p 1^p. Then xy^iz is not in L for some i.",
    ],
)
def test_nothing_is_graded_on_part_of_a_choice(proof):
    assert graded(proof)["verdict"] == "invalid"


@pytest.mark.parametrize(
    "proof",
    [
        "Let F be the language 0*. Let x and y be distinct strings in F. Then x = 0^i and y = 0^j for some "
        "i ≠ j. Let z = 1^i. Then xz = 0^i1^i ∈ L, but yz = 0^j1^i ∉ L. So F is a fooling set for L.",
        r"For $L = \{0^n1^n \mid n \ge 0\}$ we use the fooling set $0^*$, and consider the suffix $1^i$.",
    ],
)
def test_a_fooling_set_is_found(proof):
    report = graded(proof, kind="fooling-set")
    assert report["verdict"] == "correct", report["summary"]
