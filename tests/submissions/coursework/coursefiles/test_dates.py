from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from automata.core.errors import InputError
from submissions.coursework.coursefiles.values import _time

ZONE = ZoneInfo("America/Chicago")


@pytest.mark.parametrize(
    "day", ["2030/09/13", "2030/9/13", "13 Sep 2030", "September 13, 2030", "2030-09-13"]
)
def test_a_date_with_one_reading_is_taken(day):
    assert _time(day, ZONE, "23:59") == datetime(2030, 9, 13, 23, 59, tzinfo=ZONE)
    assert _time(f"{day} 17:00", ZONE, "23:59") == datetime(2030, 9, 13, 17, tzinfo=ZONE)


@pytest.mark.parametrize("day", ["09/10/2030", "09/10/30", "31 Sep 2030"])
def test_any_other_is_refused(day):
    with pytest.raises(InputError, match=day):
        _time(day, ZONE, "23:59")
