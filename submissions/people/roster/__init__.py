"""Importing a class list: `reading` finds the people in a file, and `importing` gives them places."""
