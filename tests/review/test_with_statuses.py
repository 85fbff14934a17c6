"""Whatever counts heads or compares people outside the rules honours statuses and nights in a row."""

import datetime as dt
from dataclasses import replace
from unittest.mock import Mock

import pytest

import nidan
from flat import ward_with
from nidan.conflicts.check import find_conflicts
from nidan.editing.repair import repair
from nidan.editing.stand_ins import find_stand_ins
from nidan.findings.unavoidable import day_capacity, night_capacity
from nidan.findings.verdicts import is_noted
from nidan.form9.figures import form_of
from nidan.hospital import comparing
from nidan.review.feedback import report
from nidan.rules.stage import rules_of
from nidan.ward import roster
from nidan.ward.period import PAD
from nidan.ward.settings import OwnRule
from nidan.ward.staff import Status
from support import cover, row, tiny

DAYS, NIGHTS = ("Sd-S-1", "Sd-S-2"), ("Sn-S-1", "Sn-S-2")
RUNS = (OwnRule("R1", "night", "入 明 | 入 入 明", hard=True),)


def having(name, first=None, **fields):
    return {"statuses": (Status(name, first and dt.date(2024, 11, first)),), **fields}


def filled(text):
    return " ".join((text.split() + ["休"] * 30)[:30])


def lines(ward, stage="day"):
    return [line.text.ja for section in report(ward, stage).sections for line in section.lines]


def test_the_uncounted_are_not_on_duty_in_the_chart_or_spare_for_another_ward():
    ward = tiny(filled("日"), filled("日"), staff=[{}, having("師長")], cover=(cover("day", DAYS, "日", 2),))
    first = report(ward, "day").overview.staffing["day"][0]
    assert (first.on_duty, first.needed, first.short) == (1, 2, True)
    assert next(comparing.balances("A", ward)).margin == -1


@pytest.mark.parametrize(
    ("other", "charted"),
    [(having("パート"), 1), (having("育休"), 1), (having("夜勤免除"), 2), (having("夜勤免除", 11), 2)],
)
def test_the_spread_of_nights_is_of_those_with_a_full_share(other, charted):
    ward = tiny(filled("12h 入 明"), filled(""), staff=[{}, other])
    seen = report(ward, "day").overview
    assert seen.nights == comparing.load(ward).nights == (1, 1)
    assert len(seen.shares) == charted


@pytest.mark.parametrize("status", ["見習い", "夜勤免除", "産休"])
def test_her_nights_are_not_counted_on_to_fill_the_month(status):
    staff = [{"nights": (0, 28)}, having(status, nights=(0, 5))]
    ward = tiny("", "", staff=staff, cover=(cover("night", NIGHTS, "入", 1),))
    (line,) = night_capacity(ward, roster.current(ward.cells))
    assert "合わせて28回" in line.text.ja


@pytest.mark.parametrize(("status", "supply"), [("師長", 21), ("育休", 21), ("パート（月）", 25)])
def test_the_days_that_staff_can_give_follow_their_statuses(status, supply):
    ward = tiny("", "", staff=[{}, having(status)], cover=(cover("day", DAYS, "日", 2),))
    ward = ward_with(ward, holidays=(), holidays_as_weekdays=True)
    (line,) = day_capacity(ward)
    assert f"延べ{supply}人です" in line.text.ja


def test_a_part_timer_is_no_certain_surplus():
    ward = tiny("", "", staff=[{}, having("パート")], cover=(cover("day", DAYS, "日 早 遅 12h", 0, 1),))
    assert not list(day_capacity(ward))


def test_a_night_that_only_the_exempt_could_take_is_known_to_be_short():
    ward = tiny(". . . . 休", "", staff=[{}, having("夜勤免除")], cover=(cover("night", NIGHTS, "入", 1),))
    assert any("11/5" in line for line in lines(ward, "night"))


def test_a_first_night_of_two_in_a_row_is_not_called_impossible():
    ward = tiny(". . 入 明", own_rules=RUNS, cover=(cover("night", NIGHTS, "入", 1),))
    short = next(line for line in lines(ward, "night") if "11/4" in line)
    assert "11/2" not in short


def test_nights_in_a_row_have_the_hours_of_as_many_single_ones():
    ward = tiny(filled("休 入 入 明"), filled("休 入 明 休 入 明"), own_rules=RUNS)
    assert len({person.night_hours for person in form_of([ward]).people}) == 1
    assert report(ward, "day").overview.nights == (2, 2)


def test_a_conflict_names_the_status_and_says_what_an_exception_lifts():
    (conflict,) = find_conflicts(tiny(". . . 入", staff=[having("夜勤免除")]))
    said = conflict.message.ja
    assert "「夜勤免除」" in said and "「スタッフ」シート" in said and "の例外になります" in said


@pytest.mark.parametrize("status", ["夜勤免除", "産休"])
def test_another_rule_gives_way_before_a_status(status):
    rule = OwnRule("R1", "heads", "入", min=1, days="11/20", hard=True)
    (conflict,) = find_conflicts(tiny("", staff=[having(status, 15)], own_rules=(rule,)))
    assert {waiver.rule for way in conflict.ways_out for waiver in way.waivers} == {"R1"}
    assert f"「{status}」の内容や期間" in conflict.message.ja


def test_a_broken_status_is_named_in_the_feedback():
    ward = tiny(filled("休 12h 入 明"), staff=[having("夜勤免除")])
    assert any("「夜勤免除」の人です" in line for line in lines(ward))


@pytest.mark.parametrize(
    ("lost", "status"),
    [("休 休 休 日", "師長"), ("休 休 12h 入 明", "夜勤免除"), ("休 休 12h 入 明", "見習い")],
)
def test_no_stand_in_is_uncounted_or_barred_by_her_status(lost, status):
    needs = (cover("day", DAYS, "日", 1), cover("night", NIGHTS, "入", 1))
    ward = tiny(filled("休 " + lost), filled(""), filled(""), staff=[{}, having(status), {}], cover=needs)
    assert ward.period.dates[PAD + 4].weekday() == 1
    call = find_stand_ins(ward, 0, dt.date(2024, 11, 5))
    assert [each.nurse for each in call.candidates] == [2]


def test_missing_the_second_of_two_nights_still_ends_the_first():
    ward = tiny(
        filled("休 休 休 入 入 明"), filled(""), own_rules=RUNS, cover=(cover("night", NIGHTS, "入", 1),)
    )
    (best,) = find_stand_ins(ward, 0, dt.date(2024, 11, 5)).candidates
    assert best.grid[0][PAD + 3 : PAD + 6] == ("入", "明", "休") and not best.exceptions


def test_work_typed_into_a_long_leave_is_a_broken_status():
    ward = ward_with(tiny("", staff=[having("産休", 10)]), roster=(row(filled("休 " * 14 + "日")),))
    assert any("「産休」の人です。11/15" in line for line in lines(ward))


def test_a_repair_takes_the_nights_from_one_who_became_exempt():
    ward = tiny(*[""] * 7, cover=(cover("night", NIGHTS, "入", 1, 1),))
    options = nidan.Options(time_limit=1)
    ward = nidan.solve(ward, "night", options).ward
    busiest = max(range(7), key=lambda x: roster.current(ward.cells)[x].count("入"))
    staff = [replace(x, **having("夜勤免除")) if i == busiest else x for i, x in enumerate(ward.staff)]
    ward = replace(ward, staff=tuple(staff))
    assert "手直しを補正" in report(ward, "night").summary.ja
    mended = repair(ward, "night", nidan.Options(time_limit=3)).solution
    assert "入" not in roster.current(mended.ward.cells)[busiest][PAD:] and not mended.score.hard


def test_an_earlier_refusal_is_not_noted_on_cells():
    ward = tiny("休?")
    limit = next(x for x in rules_of(ward, "day", roster.current(ward.cells)).limits if x.rule == "Sw-1")
    noted = [is_noted(Mock(limit=replace(limit, rule=rule))) for rule in ("Sw-1", "Sw-3")]
    assert noted == [True, False]
