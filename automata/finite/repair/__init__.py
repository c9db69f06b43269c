"""The fewest edits to a student's own machine that make it a correct answer."""
