"""Partial credit for a wrong grammar or a machine that is decided through one."""
