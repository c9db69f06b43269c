"""Transition tables: a row for each state, or a row for each edge."""
