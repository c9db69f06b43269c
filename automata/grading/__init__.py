"""The grading rules: exercise kinds, partial credit, repair and the report."""
