"""What staff can learn from a class's answers: progress, common mistakes and similarity."""
