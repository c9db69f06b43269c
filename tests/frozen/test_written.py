from pathlib import Path

from submissions.models import Submission
from submissions.work import writings


def test_a_stored_written_answer_opens_whole():
    content = Path(__file__).with_name("written-1.zip").read_bytes()
    text, attachments = writings.stored(Submission(filename="answer.zip", content=content))
    assert text == "A sample proof about $ε$."
    assert [each.content_type for each in attachments] == ["application/pdf", "image/jpeg"]
