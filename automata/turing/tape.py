"""What a tape holds, where it ends, and how a head moves on it."""

BLANK = "□"
"""The blank in every machine, however its author writes it."""
ANY = "~"
"""To read this is to read any symbol, the blank included. To write it is to leave the cell as it is."""
SHIFTS = {"L": -1, "R": 1, "S": 0}
TWO_WAY, ONE_WAY = "two-way", "one-way"
