"""From bytes to text, rows or a drawing, and from a drawing back. Nothing here knows a formalism."""
