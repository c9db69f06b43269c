"""Grading: `exercise` grades answers as one of the `kinds` says, and `reveal` filters its `report`."""
