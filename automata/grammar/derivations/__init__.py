"""Derivations as students write them: reading, checking, credit."""
