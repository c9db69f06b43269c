"""Grammars as people type them and as JFLAP keeps them."""
