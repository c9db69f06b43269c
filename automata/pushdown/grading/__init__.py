"""Grading a pushdown automaton. All that it shares with a grammar is in `automata.grammar`."""
