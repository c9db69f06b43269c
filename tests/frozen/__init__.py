"""Sample data as each released format stored it. Every later release must open all of it, whole.

Never edit or remake a data file here. A new format version adds its own beside them.
"""
