"""Building reference languages: short expressions over ready-made languages, and examples to check."""

from automata.languages.evaluation import read_language
from automata.languages.examples import Samples, check_examples, sample_words

__all__ = ["Samples", "check_examples", "read_language", "sample_words"]
