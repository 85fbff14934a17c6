"""The size of the mixed-integer program, which decides how long plain HiGHS and CBC take."""

from dataclasses import replace

import pytest

from nidan.rules.limits import NO_SUBJECT, REQUIRED, Ban, Boards, Pattern, Step
from nidan.rules.sets import EVERY_DAY, CodeSet, Days
from nidan.search.lasting import lasting_limits
from nidan.search.model import Model
from nidan.search.task import build_task
from nidan.search.tighten import tighten
from nidan.ward.period import PAD
from support import sample


@pytest.mark.parametrize("name", "AD")
def test_a_night_is_one_variable_even_where_it_ends_next_month(name):
    ward = sample(name)
    model, code = Model(tighten(build_task(ward, "night"))), ward.shifts.code
    starts = [(nurse, day) for nurse, day, shift in model.choices if shift == code["入"]]
    assert any((nurse, ward.period.days.stop, code["明"]) in model.choices for nurse, _ in starts)
    for nurse, day in starts:
        own = model.choices[nurse, day, code["入"]]
        assert model.choices.get((nurse, day + 1, code["明"]), own) == own
        # After a 16h night, another may take the place of the day off.
        if ward.night_order(ward.staff[nurse]).before:
            assert model.choices.get((nurse, day + 2, code["休"]), own) == own


def test_a_night_ban_lasts_on_the_one_day_on_which_its_twin_of_the_day_stage_is_waived():
    patterns = (Pattern((Step(0, 0, CodeSet.one(3)),), Days.span(PAD, 3)),)
    night = Ban("R1", "sequence", NO_SUBJECT, 0, patterns, priority=REQUIRED)
    twin = replace(night, rule="R2").on_days(EVERY_DAY - Days.one(PAD + 1))
    open_cells = Boards.of_domains([[CodeSet.of((3, 4))] * 10])
    (left,) = lasting_limits([night], [twin], open_cells)
    assert [list(pattern.starts) for pattern in left.patterns] == [[PAD + 1]]
