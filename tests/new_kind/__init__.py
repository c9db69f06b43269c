"""A sample kind, added by the recipe in docs/programmers.md, and a walk through the product with it."""
