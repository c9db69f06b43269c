"""Transition tables: CSV, Excel, Markdown, LaTeX and aligned text."""
