"""Arithmetic that was once taken for false, held to whole-number arithmetic."""

import pytest

from automata import InputError, read_language


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("m = ceil(n^(3/2))", lambda n, m: max(m - 1, 0) ** 2 < n**3 <= m**2 or n == m == 0),
        ("m = floor(n^(2/3))", lambda n, m: m**3 <= n**2 < (m + 1) ** 3),
        ("m < sqrt(n)", lambda n, m: m * m < n),
        ("m != √n", lambda n, m: m * m != n),
        ("m >= 3sqrt(n)/2 - 1", lambda n, m: (2 * m + 2) ** 2 >= 9 * n),
        (
            "m = floor(5 - sqrt(n))",
            lambda n, m: m <= 5 and (4 - m < 0 or (4 - m) ** 2 < n) and n <= (5 - m) ** 2,
        ),
        ("m <= 2^(n/2)", lambda n, m: m * m <= 2**n),
        ("m = 4^(n/2)", lambda n, m: m == 2**n),
        ("m > 2^(n-1)", lambda n, m: 2 * m > 2**n),
        ("sqrt(n) is an integer", lambda n, m: n in (0, 1, 4, 9)),
        ("nextprime(n - 3) = m", lambda n, m: m == min(q for q in (2, 3, 5, 7, 11) if q > n - 3)),
        ("m - n is odd", lambda n, m: (m - n) % 2 == 1),
        ("m >= n, m - n is odd and n >= 1", lambda n, m: m >= n >= 1 and (m - n) % 2 == 1),
        ("m - n is not a multiple of 3", lambda n, m: (m - n) % 3 != 0),
        ("m - n even", lambda n, m: (m - n) % 2 == 0),
        ("m - n - 1 is prime", lambda n, m: m - n - 1 in (2, 3, 5, 7, 11)),
        ("m - n in {1, 2}", lambda n, m: m - n in (1, 2)),
        ("m and n are both odd", lambda n, m: m % 2 == n % 2 == 1),
        ("count(a) - count(b) is even", lambda n, m: (m - n) % 2 == 0),
        ("count(a) = 2^count(b)", lambda n, m: n == 2**m),
    ],
)
def test_a_condition_means_what_it_says(condition, holds):
    language = read_language(f"{{a^n b^m | {condition}}}", "ab")
    pairs = [(n, m) for n in range(13) for m in range(13)]
    assert [(n, m) for n, m in pairs if language.accepts("a" * n + "b" * m)] == [
        p for p in pairs if holds(*p)
    ]


@pytest.mark.parametrize(
    ("expression", "lengths"),
    [
        ("{0^(ceil(k^(3/2)))}", [0, 1, 3, 6, 8, 12]),
        (r"\{0^{\lceil \sqrt{k^3} \rceil}\}", [0, 1, 3, 6, 8, 12]),
        ("{0^floor(sqrt(k))}", list(range(13))),
        ("{0^floor(k/2/2/2/2)}", list(range(13))),
        ("{0^(n - m^2) | m > 4}", list(range(13))),
    ],
)
def test_a_variable_is_followed_as_far_as_its_exponent_needs(expression, lengths):
    language = read_language(expression, "0")
    assert [length for length in range(13) if language.accepts("0" * length)] == lengths


def test_what_cannot_be_worked_out_exactly_is_an_error_and_not_false():
    with pytest.raises(InputError, match="cannot be done exactly"):
        read_language("{a^n b^m | sqrt(m) < sqrt(n)}", "ab").accepts("aaabb")
