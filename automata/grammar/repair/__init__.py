"""The fewest edits, at most two, that make a grammar or a machine correct."""
