"""Pushdown automata, with their notation and feedback. Words are decided through their grammars."""
