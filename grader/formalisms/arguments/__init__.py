"""The pumping game, and what the workbench must not do for a problem that asks for an argument."""
