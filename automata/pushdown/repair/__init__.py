"""The edits by which a search repairs a pushdown automaton."""
