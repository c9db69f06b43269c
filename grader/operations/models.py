from django.db import models


class Heartbeat(models.Model):
    """When a part of the service last showed that it works: the sweep, or the workers of one queue."""

    part = models.CharField(max_length=20, primary_key=True)
    at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.part} at {self.at}"
