"""Building reference languages: short expressions and set-builder notation."""

from automata.languages.evaluation import read_language, read_regular_language
from automata.languages.examples import Samples, sample_words

__all__ = ["Samples", "read_language", "read_regular_language", "sample_words"]
