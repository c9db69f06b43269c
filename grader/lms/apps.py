from importlib import import_module

from django.apps import AppConfig


class LmsConfig(AppConfig):
    name = "grader.lms"

    def ready(self) -> None:
        import_module("grader.lms.signals")
        import_module("grader.lms.tasks")  # Publishers look tasks up by name, as workers do.
