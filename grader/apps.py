from importlib import import_module

from django.apps import AppConfig


class GraderConfig(AppConfig):
    name = "grader"

    def ready(self) -> None:
        import_module("grader.celery")  # So that every process publishes to the configured broker.
