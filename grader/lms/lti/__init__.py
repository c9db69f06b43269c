"""LTI 1.3 Advantage, as a tool. pylti1p3next speaks the services; these modules add what it leaves out."""
