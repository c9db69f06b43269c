"""Checking that a file is an image, and making a large one smaller.

Pillow is imported on first use, since most processes never need it.
"""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

from defusedxml import DefusedXmlException, ElementTree

from automata import InputError
from submissions.models import Image

if TYPE_CHECKING:
    import PIL.Image

MOST_BYTES = 20_000_000
_SMALL_BYTES = 100_000
_LONGEST_SIDE = 1_600
_MOST_PIXELS = 40_000_000
_TOO_MANY_PIXELS = f"This image is over the limit of {_MOST_PIXELS // 10**6} million pixels."
_NOT_AN_IMAGE = "This is not a PNG, JPEG, GIF, WebP or SVG image, or it is damaged. Save it as one of those."


class Checked(NamedTuple):
    content_type: str
    content: bytes

    @property
    def extension(self) -> str:
        return self.content_type.removeprefix("image/").removesuffix("+xml")


def check(content: bytes) -> Checked:
    """What it is goes by the bytes and never by a name. Raises InputError unless they are a whole image."""
    if _is_svg(content):
        return Checked(Image.SVG, content)
    with opened(content) as picture:
        return Checked(_content_type(picture), content)


def prepare(content: bytes) -> Checked:
    """An upload as it is kept. A large one is scaled down, and a photograph loses its camera's data."""
    from PIL.ImageOps import exif_transpose

    if len(content) > MOST_BYTES:
        raise InputError(f"This file is over the limit of {MOST_BYTES // 10**6} MB.")
    if _is_svg(content):
        return Checked(Image.SVG, content)
    with opened(content) as picture:
        if len(content) <= _SMALL_BYTES and not picture.getexif():
            return Checked(_content_type(picture), content)
        upright = exif_transpose(picture).convert("RGBA" if picture.has_transparency_data else "RGB")
        upright.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        smaller = io.BytesIO()
        upright.save(smaller, "WEBP", quality=85)
    return Checked("image/webp", smaller.getvalue())


def _is_svg(content: bytes) -> bool:
    try:
        return bool(ElementTree.fromstring(content).tag == "{http://www.w3.org/2000/svg}svg")
    except (ElementTree.ParseError, DefusedXmlException, LookupError, ValueError):
        return False


def _content_type(picture: "PIL.Image.Image") -> str:
    """Pillow calls a phone's JPEG with several frames MPO."""
    return f"image/{picture.format}".lower().replace("/mpo", "/jpeg")


@contextmanager
def opened(
    content: bytes, least_side: int = _LONGEST_SIDE, if_damaged: str = _NOT_AN_IMAGE
) -> Iterator["PIL.Image.Image"]:
    """Raises InputError, also for a fault that is only met inside the block."""
    import PIL.Image

    try:
        with PIL.Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "GIF", "WEBP")) as picture:
            picture.draft(None, (least_side, least_side))  # A JPEG is then decoded at a smaller size.
            if picture.width * picture.height > _MOST_PIXELS:
                raise PIL.Image.DecompressionBombError
            picture.load()
            yield picture
    except PIL.Image.DecompressionBombError as error:
        raise InputError(_TOO_MANY_PIXELS) from error
    except (OSError, SyntaxError, ValueError) as error:
        raise InputError(if_damaged) from error
