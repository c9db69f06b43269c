"""Pushdown automata as people type or save them."""
