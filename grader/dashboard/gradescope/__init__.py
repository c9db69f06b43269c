"""Exporting problems as a Gradescope autograder."""
