"""Grades, attempts, overrides, regrades and exports."""
