"""From results to points: which attempt counts, overrides, the gradebook, and what needs attention."""
