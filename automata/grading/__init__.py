"""Grading: `exercise` grades an answer by its kind, and `reveal` filters the report."""
