"""The size of the mixed-integer program, which decides how long plain HiGHS and CBC take."""

import pytest

from nidan.search.model import Model
from nidan.search.task import build_task
from nidan.search.tighten import tighten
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
