"""How the layers above take part, without this one importing them."""

from django.dispatch import Signal

sweeping = Signal()
"""Sent on each round of the sweep, so that other kinds of job can wake what is overdue."""
