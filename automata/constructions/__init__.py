"""General constructions: five-tuples that say how to build a machine from any given ones."""
