"""Finite automata: their algorithms, one a file, with their notation and the feedback on them."""
