"""Pushdown automata on pages and in the editor."""
