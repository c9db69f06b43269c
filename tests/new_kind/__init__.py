"""A sample kind, added by the recipe in docs/architecture.md, and a walk through the product with it."""
