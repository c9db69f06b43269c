"""The template library `diagrams`."""
