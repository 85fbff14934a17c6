"""Doing what a conflict advises, as the head nurse would, and seeing whether a roster follows."""

import datetime as dt
from dataclasses import replace

from nidan.rules.score import score
from nidan.search.control import Clock, NoRoster, Options
from nidan.search.solve import solve_task
from nidan.search.task import build_task
from nidan.ward import roster
from nidan.ward.period import PAD
from support import edited, row


def day(number):
    return PAD + number - 1


def date(number):
    return dt.date(2024, 11, number)


def requested(ward, cells):
    """The ward after typing into its requests: {(row, day): symbol}."""
    return replace(ward, requests=edited(replace(ward, roster=ward.requests), cells).roster)


def with_nights(ward, *rows):
    """The ward as if the night stage had placed these rows."""
    placed = roster.with_roster(ward, tuple(map(row, rows)))
    return replace(placed, solved={"night": score(placed, "night").penalty})


def followed(ward, *ways):
    for way in ways:
        for nurse, when, shift in way.changes:
            cell = roster.cells(ward)[nurse][when]
            if cell.pinned:
                ward, _ = roster.toggle_pins(ward, [(nurse, when)])
            if shift or cell.origin == "edit":
                ward = edited(ward, {(nurse, when): shift and ward.master.symbol_for(shift)})
            else:
                ward = requested(ward, {(nurse, when): ""})
        ward = replace(ward, exceptions=ward.exceptions + way.waivers)
    return ward


def has_roster(ward, stage="night"):
    """Asked of the PuLP model, which shares nothing with the check but the rules."""
    task = build_task(ward, "day" if stage == "day" else "all")
    hard = replace(task, limits=tuple(limit for limit in task.limits if limit.hard), worsts=())
    try:
        solve_task(hard, Options(engine="highs"), Clock(60))
    except NoRoster as error:
        assert error.proved
        return False
    return True
