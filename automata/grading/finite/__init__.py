"""What the kinds share whose references and answers are finite automata or regular expressions."""
