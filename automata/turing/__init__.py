"""Turing machines: how they run, how they are compared, and the feedback on them."""
