"""A machine given by its five parts, as typed text or as JSON."""
