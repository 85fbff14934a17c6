"""What wards ask of statuses, leave and the year. Each need is one row, solved with that row and without it.

The rosters are read as plain symbols. `pull` is a weak rule to the contrary, so that luck passes no test.
"""

import datetime as dt
from collections import Counter
from dataclasses import replace
from itertools import groupby, pairwise

import pytest

from flat import ward_with
from nidan import Options, score, solve
from nidan.months.next_month import next_month
from nidan.rules.breaches import say_breach
from nidan.rules.catalogue import RULES
from nidan.rules.own.examples import EXAMPLES
from nidan.rules.validate import problems
from nidan.ward import roster
from nidan.ward.default_symbols import default_symbols
from nidan.ward.period import PAD, Period, holidays_of
from nidan.ward.settings import OwnRule
from nidan.ward.staff import AnnualLeave, Status
from nidan.ward.symbols import Symbol
from support import cover, tiny

# The other preferences only slow these searches.
KEPT = ("Sn-S-", "Sd-S-", "Sw-", "Sn-T-1", "Sn-N-25", "Sn-N-26", "Sd-N-24", "Sd-N-25")
DISABLED = tuple(id for id, rule in RULES.items() if not (rule.hard or id.startswith(KEPT)))
OFF = {"休", "有休", "夏休", "代休"}
DAY = dt.timedelta(1)
SHORT = Symbol("短", "日", "時短", False, dt.time(9), dt.time(16), 60)
WITH_SHORT = {"symbols": (*default_symbols("16h"), SHORT), "day_shifts": ("日", "短")}


def date(month, day):
    """2025, in which June starts on a Sunday."""
    return dt.date(2025, month, day)


def nights(least, most=None, shifts="入"):
    return cover("night", ("Sn-S-1", "Sn-S-2"), shifts, least, most or least)


def days(least, most=None):
    return cover("day", ("Sd-S-1", "Sd-S-2"), "日", least, most)


def ward_of(*staff, month=6, asks=(), **settings):
    """A 16h ward of a nurse for each dict of fields. `asks` are the first nurses' requests."""
    period = Period(date(month, 1))
    holidays = holidays_of(period)
    rows = [*asks, *[""] * (len(staff) - len(asks))]
    usual = {"night_system": "16h", "disabled": DISABLED, "weekly_offs": period.usual_offs(holidays)}
    return tiny(*rows, staff=staff, period=period, holidays=holidays, **usual | settings)


def pull(shifts, who="N1", on=""):
    return OwnRule(f"P{shifts}{who}", "count", shifts, who, min=31, days=on, weight=1)


def example(title, **typed):
    """A row of 条件: the example that she picks, and what she types beside it."""
    (found,) = (x for x in EXAMPLES if title in x.title.ja)
    return replace(found.rule("ja"), id="R1", **typed)


def with_rule(ward, rule):
    return ward_with(ward, own_rules=(*ward.settings.own_rules, rule))


def with_status(ward, status):
    return replace(ward, staff=(replace(ward.staff[0], statuses=(status,)), *ward.staff[1:]))


def solved(ward):
    assert not problems(ward)
    for stage in ("night", "day"):
        solution = solve(ward, stage, Options(time_limit=10, threads=1))
        assert not solution.score.hard
        ward = solution.ward
    return ward


def worked(ward, months=1):
    """For each nurse, her symbol by date, over so many months with 翌月へ between them."""
    rows = [{} for _ in ward.staff]
    for month in range(months):
        ward = solved(next_month(ward)[0] if month else ward)
        for row, symbols in zip(rows, ward.month.roster, strict=True):
            row.update(zip(ward.period.dates[PAD:-PAD], symbols[PAD:-PAD], strict=True))
    return rows


def after(ward, *rows):
    """The next month of a ward whose roster was these symbols, with days off for the rest."""
    filled = (row.split() + ["休"] * (ward.period.length - len(row.split())) for row in rows)
    return next_month(ward_with(ward, roster=tuple(("",) * PAD + (*x, *[""] * PAD) for x in filled)))[0]


def assert_needed(ward, row, holds, months=1):
    """`holds` is true of the rosters with the row, and false without it."""
    stated = (with_status if isinstance(row, Status) else with_rule)(ward, row)
    rosters = worked(stated, months)
    assert holds(*rosters), "\n".join(" ".join(cells.values()) for cells in rosters)
    assert not holds(*worked(ward, months))


def on(row, *symbols):
    return [day for day, symbol in row.items() if symbol in symbols]


def heads(rows, *symbols):
    return {day: sum(row[day] in symbols for row in rows) for day in rows[0]}


# Statuses


@pytest.mark.parametrize("first", [date(6, 16), date(7, 1)], ids=str)
def test_no_night_starts_or_ends_from_the_first_day_of_her_exemption(first):
    eve = first - DAY
    ward = ward_of(
        {}, {}, {}, {}, cover=(nights(1),), own_rules=(pull("入", on=f"{eve.month}/{eve.day}以降"),)
    )
    assert_needed(
        ward, Status("夜勤免除", first), lambda her, *_: max(on(her, "入", "明"), default=eve) < first, 2
    )


def test_an_exemption_is_not_nights_that_she_owes():
    ward = ward_of(*[{"nights": (6, 9)}] * 4, cover=(nights(1),))
    june = solved(with_status(ward, Status("夜勤免除", date(6, 16))))
    assert 3 <= june.month.roster[0].count("入") <= 5
    assert abs(next_month(june)[0].staff[0].tally.nights) <= 1.5
    # The same roster with no status leaves her behind.
    assert next_month(replace(june, staff=ward.staff))[0].staff[0].tally.nights <= -2.5


def test_a_rookies_first_three_nights_come_from_june_on_top_of_the_usual_people():
    def holds(her, *others):
        first, usual = on(her, "入")[:3], heads(others, "入")
        later = [day for day in on(her, "入")[3:] if usual[day] == 0]
        return (
            first[0] >= date(6, 1)
            and all(usual[day] == 1 for day in first)
            and later == on(her, "入")[3:] != []
        )

    ward = ward_of({"nights": (4, 5)}, *[{}] * 4, month=5, cover=(nights(1),))
    assert_needed(ward, Status("見習い", date(6, 1)), holds, 3)


def test_the_head_nurse_works_weekdays_outside_head_counts_and_even_shares():
    def holds(her, *others):
        weekdays = [day for day in her if day.weekday() < 5]
        weekends = [sum(day.weekday() > 4 for day in on(row, "日")) for row in others]
        return (
            on(her, "日") == weekdays and min(heads(others, "日").values()) == 2 and len(set(weekends)) == 1
        )

    even = example("土日祝の勤務を均等に", max=0, hard=True)
    assert_needed(ward_of(*[{}] * 4, cover=(nights(0), days(2)), own_rules=(even,)), Status("師長"), holds)


@pytest.mark.parametrize("shifts", ["短", "16:00まで"])
def test_short_hours_hold_until_march_and_end_by_themselves(shifts):
    def holds(her):
        march = {day: symbol for day, symbol in her.items() if day.month == 3}
        weekends = [(march[day], march[day + DAY]) for day in march if day.weekday() == 5]
        return set(march.values()) == {"短", "休"} and all("休" in x for x in weekends) and on(her, "日")

    ward = ward_of({}, month=3, own_rules=(pull("日だけ"), pull("勤務", on="土日")), **WITH_SHORT)
    assert_needed(ward, Status(f"時短（{shifts}、土日は片方だけ）", last=date(3, 31)), holds, 2)


@pytest.mark.parametrize(("wanted", "least", "most"), [("休", 30, 30), ("日", 5, 5)])
def test_a_part_timer_has_no_number_of_days_off(wanted, least, most):
    ward = ward_of({}, own_rules=(pull(wanted),), asks=["休 |"])
    assert_needed(ward, Status("パート"), lambda her: least <= len(on(her, "休")) <= most)


def test_a_rule_holds_from_16_june_to_the_end_of_december():
    ward = ward_of({}, month=5, day_shifts=("日", "遅"), own_rules=(pull("遅", on="水"),))
    rule = OwnRule("R1", "sequence", "遅", "N1", days="6/16~12/31", hard=True)
    (her,) = worked(with_rule(ward, rule), 9)
    wednesdays = [day for day in her if day.weekday() == 2]
    free = [day for day in wednesdays if not date(6, 16) <= day <= date(12, 31)]
    assert [day for day in on(her, "遅") if day in wednesdays or date(6, 16) <= day <= date(12, 31)] == free


# Leave


def test_five_days_of_summer_leave_each_are_spread_from_july_to_september():
    def holds(*rows):
        months = [Counter(day.month for day in on(row, "夏休")) for row in rows]
        return all(x.total() == 5 and x.keys() == {7, 8, 9} for x in months)

    # Nobody is needed at work, so any leave that came free would be taken.
    assert_needed(ward_of({}, {}, own_rules=(pull("休み", "", "水"),)), example("夏休みを"), holds, 5)


def test_summer_leave_keeps_to_its_dates_within_a_month():
    rule = example("夏休みを", days="毎年6/21~7/10")
    (her,) = worked(with_rule(ward_of({}, own_rules=(pull("休み"),)), rule), 2)
    assert len(on(her, "夏休")) == 5 and date(6, 21) <= on(her, "夏休")[0] <= on(her, "夏休")[-1] <= date(
        7, 10
    )


def test_everyone_has_five_days_within_a_year_of_her_own_grant():
    def holds(behind, done):
        before = [sum(day < date(7, 21) for day in on(row, "有休")) for row in (behind, done)]
        return before == [4, 0]

    ledgers = (AnnualLeave(dt.date(2024, 7, 21), 10, 10 - taken, taken=taken) for taken in (1, 5))
    assert_needed(ward_of(*({"annual_leave": x} for x in ledgers)), example("付与日から1年"), holds, 2)


def test_a_joiner_with_no_grant_is_given_no_leave():
    staff = {"joins": date(6, 1)}, {"joins": date(6, 1), "annual_leave": AnnualLeave(date(12, 1), 10, 0)}
    rows = worked(with_rule(ward_of(*staff, own_rules=(pull("休み", ""),)), example("付与日から1年")))
    assert not any(on(row, "有休") for row in rows)


def test_leave_is_placed_only_when_she_says_how_much_and_never_beyond_the_balance():
    ledger = AnnualLeave(date(4, 1), 10, 3, 2)
    ward = ward_of({"annual_leave": ledger}, day_shifts=("日", "有休"), own_rules=(pull("休み"),))
    assert not on(*worked(ward), "有休")
    stated = with_rule(ward, example("有休を月に1日", min=2, max=2))
    assert [day.month for day in on(*worked(stated, 3), "有休")] == [6, 6, 7]
    assert next_month(solved(stated))[0].staff[0].annual_leave == replace(ledger, left=1)


@pytest.mark.parametrize(("asks", "monthly", "taken"), [("", 2, 2), (". . 有休?", None, 1), ("", None, 0)])
def test_the_five_days_stand_in_the_way_of_no_other_rule_or_wish(asks, monthly, taken):
    ward = ward_of({"annual_leave": AnnualLeave(date(4, 1), 20, 15, taken=5)}, asks=[asks])
    ward = with_rule(ward, example("付与日から1年"))
    ward = with_rule(ward, OwnRule("R2", "count", "有休", min=monthly)) if monthly else ward
    assert len(on(*worked(ward), "有休")) == taken


def test_a_wish_for_a_day_off_is_no_wish_for_leave():
    ward = ward_of({"statuses": (Status("師長"),)}, asks=[". 休? 休み?"])
    assert not on(*worked(with_rule(ward, example("夏休みを"))), "夏休")


def test_leave_is_not_spent_on_a_day_on_which_she_never_works():
    ward = ward_of({"statuses": (Status("師長"),)}, own_rules=(pull("休", on="平日"),))
    assert [day.weekday() < 5 for day in on(*worked(with_rule(ward, example("有休を月に1日"))), "有休")] == [
        True
    ]


def test_a_day_in_lieu_lies_in_the_week_of_the_sunday_worked_over_the_months_end():
    def holds(her):
        sundays = [day for day in her if day.weekday() == 6 and day + 6 * DAY in her]
        weeks = [(her[x] == "日", [her[x + n * DAY] for n in range(7)].count("代休")) for x in sundays]
        return her[date(8, 31)] == "日" and all(sunday == in_lieu for sunday, in_lieu in weeks)

    ward = ward_of({}, month=8, week_start="sun", own_rules=(pull("日", on="日曜"),))
    assert_needed(ward, example("同じ週に代休"), holds, 2)


# Across months


def test_every_other_saturday_off_does_not_restart_on_the_first():
    def holds(her):
        saturdays = [her[day] in OFF for day in her if day.weekday() == 5]
        return saturdays == [week % 2 == 0 for week in range(9)]

    # November starts on one of her Saturdays, so October must not end with a night.
    rules = (pull("勤務", on="土"), pull("入", on="末日"))
    rule = example("隔週の休み", who="N1", days="10/4から隔週")
    assert_needed(ward_of({}, month=10, own_rules=rules), rule, holds, 2)


@pytest.mark.parametrize("month", [7, 10])
def test_no_two_working_weekends_follow_one_another_from_last_month_on(month):
    """The last weekend of October lies more than five days before November."""

    def holds(her):
        weekends = [True, *(not {her[x], her.get(x + DAY, "休")} <= OFF for x in her if x.weekday() == 5)]
        return not any(a and b for a, b in pairwise(weekends)) and sum(weekends) == 3

    ward = ward_of({}, month=month, own_rules=(pull("勤務", on="土"),))
    ward = after(ward, "休 " * (24 + (month == 7)) + "日")
    assert_needed(ward, example("2週続けない"), holds)


@pytest.mark.parametrize(
    ("title", "said"), [("2週続けない", "6/1(日)、6/7(土)が「日、遅」です"), ("同じ週に代休", "差が1回")]
)
def test_a_miss_within_or_between_weeks_is_said_as_it_is(title, said):
    ward = with_rule(ward_of({}, asks=["日 休 休 休 休 休 遅 休"], week_start="sun"), example(title))
    (breach,) = (x for x in score(ward, "day").breaches if x.limit.rule == "R1")
    assert said in say_breach(ward, breach, roster.current(ward.cells)).ja


def test_whoever_worked_golden_week_is_spared_the_later_holidays():
    def holds(her, other):
        return [her[date(9, day)] for day in (15, 23)] == ["休"] * 2 and other[date(9, 15)] == "日"

    ward = ward_of({}, {}, month=5, cover=(days(1),), own_rules=(pull("日", on="祝日"),))
    ward = after(ward, "休 休 日 日 日 日", "")
    for _ in range(3):
        ward = after(ward, "", "")
    assert_needed(ward, example("祝日と年末年始"), holds)


def test_whoever_worked_last_new_year_is_spared_this_one():
    ward = ward_of({}, {}, month=12, cover=(days(1),), own_rules=(pull("日", on="29日~31日"),))
    ward = after(ward, "休 " * 28 + "日 日 日", "")
    for _ in range(11):
        ward = after(ward, "", "")
    assert_needed(ward, example("祝日と年末年始"), lambda her, _: sum(x.day > 28 for x in on(her, "日")) <= 1)


def test_evenings_and_midnights_each_even_out_over_the_year():
    def holds(a, b, *_):
        return len(on(a, "準")) + 3 <= len(on(b, "準")) and len(on(b, "深")) + 3 <= len(on(a, "深"))

    needs = (nights(1, shifts="準"), nights(1, shifts="深"))
    ward = ward_of(*[{}] * 4, night_system="3shift", cover=needs, own_rules=(pull("準", on="平日"),))
    ward = after(ward, "準 " * 11 + "深 " * 4, "準 " * 4 + "深 " * 11, *["準 深 " * 7] * 2)
    assert_needed(ward, example("準夜と深夜をそれぞれ"), holds)


@pytest.mark.parametrize("refused", [0, 1])
def test_whoever_was_refused_last_month_comes_first(refused):
    rows = ["日" if nurse == refused else "" for nurse in range(2)]
    ward = ward_of(
        {}, {}, asks=["休?"] * 2, cover=(days(1),), own_rules=(pull("日", f"N{refused + 1}", "10日"),)
    )
    ward = after(ward, *rows)
    wishes = tuple((*row[: PAD + 9], "休?", *row[PAD + 10 :]) for row in ward.month.requests)
    ward = ward_with(ward, requests=wishes)
    assert worked(ward)[refused][date(7, 10)] == "休"
    assert worked(ward_with(ward, disabled=(*DISABLED, "Sw-3")))[refused][date(7, 10)] == "日"


# Wishes


def test_no_night_nor_its_end_lies_on_the_eve_of_a_day_off_that_she_asked_for():
    def holds(her):
        # June's last night puts a 明 and a day off into July's 希望, which is no wish of hers.
        eves = {her[date(6, day)] for day in (9, 19)}
        return eves.isdisjoint({"入", "明"}) and her[date(7, 1)] == "明"

    rules = (pull("入", on="8日 19日 末日"),)
    ward = ward_of({}, asks=[". " * 9 + "休 " + ". " * 9 + "休?"], own_rules=rules)
    assert_needed(ward, example("希望休の前の日"), holds, 2)


@pytest.mark.parametrize(("needed", "had"), [(6, [3, 3]), (7, [3, 4]), (9, [4, 4])])
def test_three_nights_or_four_if_there_is_no_other_way(needed, had):
    dates = " ".join(f"{day}日" for day in range(1, 3 * needed, 3))
    ward = ward_of({}, {}, cover=(replace(nights(1), days=dates),), own_rules=(pull("入"),))
    assert_needed(
        ward, example("やむを得なければ4回"), lambda *rows: sorted(len(on(x, "入")) for x in rows) == had
    )


# Hours


def test_eleven_hours_lie_between_any_two_shifts_over_the_months_end_too():
    hours = {"日": (8.5, 17.25), "遅": (11, 19.75), "準": (16.5, 25.25), "深": (0.5, 9.25)}

    def holds(her):
        pairs = [(a, b) for a, b in pairwise(["準", *her.values()]) if a in hours and b in hours]
        return pairs and all(24 + hours[b][0] - hours[a][1] >= 11 for a, b in pairs)

    rules = (pull("日 深"), pull("日", on="1日"), pull("準 遅"))
    ward = ward_of({}, night_system="3shift", day_shifts=("日", "遅"), own_rules=rules)
    assert_needed(after(ward, "休 " * 29 + "準"), example("11時間あける"), holds)


@pytest.mark.parametrize(("hours", "too_soon"), [(7, 0), (8, 1)])
def test_the_hours_between_two_nights_in_a_row_count_too(hours, too_soon):
    """A night ends at 9:00, and the next starts at 16:30."""
    rules = (OwnRule("N", "night", "入 入 明"), OwnRule("R1", "rest", "勤務", min=hours))
    assert score(ward_of({}, asks=["入 入 明 休"], own_rules=rules), "day").soft.get("R1", 0) == too_soon


@pytest.mark.parametrize(("kind", "shifts"), [("hours", "勤務"), ("night_hours", "")])
def test_two_nights_in_a_row_have_the_hours_of_two_apart(kind, shifts):
    def excess(asks, *nights):
        rules = (*nights, OwnRule("R1", kind, shifts, max=1))
        ward = ward_of({}, asks=[asks], own_rules=rules, night_hours_threshold=0)
        return score(ward, "day").soft["R1"]

    assert excess("入 入 明 休", OwnRule("N", "night", "入 入 明")) == excess("入 明 休 入 明 休") > 24


def test_she_starts_no_earlier_than_eight_on_tuesdays():
    ward = ward_of({}, day_shifts=("日", "早"), own_rules=(pull("早", on="月 火"),))
    rule = example("8時より前", who="N1", days="火")
    assert_needed(ward, rule, lambda her: {0, 1} & {day.weekday() for day in on(her, "早")} == {0})


# Head counts


def test_two_shift_and_three_shift_nurses_have_two_on_at_every_hour():
    def holds(*rows):
        both = all(any(on(row, x) for row in rows) for x in "入準深")
        return both and {*heads(rows, "入", "準").values(), *heads(rows, "明", "深").values()} == {2}

    symbols = (*default_symbols("16h"), *(x for x in default_symbols("3shift") if x.text in "準深"))
    three = OwnRule("T", "night", "準 | 深", "三交代")
    ward = ward_of(*[{}] * 3, *[{"tags": ("三交代",)}] * 4, symbols=symbols, own_rules=(three,))
    assert_needed(ward, example("どの時間も何人"), holds, 2)


@pytest.mark.parametrize(
    "short", [{"tags": ("時短",)}, {"statuses": (Status("時短"),)}], ids=["tag", "status"]
)
def test_one_more_is_on_by_day_when_two_short_hours_staff_are(short):
    def holds(a, b, *others):
        both, count = set(on(a, "日")) & set(on(b, "日")), heads((a, b, *others), "日")
        return both and all(count[day] >= 2 + (day in both) for day in count)

    staff = short, short, {}, {}
    rules = (pull("休", "時短以外", "1日~3日"),)
    ward = ward_of(*staff, asks=["日 日 日"] * 2, cover=(days(2),), own_rules=rules)
    assert_needed(ward, example("1人増やす", who="時短"), holds)


def test_all_the_floor_chiefs_are_in_together_on_two_days():
    ward = ward_of(*[{"tags": ("主任",)}] * 3, cover=(days(0, 2),), weekly_offs=15)
    rule = example("全員そろう日", who="主任", hard=True)
    assert_needed(ward, rule, lambda *rows: list(heads(rows, "日").values()).count(3) >= 2)


def test_men_are_never_alone_on_a_night():
    def holds(*rows):
        men, women = heads(rows[:2], "入"), heads(rows[2:], "入")
        return any(men.values()) and all(women[day] for day in men if men[day])

    line = replace(nights(2), days="月 木")
    ward = ward_of(*[{"tags": ("male",)}] * 2, {}, {}, cover=(line,), own_rules=(pull("入", "男性"),))
    assert_needed(ward, example("男性だけの夜勤"), holds)


def test_no_two_nights_running_lack_a_midwife_over_the_months_end_too():
    def holds(a, b, *_):
        return all(x or y for x, y in pairwise([0, *heads((a, b), "入").values()]))

    staff = *[{"tags": ("助産師",)}] * 2, {}, {}
    ward = ward_of(*staff, cover=(nights(1),), own_rules=(pull("入", "助産師以外", "1日~3日"),))
    assert_needed(after(ward, "", "", "", ""), example("2日続けない", who="助産師"), holds)


# Nights


@pytest.mark.parametrize("system", ["16h", "12h"])
def test_two_or_three_nights_come_in_a_row_before_one_end(system):
    def holds(*rows):
        for row in rows:
            runs = [(symbol, len(list(run))) for symbol, run in groupby(row.values())]
            for (symbol, length), following in pairwise([*runs, ("明", 1)]):
                if symbol == "入" and (length not in (2, 3) or following != ("明", 1)):
                    return False
        return set(heads(rows, "入").values()) == {1}

    ward = ward_of({}, {}, {}, {}, night_system=system, cover=(nights(1),), max_run={"入": 1, "明": 1})
    assert_needed(ward, example("2〜3回続けて"), holds, 2)
