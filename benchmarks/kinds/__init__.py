"""Every kind of exercise, timed through every way in."""
