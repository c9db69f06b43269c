"""Feedback on a wrong regular expression: how it matches a word, where to look, and a repair."""
