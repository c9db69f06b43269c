"""Code shared by the kinds of exercise on finite automata and regular expressions."""
