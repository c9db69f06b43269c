"""How the layers above take part, without this one importing them."""

from django.dispatch import Signal

events_stored = Signal()
"""Sent after a transaction that wrote grade events has committed. A hint only: it can be lost."""

sweeping = Signal()
"""Sent on each round of the sweep, so that other kinds of job can wake what is overdue."""
