"""Keeping a rule about some of the staff from being met at the cost of the others."""

import math
from collections.abc import Collection, Iterator

from nidan.rules.kinds import Frame
from nidan.rules.limits import Limit
from nidan.rules.wording import say_shifts
from nidan.text import in_quotes
from nidan.ward import shifts as s
from nidan.ward.settings import OwnRule
from nidan.ward.shifts import Shifts

# What a shift over her share costs when the rule itself is required: less than a day's missing nurse.
_UNDER_A_REQUIRED_RULE = 900


def shares_of_others(
    frame: Frame, rule: OwnRule, shifts: Shifts, included: Collection[int], gain: float
) -> Iterator[Limit]:
    """count <= ceil(need / people able) + 1, for each nurse who is not `included` in the rule.

    It holds for each daytime shift that has a head count of its own, such as 早 or 遅. `gain` is the most
    that the rule's amount can fall by giving one of its `shifts` away, so that doing so never pays.
    """
    ward = frame.ward
    weight = _UNDER_A_REQUIRED_RULE if rule.hard else rule.weight * gain
    for line in ward.settings.cover if frame.stage == "day" else ():
        duty = frozenset().union(*map(ward.master.step, line.shifts))
        if line.dated or s.DAY in duty or not duty <= frame.shifts.day or not duty & shifts & frame.fillers:
            continue
        need = sum(bounds[0] for day in frame.month if (bounds := ward.cover_on(line, day)))
        able = [row.regarding(duty) for row in frame.rows if line.includes(row.nurse) and row.can_take(duty)]
        if not need or not (people := sum(row.presence for row in able)):
            continue
        what = in_quotes(say_shifts(ward, duty))
        for row in (row for row in able if row.index not in included):
            requested = sum(
                ward.master.shift_of(ward.month.requests[row.index][day]) in duty for day in frame.month
            )
            asked = frame.personal.monthly_range(row.index, duty)[0]
            most = max(math.ceil(need * row.presence / people) + 1, requested, asked)
            yield row.count(rule.id, what, row.days_of(duty), most=most).with_priority(weight)
