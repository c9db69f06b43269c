"""Webhooks, LTI 1.3, and the delivery of grades."""
