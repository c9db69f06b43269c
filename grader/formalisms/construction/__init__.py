"""The pages of general constructions."""
