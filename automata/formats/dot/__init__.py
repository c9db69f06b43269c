"""Graphviz's DOT."""
