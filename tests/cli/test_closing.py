"""The closing message and the JSON say the same."""

import re
from dataclasses import replace
from pathlib import Path

from advice import with_nights
from nidan.ward import roster
from office.wards import saved
from support import tiny


def test_the_nights_of_a_finished_roster_have_one_penalty_the_one_they_had(nidan):
    nights = with_nights(tiny(""), ". 12h 入 明 休")
    month = tuple(tuple(shift or "休" for shift in row) for row in roster.current(nights))
    ward = replace(
        roster.with_roster(nights, month, roster.current(nights)), solved={**nights.solved, "day": 0}
    )
    told = nidan("score", saved(ward, Path("w.json")), "--stage", "night", "--lang", "en")
    assert told["penalty"] == nights.solved["night"] > 0
    assert re.findall(r"([\d,]+) points", told["message"]) == [f"{told['penalty']:,}"]
