"""The pages of Turing machines."""
