"""What a score's reason claims of a stock answer, as a test of one word that the engine has no part in."""

import re


def _is_nested(word, x, y):
    while x + y in word:
        word = word.replace(x + y, "")
    return not word


CLAIMS = {
    "(.) repeated": lambda word, x: set(word) == {x},
    "words of any length|every word over some of the symbols": lambda word: True,
    "words of even length": lambda word: len(word) % 2 == 0,
    "words of odd length": lambda word: len(word) % 2 == 1,
    "words whose length is a multiple of three": lambda word: len(word) % 3 == 0,
    "words of at least two symbols": lambda word: len(word) >= 2,
    "words that start with (.)": str.startswith,
    "words that end in (.)": str.endswith,
    "words that contain (.)": lambda word, x: x in word,
    "words with an even number of (.)'s": lambda word, x: word.count(x) % 2 == 0,
    "words with an odd number of (.)'s": lambda word, x: word.count(x) % 2 == 1,
    "some (.)'s and then some (.)'s": lambda word, x, y: not word.lstrip(x).lstrip(y),
    "(.) and (.) in turn": lambda word, x, y: word == (x + y) * (len(word) // 2),
    "words that end in (.) and then (.)": lambda word, x, y: word.endswith(x + y),
    "words that contain (.) and then (.)": lambda word, x, y: x + y in word,
    "some (.)'s and then as many (.)'s": lambda word, x, y: word == x * (n := len(word) // 2) + y * n,
    "(.) and (.) nested like brackets": _is_nested,
    "palindromes": lambda word: word == word[::-1],
    "palindromes of even length": lambda word: word == word[::-1] and len(word) % 2 == 0,
    "the empty word alone": lambda word: False,
}


def stock_named(reason):
    return (
        found[1] if (found := re.search(r"without reading the problem: (.*)\. That earns", reason)) else None
    )


def assert_is_the_stock(name, words, accepts):
    """The claim is about the words that are not empty, over the symbols that the answer uses."""
    accepted = {word for word in words if word and accepts(word)}
    used = set("".join(accepted))
    claim, symbols = next((c, m.groups()) for text, c in CLAIMS.items() if (m := re.fullmatch(text, name)))
    assert accepted == {word for word in words if word and set(word) <= used and claim(word, *symbols)}, name


def some_words(random, alphabet):
    """Short and long, each over one, two or all of the symbols."""
    parts = [random.sample(alphabet, min(size, len(alphabet))) for size in (1, 2, 16) for _ in range(60)]
    words = ["".join(random.choices(part, k=random.randint(1, 7))) for part in [*parts, *[alphabet[:2]] * 60]]
    return ["", *alphabet, *(x + y for x in alphabet for y in alphabet), *words]
