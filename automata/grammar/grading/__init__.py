"""Grading grammars: the verdict, the feedback, repairs and credit."""
