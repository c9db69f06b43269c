"""The sample course that `nerode serve --demo` makes."""
