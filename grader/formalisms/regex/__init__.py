"""Regular expressions on pages."""
