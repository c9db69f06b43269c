"""Language expressions on pages."""
