"""What is particular to each formalism in the browser. `pages.py` says what a folder here may hold."""
