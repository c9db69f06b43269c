"""Courses, assignments, problems and their policy."""
