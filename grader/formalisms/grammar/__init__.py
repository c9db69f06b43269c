"""Grammars on pages."""
