"""What instructors set: courses, assignments, problems, the bank and course files."""
