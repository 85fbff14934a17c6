"""Hours typed in a roster cell."""

import datetime as dt
from dataclasses import replace

import pytest

from nidan.review.labour_law import minutes_worked
from nidan.rules.validate import problems
from nidan.storage.ward_file import ward_from_json, ward_to_json
from nidan.ward import texts
from nidan.ward.month import Change, Posting
from nidan.ward.period import PAD
from nidan.ward.posted import as_posted
from nidan.ward.symbols import Symbol
from nidan.ward.worked import fault, inner_morning, usual_times, worked
from support import edited, tiny


def typed(*cells, **settings):
    ward = tiny("", night_system="16h", **settings)
    row = ("",) * PAD + cells + ("",) * (len(ward.period.dates) - PAD - len(cells))
    return replace(ward, month=replace(ward.month, roster=(row,)))


def clock(ward, day=0):
    time = worked(ward.master, ward.cells[0], PAD + day)
    return tuple(" ".join("-".join(f"{t // 60}:{t % 60:02}" for t in x) for x in part) for part in time[:4])


@pytest.mark.parametrize(
    ("text", "shift", "spans"),
    [
        ("日", "日", ("8:30-17:15", "", "", "")),
        ("日+2", "日", ("8:30-17:15", "", "17:15-19:15", "")),
        ("日＋１．５", "日", ("8:30-17:15", "", "17:15-18:45", "")),
        ("日+1.25", "日", ("8:30-17:15", "", "17:15-18:30", "")),
        ("日 残業45分", "日", ("8:30-17:15", "", "17:15-18:00", "")),
        ("遅+1:10", "遅", ("11:00-19:45", "", "19:45-20:55", "")),
        ("日+7:30-8:30", "日", ("8:30-17:15", "", "7:30-8:30", "")),
        ("8:30-19:15", "日", ("8:30-17:15", "", "17:15-19:15", "")),
        ("8時～18時半", "日", ("8:30-17:15", "", "8:00-8:30 17:15-18:30", "")),
        ("8:30-16:00", "日", ("8:30-16:00", "", "", "")),
        ("日 9:30-18:15", "日", ("9:30-18:15", "", "", "")),
        ("11:00-21:00", "遅", ("11:00-19:45", "", "19:45-21:00", "")),
        ("日 年2", "日", ("8:30-15:15", "", "", "15:15-17:15")),
        ("日(時間休8:30-9:30)", "日", ("9:30-17:15", "", "", "8:30-9:30")),
        ("日+1 会議14:00-15:00", "日", ("8:30-14:00 15:00-17:15", "14:00-15:00", "17:15-18:15", "")),
        ("日研修45分", "日", ("8:30-12:30 13:15-17:15", "12:30-13:15", "", "")),
        ("研修", "他:研修", ("", "8:30-17:15", "", "")),
        ("会議 14:00-15:00", "他:会議", ("", "14:00-15:00", "", "")),
        ("入+1", "入", ("16:30-24:00", "", "15:30-16:30", "")),
        ("明+1", "明", ("0:00-9:00", "", "9:00-10:00", "")),
        ("休", "休", ("", "", "", "")),
    ],
)
def test_a_cell_counts_as_its_shift_and_gives_its_minutes(text, shift, spans):
    ward = typed(text)
    assert not problems(ward)
    assert (ward.cells[0][PAD].shift, clock(ward)) == (shift, spans)
    assert ward_from_json(ward_to_json(ward)).cells == ward.cells
    assert clock(typed(ward.cells[0][PAD].typed)) == spans


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("休+2", texts.HOURS_WITHOUT_WORK),
        ("日 年1.5", texts.LEAVE_BY_WHOLE_HOURS),
        ("日 年9", texts.LEAVE_FILLS_THE_DAY),
        ("日 年8", texts.LEAVE_FILLS_THE_DAY),
        ("日 年8:30-17:15", texts.LEAVE_FILLS_THE_DAY),
        ("日 年17:00-19:00", texts.HOURS_DO_NOT_FIT),
        ("日+20時間", texts.OVERTIME_TOO_LONG),
        ("日+1.30", texts.HOW_TO_WRITE_HOURS),
        ("日 会議17:00-18:00", texts.HOURS_DO_NOT_FIT),
        ("16:30-9:00", texts.NIGHT_ENDS_NEXT_DAY),
        ("8:30-7:15", texts.TIMES_OF_ANOTHER_SHIFT),
        ("日 17:15-19:15", texts.TIMES_OF_ANOTHER_SHIFT),
        ("日+15", texts.HOW_TO_WRITE_HOURS),
        ("日-2", texts.HOW_TO_WRITE_HOURS),
        ("時間休2", texts.HOW_TO_WRITE_HOURS),
    ],
)
def test_doubtful_hours_are_refused_at_their_cell(text, said):
    (problem,) = problems(typed(text))
    assert problem.path == ("roster", 0, PAD)
    assert said.ja in problem.message.ja


def test_overtime_may_not_run_into_the_next_shift():
    late = Symbol("遅", "遅", start=dt.time(15), end=dt.time(23))
    symbols = (late, Symbol("日", "日", start=dt.time(6), end=dt.time(14)), Symbol("休", "休"))
    rows = [
        typed(*cells, symbols=symbols).cells[0] for cells in (("遅+8", "日"), ("遅+7", "日"), ("遅+8", "休"))
    ]
    master = typed(symbols=symbols).master
    assert [fault(master, row, PAD) for row in rows] == [texts.OVERTIME_TOO_LONG, None, None]


def test_a_night_timed_as_one_is_split_at_midnight():
    night = Symbol("入", "入", start=dt.time(16), end=dt.time(9, 30))
    ward = typed(
        "入", "明+1", "日", symbols=(night, Symbol("明", "明"), Symbol("日", "日"), Symbol("休", "休"))
    )
    assert [clock(ward, 0), clock(ward, 1)] == [
        ("16:00-24:00", "", "", ""),
        ("0:00-9:30", "", "9:30-10:30", ""),
    ]
    assert worked(ward.master, ward.cells[0], PAD + 2).untimed


def test_the_posted_plan_is_kept_beside_what_was_worked():
    ward = typed(*["日"] * 30)
    id, start = ward.staff[0].id, ward.period.start
    posting = Posting(start, {id: ("日",) * 30}, (Change(id, start, "日", "休", start, 2, "交換"),))
    ward = edited(replace(ward, month=replace(ward.month, posting=posting)), {(0, PAD): "休"})
    assert (ward.cells[0][PAD].shift, as_posted(ward).cells[0][PAD].shift) == ("休", "日")
    assert ward_from_json(ward_to_json(ward)).month.posting == posting


@pytest.mark.parametrize("end", [dt.time(0), dt.time(9)])
def test_a_night_has_the_same_hours_whichever_symbol_holds_its_morning(end):
    symbols = tuple(replace(x, end=end) if x.text == "入" else x for x in typed().master.symbols)
    ward = typed("入", "入", "明", symbols=symbols)
    apart, whole = (usual_times(ward.master, whole_nights) for whole_nights in (False, True))
    assert (apart["入"], apart["明"]) == (((990, 1440), 450), ((0, 540), 480))
    assert whole["入"] == ((990, 1980), 930) and "明" not in whole
    mornings = [bool(inner_morning(ward.master, ward.cells[0], PAD + day)) for day in range(3)]
    assert mornings == [False, True, False] and clock(ward)[0] == "16:30-24:00"
    assert minutes_worked(ward, 0) == 2 * 930
