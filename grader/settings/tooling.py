"""Settings for type checking and other tools that need no data folder."""

SECRET_KEY = "tooling"
