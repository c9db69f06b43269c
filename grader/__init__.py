"""The Django project and the ways in. Importing this package must not import Django: `nerode grade` is quick."""
