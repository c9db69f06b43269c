"""The fewest edits, at most two, that make a grammar or a pushdown automaton correct."""
