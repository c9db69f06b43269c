"""A place to try any two machines, with the worked steps."""
