"""Finite automata as people type them: definitions, tables and the native file."""
