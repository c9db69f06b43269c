"""Typed or pasted text as plain lines, and the notes and declarations among them."""
