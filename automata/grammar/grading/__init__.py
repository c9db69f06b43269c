"""Grading grammars and pushdown automata: the verdict, the feedback, repairs and credit."""
