"""What the kinds about words and about proofs that a language is not regular share."""
