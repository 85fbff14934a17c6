"""The hand-over note gives every rule in force once, with its reason."""

import datetime as dt
from dataclasses import replace

import openpyxl
import pytest

from flat import ward_with
from nidan.months.next_month import next_month
from nidan.rules import catalogue
from nidan.rules.presets import demo_ward
from nidan.rules.stage import rules_of
from nidan.ward import roster
from nidan.ward.settings import OwnRule, Priorities, Sentence
from nidan_excel.actions import conditions
from nidan_excel.actions.exporting import Order, export
from nidan_excel.exchange.rules_in_force import rules_in_force
from nidan_excel.workbook.sheets import rules


def entries(ward):
    return [tuple(x.ja for x in entry) for part in rules_in_force(ward).values() for entry in part]


@pytest.mark.parametrize("system", ["12h", "16h"])
def test_each_standard_rule_that_binds_a_roster_is_said_once_with_a_reason(system):
    ward = ward_with(demo_ward(), night_system=system)
    said = [(x, reason) for words, _, reason in entries(ward) for x in words.split("。")]
    counts = {key for line in ward.settings.cover for key in line.rules}
    stages = [rules_of(ward, stage, roster.given(ward.cells, stage)) for stage in ("night", "day")]
    binding = {x.rule for stage in stages for x in stage.limits} & set(catalogue.RULES)
    binding -= {*counts, *catalogue.WARD_LINES}
    assert len(binding) > 30
    for key in binding:
        (reason,) = [reason for words, reason in said if words == rules.title(ward, key).ja]
        assert reason, key
    assert any("12時間夜勤は" in words for words, _ in said) == (system == "12h")


def test_head_counts_and_changed_rules_have_their_own_numbers_and_priorities():
    ward = demo_ward()
    night, _, _, day, _ = ward.settings.cover
    dated = replace(night, date=dt.date(2027, 4, 5), min=(3,) * 8, max=(None,) * 8, weight=30, note="監査")
    changed = Priorities(thresholds={"Hd-N-4.days": 4}, disabled=("Sn-S-2", "Sd-N-27"))
    found = entries(replace(ward_with(ward, cover=(night, day, dated)), priorities=changed))
    assert ("「夜勤」の人数を、2人以上にする。", "高", "") in found
    assert ("4/5(月)だけは、「夜勤」の人数を、3人以上にする。", "低", "監査") in found
    assert (
        "「日勤帯」の人数を、月火水木金は8〜11人、土日祝は4〜6人にする。",
        "不足は高\n超過は中",
        "",
    ) in found
    words = "".join(entry[0] for entry in found)
    assert "連勤は5日まで。連勤は4日まで（日勤・休みの作成で）（標準から変更）。" in words
    assert "日勤を3日続けない" not in words


def test_her_reasons_are_printed_as_text_for_as_long_as_they_hold(tmp_path):
    memo = "うめさんは5月末まで夜勤免除（通院のため）\nゆずさんの夜勤は月2回まで（介護のため）"
    ward = conditions.tell(ward_with(demo_ward(), sentences=(Sentence("=1+1"),)), memo)[0].ward
    may, _ = next_month(ward_with(ward, roster=ward.month.requests, solved={"night": 0, "day": 0}))
    export(may, Order("handover"), tmp_path / "note.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "note.xlsx").active)
    for words, reason in (("「夜勤免除」", "通院"), ("月に2回まで", "介護")):
        assert [reason in row[2].value for row in rows if words in row[0].value] == [True]
    assert (rows[-1][0].value, rows[-1][0].data_type, rows[-1][1].value) == ("=1+1", "s", "▲ 未解決")


def test_a_long_list_runs_on_and_loses_no_rule():
    many = tuple(OwnRule(f"R{n}", "count", "日", max=n, note="理由" * (n == 7)) for n in range(1, 31))
    found = [x for x in entries(ward_with(demo_ward(), own_rules=many)) if "「日」は、月に" in x[0]]
    assert len(found) <= 5 and sum(words.count("「日」は、月に") for words, _, _ in found) == 30
    assert [words.count("。") for words, _, reason in found if reason] == [1]


def test_a_head_count_names_its_groups_while_nobody_has_one():
    ward = demo_ward()
    ward = replace(ward, staff=tuple(replace(nurse, group=None) for nurse in ward.staff))
    assert ("「グループ1・2の夜勤」の人数を、1人以上にする。", "高", "") in entries(ward)
