"""Context-free grammars: parsing, normal forms and comparison, with their notation and feedback."""
