"""Example words, and arguments that a language is not regular, which are checked up to a bound."""
