"""Courses, problems, submissions, results and grades, and the operations on them. No views."""
