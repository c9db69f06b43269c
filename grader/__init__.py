"""The Django project and the ways in. This file imports nothing, so that `nerode grade` starts fast."""
