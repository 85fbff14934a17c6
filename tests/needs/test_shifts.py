"""What wards ask of shifts, duties and nights: typed into a workbook, and found in the roster."""

from itertools import groupby, pairwise

import pytest

from typing_in import NAMES, Typist

HOLIDAYS = (2, 22)


@pytest.fixture
def her():
    return Typist()


def test_several_early_and_late_shifts_each_with_its_own_hours_numbers_and_people(her):
    wanted = {"早1": "7:00-15:45", "早2": "7:30-16:15", "早3": "8:00-16:45", "遅2": "12:00-20:45"}
    for text, hours in wanted.items():
        her.symbol(text, text[0], hours, 入れてよい人="新人以外" if text == "遅2" else None)
    her.place("遅")
    her.set("週休の日数", 7)
    for word in (*wanted, "遅だけ"):
        her.heads(word, 1, 1)
    month = her.solve()
    assert {len(month.on(day, text)) for day in month.days for text in (*wanted, "遅")} == {1}
    assert not month.where("K", "遅2") + month.where("L", "遅2")


def test_a_half_day_counts_for_the_morning_or_the_afternoon_and_as_half_a_day_off(her):
    her.symbol("前", "半日週休", "8:30-12:30")
    her.heads("午前", 5, None)
    her.heads("午後", 3, 4)
    her.set("週休の日数", 8)
    her.request("A", 10, "前")
    month = her.solve()
    assert all(
        len(month.on(day, "日", "前")) >= 5 and len(month.on(day, "日")) in (3, 4) for day in month.days
    )
    assert {month[name].count("休") + month[name].count("前") / 2 for name in NAMES} == {8}


def test_a_holiday_off_is_on_top_of_the_days_off_and_one_worked_earns_a_day_in_lieu(her):
    her.set("週休の日数", 8)
    her.place("休", 入れてよい日="祝日以外")
    her.symbol("祝", "特別休暇", 入れてよい日="祝日")
    her.symbol("代", "特別休暇", 入れてよい日="祝日以外")
    her.heads("日", 2)
    her.rule("休み: 祝日に働いたら代休", もう一方の勤務="代")
    month = her.solve()
    for name in NAMES:
        worked = sum(month[name][day] in ("日", "入", "明") for day in HOLIDAYS)
        assert [month[name].count(symbol) for symbol in "休祝代"] == [8, 2 - worked, worked]


def test_each_nurse_gets_her_day_of_paid_leave_on_a_weekday(her):
    her.place("有休", 入れてよい日="平日")
    her.rule("休み: 有休を月に1日入れる")
    her.heads("日", 3)
    month = her.solve()
    for name in NAMES:
        (day,) = month.where(name, "有休")
        assert month.dates[day].weekday() < 5 and day not in HOLIDAYS
    assert min(len(month.on(day, "日")) for day in month.days) >= 3


def test_days_off_may_be_eight_or_nine(her):
    """The head counts leave 104 days off to twelve people."""
    her.set("週休の日数", "8〜9")
    her.heads("日", 5, 5, 土最少=4, 土最多=4, 日最少=3, 日最多=3)
    month = her.solve()
    assert {month[name].count("休") for name in NAMES} == {8, 9}
    assert all(
        len(month.on(day, "日")) == (5, 5, 5, 5, 5, 4, 3)[month.dates[day].weekday()] for day in month.days
    )


def test_each_team_has_a_day_leader_who_leads_a_few_clinic_days_running(her):
    her.set("日の呼び名: 外来日", "月 水 金")
    her.symbol("日L", "日勤", 入れてよい人="新人以外", 入れてよい日="外来日")
    her.rule("チーム: 各チームから毎日何人", "日L", 最少=1, 最多=1, **{"曜日・日付": "外来日"})
    her.rule("勤務: 当番は平日に2〜3日続ける", "日L", **{"曜日・日付": "外来日"})
    her.rule("勤務: この勤務は月に何回まで", "日L", 最多=4)
    month = her.solve()
    clinic = [day for day in month.days if month.dates[day].weekday() in (0, 2, 4)]
    for day in month.days:
        teams = sorted(NAMES.index(name) % 2 for name in month.on(day, "日L"))
        assert teams == ([0, 1] if day in clinic else [])
    for name in NAMES:
        runs = [list(run) for leads, run in groupby(clinic, lambda d, n=name: month[n][d] == "日L") if leads]
        assert all(len(run) in (2, 3) or {clinic[0], clinic[-1]} & set(run) for run in runs)
        assert month[name].count("日L") <= (0 if name in "KL" else 4)


def test_the_leaders_meet_once_all_together_on_a_weekday_of_nidans_choice(her):
    her.place("会議", 入れてよい人="リーダー", 入れてよい日="平日")
    her.rule("人: 会議は月1回、全員そろって平日に", 対象の人="リーダー")
    month = her.solve()
    ((day, met),) = [(day, who) for day in month.days if (who := month.on(day, "会議"))]
    assert met == set("ABCD") and month.dates[day].weekday() < 5


def test_partners_share_one_day_shift_a_month(her):
    her.rule("人: ペアは月に1回は同じ日勤", 対象の人="A", 相手="K", 最少=1, 最多=1)
    month = her.solve()
    assert sum({"A", "K"} <= month.on(day, "日") for day in month.days) == 1


def test_the_roster_shows_which_of_the_nights_nurses_leads_it(her):
    her.symbol("入L", "夜勤入り", 入れてよい人="グループ1、グループ2")
    her.heads("入L", 1, 1, stage="夜勤")
    month = her.solve()
    assert {(len(month.on(day, "入L")), len(month.on(day, "入"))) for day in month.days} == {(1, 1)}
    assert all(month.on(day, "入", "入L") == month.on(day + 1, "明") for day in month.days[:-1])
    assert not month.where("K", "入L") + month.where("L", "入L")


def test_training_may_follow_a_night_if_it_must(her):
    her.rule("夜勤: 明けの翌日はできれば休み")
    her.request("A", 8, "入")
    her.request("A", 10, "研修")
    month = her.solve()
    after = [
        month[name][day + 1] for name in NAMES for day in month.where(name, "明") if day + 1 in month.days
    ]
    assert sorted(set(after)) == ["休", "研修"] and after.count("研修") == 1


def test_some_work_a_long_day_before_their_night_and_others_do_not(her):
    her.rule("夜勤: この人は長日勤のあとに入る", 対象の人="チームA")
    for name in NAMES:
        her.staff(name, "夜勤回数最少", 3)
    month = her.solve()
    assert {len(month.on(day, "入")) for day in month.days} == {2}
    for name in NAMES:
        eves = [day - 1 for day in month.where(name, "入") if day]
        long_days = [day for day in month.where(name, "12h") if day + 1 in month.days]
        assert eves and long_days == (eves if NAMES.index(name) % 2 == 0 else [])


def test_two_shift_and_three_shift_nurses_mix(her):
    for text, kind in (("準", "準夜"), ("深", "深夜")):
        her.symbol(text, kind)
        her.heads(text, 1, 1, stage="夜勤", この日だけ="1日~20日")
        her.heads(text, 0, 1, stage="夜勤")
    her.rule("夜勤: この人は三交代（深夜の翌日は準夜）", 対象の人="I、J、K、L")
    for name in NAMES:
        her.staff(name, "夜勤回数最多", 12)
    month = her.solve()
    for day in range(20):
        assert len(month.on(day, "入")) == 2 and month.on(day, "入") <= set("ABCDEFGH")
        assert len(month.on(day, "深")) == 1 and month.on(day, "深") == month.on(day + 1, "準") <= set("IJKL")


def test_a_rookies_nights_lie_a_week_apart_and_her_preceptor_is_on_each(her):
    her.staff("L", "夜勤回数最少", 3)
    her.rule("夜勤: 新人は1週間あける")
    her.rule("人: この人の夜勤には相手のだれかも入る", 対象の人="L", 相手="B")
    month = her.solve()
    nights = month.where("L", "入")
    assert len(nights) >= 3 and all(b - a >= 7 for a, b in pairwise(nights))
    assert set(nights) <= set(month.where("B", "入"))
