"""What a wrong answer is told: counterexamples, patterns, hints and notices."""
