"""Synthetic wards like the samples, in any month, with other people, settings and requests."""

import datetime as dt
import random
import sys
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from flat import lines_of, ward_with
from nidan.ward import roster
from nidan.ward.period import PAD, SATURDAY, Period, holidays_of
from nidan.ward.staff import REST_NAMES
from support import sample


def generated(kind, seed, month=None):
    """A ward of sample `kind`'s size ("A" to "D", "A10"), for the month that starts on `month`."""
    rng = random.Random(f"{kind}{seed}")
    ward = sample(kind)
    period = Period(month or dt.date(2027, rng.randint(1, 12), 1))
    holidays = holidays_of(period)
    staff = tuple(
        nurse if "fixed_weekdays" in nurse.tags else replace(nurse, rest=rng.choice(list(REST_NAMES)))
        for nurse in ward.staff
    )
    rotating = [nurse.id for nurse in staff if nurse.work == "rotating"]
    stand_in = dict(zip(rotating, rng.sample(rotating, len(rotating)), strict=True))
    pasts = [row[:PAD] for row in ward.month.requests]
    for work in ("rotating", "night_only"):
        alike = [i for i, nurse in enumerate(staff) if nurse.work == work]
        for i, past in zip(alike, rng.sample([pasts[i] for i in alike], len(alike)), strict=True):
            pasts[i] = past
    ward = ward_with(
        ward,
        name=f"{ward.settings.name}-{seed}",
        period=period,
        holidays=holidays,
        weekly_offs=period.usual_offs(holidays),
        staff=staff,
        requests=tuple(past + ("",) * (period.length + PAD) for past in pasts),
        forbidden_pairs=tuple(
            replace(pair, staff=tuple(stand_in.get(id, id) for id in pair.staff))
            for pair in lines_of(ward).forbidden_pairs
        ),
        forbidden_work=tuple(
            replace(ban, staff=stand_in.get(ban.staff, ban.staff)) for ban in lines_of(ward).forbidden_work
        ),
    )
    return with_requests(ward, seed)


def tight(kind, seed):
    """A generated ward with about twice the requests."""
    return with_requests(generated(kind, seed), f"{seed} again")


def with_requests(ward, seed):
    """The ward with a new month's requests in its open cells. None of them conflicts with another."""
    rng = random.Random(f"{ward.period.start}{seed}")
    days = ward.period.days
    free = [day for day in days if ward.day_kinds[day] >= SATURDAY]
    workdays = [day for day in days if day not in free]
    rows = [list(row) for row in ward.month.requests]
    taken = roster.current(ward.cells)
    # A night at the end of last month needs the first days of this one.
    first_open = [
        PAD + 4 * any(shift in ("12h", "入", "明") for shift in row[PAD - 1 : PAD + 1]) for row in taken
    ]
    men = [i for i, nurse in enumerate(ward.staff) if "male" in nurse.tags]

    def ask(index, start, shifts):
        span = range(start, start + len(shifts))
        if (
            start < first_open[index]
            or span.stop > days.stop
            or any(rows[index][d] or taken[index][d] for d in span)
        ):
            return
        if index in men and any(sum(bool(rows[man][d]) for man in men) >= len(men) // 2 for d in span):
            return
        rows[index][start : span.stop] = map(ward.master.symbol_for, shifts)

    for index, nurse in enumerate(ward.staff):
        if "fixed_weekdays" in nurse.tags:
            for day in free:
                ask(index, day, ["休"])
        else:
            if rng.random() < 0.2:
                ask(index, rng.choice(days), ["休", *["特休"] * rng.randint(2, 4), "休"])
            for _ in range(rng.randint(1, 3)):
                ask(index, rng.choice(free if rng.random() < 0.5 else days), ["休"] * rng.randint(1, 2))
        for shift, chance in (("他", 0.7), ("他", 0.3), ("特休", 0.4), ("日", 0.2)):
            if rng.random() < chance and nurse.work != "night_only":
                ask(index, rng.choice(workdays), [shift])
    return ward_with(ward, requests=tuple(map(tuple, rows)))
