"""Signed webhooks, to the Standard Webhooks specification."""
