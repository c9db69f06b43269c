"""Machines on pages: drawings, the trace player and the editor."""
