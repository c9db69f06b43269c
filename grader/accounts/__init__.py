"""Signing in and up, passwords, and one's own settings."""
