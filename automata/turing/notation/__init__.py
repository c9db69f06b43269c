"""Reading and writing Turing machines."""
