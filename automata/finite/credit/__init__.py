"""Scores: `score` has those of every kind, and `measures` the partial credit for a finite automaton."""
