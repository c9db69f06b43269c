from importlib import import_module

from django.apps import AppConfig


class SubmissionsConfig(AppConfig):
    name = "submissions"

    def ready(self) -> None:
        import_module("submissions.tasks")  # Publishers look tasks up by name, as workers do.
