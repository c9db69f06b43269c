"""Making a written answer fit to keep: every file is what it claims to be, and says nothing of its camera."""

import io
import re
from collections.abc import Iterable

from django.conf import settings

from automata import InputError
from automata.core.options import clip
from automata.written import bundle
from automata.written.bundle import Attachment, Writing
from submissions.coursework import image_files
from submissions.models import Submission

_LEAST_SIDE = 1_400
"""A photograph is decoded at a half or a quarter of its size, as long as both sides keep this many pixels."""
_MOST_PIXELS = 6_000_000
_JPEG_IN_PDF = re.compile(rb"stream\r?\n\xff\xd8(?=\xff)")
_ABOUT_THE_CAMERA = (0xE1, 0xED, 0xFE)
"""The segments of a JPEG for Exif and XMP, for IPTC, and for comments."""
_START_OF_SCAN, _COMMENT, _MOST_SEGMENTS = 0xDA, 0xFE, 100


def prepare(files: Iterable[tuple[str, bytes]]) -> Writing:
    """From files with their names. Typed text has none. Raises InputError."""
    writing = bundle.read(files, settings.NERODE_LIMITS)
    writing = writing._replace(attachments=tuple(map(_cleaned, writing.attachments)))
    bundle.check_limits(writing, settings.NERODE_LIMITS)
    return writing


def stored(submission: Submission) -> Writing:
    """An answer that was accepted, whatever the limits have become since."""
    content = bytes(submission.content)
    size = len(content)
    limits = settings.NERODE_LIMITS._replace(written_bytes=size, written_characters=size, written_files=size)
    return bundle.read([(submission.filename, content)], limits)


def _cleaned(file: Attachment) -> Attachment:
    try:
        return (
            file._replace(content=_pdf(file.content)) if file.content_type == bundle.PDF else _picture(file)
        )
    except InputError as error:
        raise InputError(f"{clip(file.name) or 'The file'}: {error}") from error


def _picture(file: Attachment) -> Attachment:
    """Only its pixels are kept, turned upright and on white."""
    import PIL.Image
    from PIL.ImageOps import exif_transpose

    with image_files.opened(file.content, _LEAST_SIDE, "This picture is damaged. Take it again.") as picture:
        upright = exif_transpose(picture)
        if upright.mode.startswith("I"):  # A scanner's 16 bits of grey, which `convert` would clip to white.
            upright = upright.convert("I").point(lambda value: value * (1 / 257))
        upright = upright.convert("RGBA" if upright.has_transparency_data else "RGB")
    if (shrink := (upright.width * upright.height / _MOST_PIXELS) ** 0.5) > 1:
        upright = upright.resize((round(upright.width / shrink) or 1, round(upright.height / shrink) or 1))
    plain, saved = PIL.Image.new("RGB", upright.size, "white"), io.BytesIO()
    plain.paste(upright, mask=upright if upright.mode == "RGBA" else None)
    try:
        plain.save(saved, "JPEG", quality=85, subsampling=0)
    except (OSError, ValueError) as error:
        raise InputError("This picture is too long to keep. Cut it into several.") from error
    return Attachment(file.name, "image/jpeg", saved.getvalue())


def _pdf(content: bytes) -> bytes:
    """A scanning app puts whole photographs into a PDF. Their camera data is blanked in place."""
    if b"%%EOF" not in content or b"startxref" not in content:
        raise InputError("This PDF is damaged or cut short. Save it again.")
    blanked = bytearray(content)
    at = 0
    while found := _JPEG_IN_PDF.search(content, at):
        at = found.end()
        for _ in range(_MOST_SEGMENTS):
            head = content[at : at + 4]
            end = at + 2 + int.from_bytes(head[2:])
            if (
                len(head) < 4
                or head[0] != 0xFF
                or head[1] == _START_OF_SCAN
                or not at + 4 <= end <= len(content)
            ):
                break
            if head[1] in _ABOUT_THE_CAMERA:
                blanked[at + 1], blanked[at + 4 : end] = _COMMENT, b" " * (end - at - 4)
            at = end
    return bytes(blanked)
