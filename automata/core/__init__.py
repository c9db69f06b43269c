"""What every part of the engine shares: words, limits, errors, and the types that a formalism is made of."""
