"""A sample kind, added by the recipe in docs/extending.md, and a walk through the product with it."""
