"""Statements in English about a wrong answer's language: `search` proposes them and `proof` checks them."""
