"""The pictures in a course's statements."""

import re

from django.db import models

from submissions.models.people import Course


class Image(models.Model):
    """A picture that the course's statements show by its name. Only `coursework.images` writes it."""

    SVG = "image/svg+xml"
    NAME = re.compile(r"(?ai)(?<![\w.-])[\w-][\w.-]{0,90}\.(?:png|jpe?g|gif|webp|svg)(?![\w-])")

    course = models.ForeignKey(Course, models.CASCADE, related_name="images")
    name = models.CharField(max_length=100)
    content_type = models.CharField(max_length=20)
    content = models.BinaryField()

    class Meta:
        ordering = ("name",)
        constraints = (models.UniqueConstraint(fields=("course", "name"), name="one_image_a_name"),)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def named_in(cls, *texts: str) -> set[str]:
        return {name for text in texts for name in cls.NAME.findall(text)}
