"""Grading files that were collected elsewhere."""
