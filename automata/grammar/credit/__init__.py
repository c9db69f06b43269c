"""Partial credit for a wrong grammar or pushdown automaton."""
